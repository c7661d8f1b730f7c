using System.Net.ServerSentEvents;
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
        var withBody = variants.FindAll(variant => variant.BodyType is not null);

        // Beside a body, the merged parameters have no form fields.
        var parameters = withBody.Count > 0 ? variants.SelectMany(variant => variant.Parameters) : merged.ParameterDescriptions;
        var hasForm = parameters.Any(Variant.IsForm);
        AddRequestFormats(hasForm);
        if (withBody.Count > 0 && !merged.ParameterDescriptions.Any(parameter => parameter.Source == BindingSource.Body))
        {
            AddBody(withBody, hasForm);
        }
    }

    /// <param name="keepsEventsApart">
    /// Whether server-sent events stay a response of their own, from whose type the generator makes an <c>itemSchema</c>. Before
    /// .NET 11, generators take only one response for a status.
    /// </param>
    public void MergeResponses(bool keepsEventsApart)
    {
        merged.SupportedResponseTypes.Clear();
        var responses = variants.SelectMany(variant => variant.Responses).OrderBy(IsApart);
        foreach (var same in responses.GroupBy(response => (Status: Variant.StatusOf(response), IsApart: IsApart(response))))
        {
            merged.SupportedResponseTypes.Add(Merge(same.Key.Status, [.. same]));
        }

        bool IsApart(ApiResponseType response) => keepsEventsApart && IsEvent(response.Type);
    }

    private static bool IsEvent(Type? type) =>
        type is { IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(SseItem<>);

    // Book[] and List<Book> are the same on the wire.
    private static Type[] Distinct(IEnumerable<Type> types) => [.. types.DistinctBy(t => VariantText.NameOf(t, qualified: true))];

    private void AddRequestFormats(bool hasForm)
    {
        var formats = variants.SelectMany(variant => variant.RequestFormats).ToList();
        var namesEncoding = formats.Any(format => format.MediaType is Multipart or UrlEncoded);
        var generatorSeesForm = variants is [var lone] && lone.Parameters.Any(Variant.IsForm);
        if (hasForm && !namesEncoding && !generatorSeesForm)
        {
            var encodings = variants.SelectMany(variant => variant.Taken(UrlEncoded, Multipart));
            formats.AddRange(encodings.Select(encoding => new ApiRequestFormat { MediaType = encoding }));
        }

        var listed = merged.SupportedRequestFormats.Select(format => format.MediaType).ToList();
        foreach (var format in formats.ExceptBy(listed, format => format.MediaType))
        {
            merged.SupportedRequestFormats.Add(format);
        }
    }

    private void AddBody(List<Variant> withBody, bool hasForm)
    {
        // Beside a form, no one type describes the body.
        var contents =
            withBody.ConvertAll(variant => new Content(variant.BodyType!, variant.RequestFormats.Select(f => f.MediaType)));
        var type = OneType(Alternatives.Request, contents, isOpen: hasForm);
        var name = withBody[0].Body?.Name ?? "body";
        var isRequired = variants.All(variant => variant.Body?.IsRequired ?? variant.BodyType is not null);
        merged.ParameterDescriptions.Add(new ApiParameterDescription
        {
            Name = name,
            Source = BindingSource.Body,
            Type = type,
            ModelMetadata = metadata.GetMetadataForType(type),
            IsRequired = isRequired,
            ParameterDescriptor = new ParameterDescriptor { Name = name, ParameterType = type },
        });
    }

    private ApiResponseType Merge(string status, List<ApiResponseType> responses)
    {
        var withContent = responses.FindAll(Variant.HasContent);
        var formats =
            withContent.SelectMany(response => response.ApiResponseFormats).DistinctBy(format => format.MediaType).ToList();
        var isUndeclared = formats.Count == 0 && withContent.TrueForAll(response => response.Type == typeof(object));
        var type = isUndeclared ? typeof(void) : OneType(status, withContent.ConvertAll(ContentOf));
        var descriptions = responses.Select(response => response.Description).OfType<string>().Distinct().ToList();
        return new ApiResponseType
        {
            StatusCode = responses[0].StatusCode,
            IsDefaultResponse = responses[0].IsDefaultResponse,
            Type = type,
            ModelMetadata = type == typeof(void) ? null : metadata.GetMetadataForType(type),
            Description = descriptions.Count == 0 ? null : string.Join(' ', descriptions),
            ApiResponseFormats = formats,
        };

        // A variant that does not say what it answers with may use any format that the others do.
        Content ContentOf(ApiResponseType response)
        {
            var own = response.ApiResponseFormats.Count > 0 ? response.ApiResponseFormats : formats;
            return new Content(response.Type!, own.Select(format => format.MediaType));
        }
    }

    private Type OneType(string part, List<Content> contents, bool isOpen = false)
    {
        var all = Distinct(contents.Select(content => content.Type));
        if (all.Length == 1 && !isOpen)
        {
            return all[0];
        }

        merged.Properties.TryAdd(Alternatives.Key, new Dictionary<string, Type[]>());
        var byMediaType =
            from content in contents
            from mediaType in content.MediaTypes
            group content.Type by mediaType;
        foreach (var types in byMediaType)
        {
            AddAlternatives($"{part} {types.Key}", Distinct(types));
        }

        if (!isOpen)
        {
            AddAlternatives(part, all);
        }

        return typeof(object);
    }

    private void AddAlternatives(string key, Type[] types)
    {
        if (types.Length > 0 && !types.Contains(typeof(object)))
        {
            ((Dictionary<string, Type[]>)merged.Properties[Alternatives.Key])[key] = types;
        }
    }

    private sealed record Content(Type Type, IEnumerable<string> MediaTypes);
}
