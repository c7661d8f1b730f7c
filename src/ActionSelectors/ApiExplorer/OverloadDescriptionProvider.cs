using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.ApiExplorer;

/// <summary>Merges the descriptions of actions that share a path and method, since OpenAPI allows one operation there.</summary>
internal sealed partial class OverloadDescriptionProvider(IOptions<ActionSelectorOptions> options, IServiceProvider services)
    : IApiDescriptionProvider
{
    private readonly EmittedTypes _types = new();

    // OnProvidersExecuted runs in reverse order, so this comes after API versioning has sorted descriptions into groups.
    public int Order => int.MinValue;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
        var metadata = services.GetService<IModelMetadataProvider>() ?? new EmptyModelMetadataProvider();
        var merged = context.Results.GroupBy(OperationOf).SelectMany(operation => Merge([.. operation], metadata)).ToList();
        context.Results.Clear();
        merged.ForEach(context.Results.Add);
    }

    [GeneratedRegex(@"\{\**(?<name>[^{}:=?]+)(\{\{|\}\}|[^{}])*\}")]
    public static partial Regex PathParameter();

    private static (string?, string?, string, object?) OperationOf(ApiDescription description) => (
        description.GroupName,
        description.HttpMethod?.ToUpperInvariant(),
        PathParameter().Replace(description.RelativePath ?? "", "{}").TrimEnd('/').ToUpperInvariant(),
        description.Properties.FirstOrDefault(property => property.Key is Type { Name: "ApiVersion" }).Value);

    private ApiDescription[] Merge(ApiDescription[] descriptions, IModelMetadataProvider metadata)
    {
        if (!options.Value.MatchParameters
            && !descriptions.Any(description => description.ActionDescriptor.EndpointMetadata.OfType<SelectorAttribute>().Any()))
        {
            return descriptions;
        }

        var variants = descriptions.Select(d => new Variant(d, options.Value.MatchParameters, hasRivals: descriptions.Length > 1))
            .OrderByDescending(variant => variant.Conditions?.Range.Ceiling)
            .ToList();
        if (variants.All(variant => variant.Conditions is null))
        {
            return descriptions;
        }

        // The least demanding variant lends the operation its name and its path.
        var main = variants[^1].Description;
        var merged = new ApiDescription
        {
            ActionDescriptor = MergedAction.Create(variants, _types),
            GroupName = main.GroupName,
            HttpMethod = main.HttpMethod,
            RelativePath = main.RelativePath,
        };
        foreach (var (key, value) in main.Properties)
        {
            merged.Properties[key] = value;
        }

        new InputMerger(variants, metadata, _types).MergeInto(merged);
        ContentMerger.MergeRequest(merged, variants, metadata);
        ContentMerger.MergeResponses(merged, variants, metadata);
        return [merged];
    }
}
