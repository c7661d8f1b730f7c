using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace ActionSelectors.Matching.Bodies;

/// <summary>The limits that an endpoint declares.</summary>
/// <param name="HasSize">Whether it replaces the server's size limit.</param>
/// <param name="Size">The limit that replaces it. Null means none.</param>
/// <param name="Parser">Its changes to the app's form options, if any.</param>
/// <param name="Timeout">The metadata that sets or lifts its request timeout.</param>
/// <param name="IsMvc">Whether MVC binds its body. MVC has JSON options of its own.</param>
internal sealed record DeclaredLimits(bool HasSize, long? Size, ParserLimits? Parser, object? Timeout, bool IsMvc)
{
    private static readonly DeclaredLimits Handler = new(false, null, null, null, false);
    private static readonly DeclaredLimits Action = Handler with { IsMvc = true };

    public static DeclaredLimits Of(Endpoint endpoint)
    {
        // MVC applies its filters after routing has applied the metadata, so they have the last word.
        var metadata = endpoint.Metadata;
        var action = metadata.GetMetadata<ActionDescriptor>();
        var filters = action?.FilterDescriptors ?? [];
        if (!metadata.Any(IsLimit) && !filters.Any(f => IsLimit(f.Filter)))
        {
            return action is null ? Handler : Action;
        }

        List<object> declared = [.. metadata, .. filters.OrderBy(f => f.Order).ThenBy(f => f.Scope).Select(f => f.Filter)];
        var size = declared.OfType<IRequestSizeLimitMetadata>().LastOrDefault();
        ParserLimits? parser = null;
        foreach (var options in declared.OfType<IFormOptionsMetadata>())
        {
            parser = (parser ?? new()).With(options);
        }
        return new DeclaredLimits(size is not null, size?.MaxRequestBodySize, parser, TimeoutOf(metadata), action is not null);
    }

    public bool AgreeWith(DeclaredLimits other, bool onJson)
    {
        var haveSameSize = HasSize == other.HasSize && Size == other.Size;
        var haveSameParser = Parser == other.Parser && (!onJson || IsMvc == other.IsMvc);
        return haveSameSize && haveSameParser && Equals(Timeout, other.Timeout);
    }

    // In the order in which RequestTimeoutsMiddleware looks.
    private static object? TimeoutOf(EndpointMetadataCollection metadata) =>
        metadata.GetMetadata<DisableRequestTimeoutAttribute>()
        ?? metadata.GetMetadata<RequestTimeoutPolicy>()
        ?? (object?)metadata.GetMetadata<RequestTimeoutAttribute>();

    private static bool IsLimit(object metadata) => metadata is IRequestSizeLimitMetadata or IFormOptionsMetadata
        or RequestTimeoutAttribute or RequestTimeoutPolicy or DisableRequestTimeoutAttribute;
}
