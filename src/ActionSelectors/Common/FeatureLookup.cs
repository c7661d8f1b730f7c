using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Diagnostics;

namespace ActionSelectors.Common;

/// <summary>For features that every selected request asks for.</summary>
internal static class FeatureLookup
{
    /// <summary>The same as <c>Features.Get</c>, without the cost of a generic virtual call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T? Feature<T>(this HttpContext context)
        where T : class => context.Features[typeof(T)] as T;

    /// <summary>Whether the request is being routed again, to an error or status page.</summary>
    public static bool IsReExecuted(this HttpContext context) =>
        context.Feature<IExceptionHandlerFeature>() is not null || context.Feature<IStatusCodeReExecuteFeature>() is not null;

    /// <summary>Whether the request has passed all middleware, after which <c>ApplicationBuilder</c> adds this item.</summary>
    public static bool IsUnhandled(this HttpContext context) => context.Items.ContainsKey(ForeignNames.UnhandledItem);
}
