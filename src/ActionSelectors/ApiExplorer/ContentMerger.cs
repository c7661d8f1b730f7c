using ActionSelectors.Declaring;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// Merges request bodies and responses. ApiExplorer has room for one type in each, so differing types become
/// <see cref="object"/>, and are recorded as <see cref="Alternatives"/> for a companion package to show.
/// </summary>
internal static class ContentMerger
{
    private const string Multipart = "multipart/form-data";
    private const string UrlEncoded = "application/x-www-form-urlencoded";

    public static bool IsFile(Type type) => type == typeof(IFormFile) || SimpleTypes.ElementOf(type) == typeof(IFormFile);

    public static void MergeRequest(ApiDescription merged, List<Variant> variants, IModelMetadataProvider metadata)
    {
        var formats = variants.SelectMany(variant => variant.Description.SupportedRequestFormats).ToList();
        var bodies = variants.Select(variant => variant.Body).OfType<ApiParameterDescription>().ToList();
        var fields = (bodies.Count > 0 ? variants.SelectMany(v => v.Parameters) : merged.ParameterDescriptions)
            .Where(Variant.IsForm).ToList();
        if (fields.Count > 0 && !formats.Any(format => format.MediaType is Multipart or UrlEncoded))
        {
            formats.AddRange([new() { MediaType = UrlEncoded }, new() { MediaType = Multipart }]);
        }

        foreach (var format in formats.DistinctBy(format => format.MediaType))
        {
            merged.SupportedRequestFormats.Add(format);
        }

        if (bodies.Count > 0)
        {
            // Beside a form, no one type describes the body.
            var type = fields.Count > 0
                ? typeof(object)
                : OneType(merged, Alternatives.Request, bodies.Select(body => body.Type));
            merged.ParameterDescriptions.Add(new ApiParameterDescription
            {
                Name = bodies[0].Name,
                Source = BindingSource.Body,
                Type = type,
                ModelMetadata = metadata.GetMetadataForType(type),
                IsRequired = variants.All(variant => variant.Body?.IsRequired == true),
                ParameterDescriptor = new ParameterDescriptor { Name = bodies[0].Name, ParameterType = type },
            });
        }
    }

    public static void MergeResponses(ApiDescription merged, List<Variant> variants, IModelMetadataProvider metadata)
    {
        foreach (var responses in variants.SelectMany(variant => variant.Responses).GroupBy(Variant.StatusOf))
        {
            var withContent = responses.Where(Variant.HasContent).ToList();
            var type = withContent.Count == 0 ? typeof(void) : OneType(merged, responses.Key, withContent.Select(r => r.Type!));
            var descriptions = responses.Select(response => response.Description).OfType<string>().Distinct().ToList();
            merged.SupportedResponseTypes.Add(new ApiResponseType
            {
                StatusCode = responses.First().StatusCode,
                IsDefaultResponse = responses.First().IsDefaultResponse,
                Type = type,
                ModelMetadata = withContent.Count == 0 ? null : metadata.GetMetadataForType(type),
                Description = descriptions.Count == 0 ? null : string.Join(' ', descriptions),
                ApiResponseFormats =
                    [.. withContent.SelectMany(r => r.ApiResponseFormats).DistinctBy(format => format.MediaType)],
            });
        }
    }

    private static Type OneType(ApiDescription merged, string key, IEnumerable<Type> all)
    {
        // Book[] and List<Book> are the same on the wire.
        var types = all.DistinctBy(type => VariantText.NameOf(type, qualified: true)).ToArray();
        if (types.Length == 1)
        {
            return types[0];
        }

        merged.Properties.TryAdd(Alternatives.Key, new Dictionary<string, Type[]>());
        ((Dictionary<string, Type[]>)merged.Properties[Alternatives.Key])[key] = types;
        return typeof(object);
    }
}
