using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// Merges request bodies and responses. ApiExplorer has room for one type in each, so differing types become
/// <see cref="object"/>, and are recorded as <see cref="Alternatives"/> for a companion package to show.
/// </summary>
internal sealed class ContentMerger(ApiDescription merged, List<Variant> variants, IModelMetadataProvider metadata)
{
    private const string Multipart = "multipart/form-data";
    private const string UrlEncoded = "application/x-www-form-urlencoded";

    public static bool IsFile(Type type) => type == typeof(IFormFile) || SimpleTypes.ElementOf(type) == typeof(IFormFile);

    /// <summary>Adds the formats and the body that the description lacks.</summary>
    public void MergeRequest()
    {
        var bodies = variants.Where(variant => variant.BodyType is not null).ToList();
        var hasForm = (bodies.Count > 0 ? variants.SelectMany(v => v.Parameters) : merged.ParameterDescriptions)
            .Any(Variant.IsForm);
        var formats = variants.SelectMany(variant => variant.RequestFormats).ToList();
        if (hasForm && !formats.Any(format => format.MediaType is Multipart or UrlEncoded)
            && !(variants is [var lone] && lone.Parameters.Any(Variant.IsForm)))
        {
            formats.AddRange(variants.SelectMany(variant => variant.Taken(UrlEncoded, Multipart))
                .Select(encoding => new ApiRequestFormat { MediaType = encoding }));
        }

        formats.ExceptBy([.. merged.SupportedRequestFormats.Select(f => f.MediaType)], format => format.MediaType).ToList()
            .ForEach(merged.SupportedRequestFormats.Add);
        if (bodies.Count == 0 || merged.ParameterDescriptions.Any(parameter => parameter.Source == BindingSource.Body))
        {
            return;
        }

        // Beside a form, no one type describes the body.
        var type = OneType(
            Alternatives.Request, bodies.Select(v => (v.BodyType!, v.RequestFormats.Select(f => f.MediaType))), hasForm);
        var name = bodies[0].Body?.Name ?? "body";
        merged.ParameterDescriptions.Add(new ApiParameterDescription
        {
            Name = name,
            Source = BindingSource.Body,
            Type = type,
            ModelMetadata = metadata.GetMetadataForType(type),
            IsRequired = variants.All(variant => variant.Body?.IsRequired ?? variant.BodyType is not null),
            ParameterDescriptor = new ParameterDescriptor { Name = name, ParameterType = type },
        });
    }

    public void MergeResponses()
    {
        merged.SupportedResponseTypes.Clear();
        foreach (var responses in variants.SelectMany(variant => variant.Responses).GroupBy(Variant.StatusOf))
        {
            // A variant that does not say what it answers with may use any format that the others do.
            var withContent = responses.Where(Variant.HasContent).ToList();
            var formats = withContent.SelectMany(r => r.ApiResponseFormats).DistinctBy(format => format.MediaType).ToList();
            var type = formats.Count == 0 && withContent.TrueForAll(r => r.Type == typeof(object)) ? typeof(void) : OneType(
                responses.Key,
                withContent.Select(r =>
                    (r.Type!, (r.ApiResponseFormats.Count > 0 ? r.ApiResponseFormats : formats).Select(f => f.MediaType))));
            var descriptions = responses.Select(response => response.Description).OfType<string>().Distinct().ToList();
            merged.SupportedResponseTypes.Add(new ApiResponseType
            {
                StatusCode = responses.First().StatusCode,
                IsDefaultResponse = responses.First().IsDefaultResponse,
                Type = type,
                ModelMetadata = type == typeof(void) ? null : metadata.GetMetadataForType(type),
                Description = descriptions.Count == 0 ? null : string.Join(' ', descriptions),
                ApiResponseFormats = formats,
            });
        }
    }

    // Book[] and List<Book> are the same on the wire.
    private static Type[] Distinct(IEnumerable<Type> types) => [.. types.DistinctBy(t => VariantText.NameOf(t, qualified: true))];

    private Type OneType(string part, IEnumerable<(Type Type, IEnumerable<string> MediaTypes)> contents, bool isOpen = false)
    {
        var all = Distinct(contents.Select(content => content.Type));
        if (all.Length == 1 && !isOpen)
        {
            return all[0];
        }

        var byMediaType = contents.SelectMany(
            content => content.MediaTypes, (content, media) => (Key: $"{part} {media}", content.Type))
            .Concat(isOpen ? [] : all.Select(type => (Key: part, Type: type)));
        merged.Properties.TryAdd(Alternatives.Key, new Dictionary<string, Type[]>());
        foreach (var types in byMediaType.GroupBy(pair => pair.Key, pair => pair.Type)
            .Where(types => !types.Contains(typeof(object))))
        {
            ((Dictionary<string, Type[]>)merged.Properties[Alternatives.Key])[types.Key] = Distinct(types);
        }

        return typeof(object);
    }
}
