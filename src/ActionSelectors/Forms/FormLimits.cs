using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace ActionSelectors.Forms;

/// <summary>The limits that an endpoint declares.</summary>
/// <param name="HasSize">Whether it replaces the server's size limit.</param>
/// <param name="Size">The limit that replaces it. Null means none.</param>
/// <param name="Parser">Its changes to the app's form options, if any.</param>
internal sealed record FormLimits(bool HasSize, long? Size, ParserLimits? Parser)
{
    private static readonly FormLimits Undeclared = new(false, null, null);

    public static FormLimits Of(Endpoint endpoint)
    {
        // MVC applies its filters after routing has applied the metadata, so they have the last word.
        var filters = endpoint.Metadata.GetMetadata<ActionDescriptor>()?.FilterDescriptors ?? [];
        if (!endpoint.Metadata.Any(IsLimit) && !filters.Any(f => IsLimit(f.Filter)))
        {
            return Undeclared;
        }

        List<object> declared =
            [.. endpoint.Metadata, .. filters.OrderBy(f => f.Order).ThenBy(f => f.Scope).Select(f => f.Filter)];

        var size = declared.OfType<IRequestSizeLimitMetadata>().LastOrDefault();
        var parser =
            declared.OfType<IFormOptionsMetadata>().Aggregate((ParserLimits?)null, (all, next) => (all ?? new()).With(next));
        return new FormLimits(size is not null, size?.MaxRequestBodySize, parser);
    }

    private static bool IsLimit(object metadata) => metadata is IRequestSizeLimitMetadata or IFormOptionsMetadata;
}
