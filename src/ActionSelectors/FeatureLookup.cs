using System.Runtime.CompilerServices;

namespace ActionSelectors;

/// <summary>For features that every selected request asks for.</summary>
internal static class FeatureLookup
{
    /// <summary>The same as <c>Features.Get</c>, without the cost of a generic virtual call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T? Feature<T>(this HttpContext context)
        where T : class => context.Features[typeof(T)] as T;
}
