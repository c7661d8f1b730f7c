using System.Text.RegularExpressions;
using ActionSelectors.Common;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.ApiExplorer;

/// <summary>Merges the descriptions of actions that share a path and method, since OpenAPI allows one operation there.</summary>
internal sealed partial class OverloadDescriptionProvider(IServiceProvider services) : IApiDescriptionProvider
{
    private bool? _keepsEventsApart;

    // OnProvidersExecuted runs in reverse order, so this comes after API versioning has sorted descriptions into groups.
    public int Order => int.MinValue;

    private AppSettings Settings => field ??= AppSettings.Of(services);

    private IModelMetadataProvider Metadata => Settings.Metadata;

    private bool KeepsEventsApart => _keepsEventsApart ??= DocumentNames.HasBuiltInOfVersion(11, services);

    private ValueEnums Enums => field ??= new(
    [
        services.GetRequiredService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>().Value.SerializerOptions,
        services.GetRequiredService<IOptions<Microsoft.AspNetCore.Mvc.JsonOptions>>().Value.JsonSerializerOptions,
    ]);

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
        var described = context.Results.GroupBy(OperationOf).SelectMany(operation => Describe([.. operation])).ToList();
        context.Results.Clear();
        described.ForEach(context.Results.Add);
    }

    [GeneratedRegex(@"\{\**(?<name>[^{}:=?]+)(\{\{|\}\}|[^{}])*\}")]
    public static partial Regex PathParameter();

    private static (string?, string, object?) OperationOf(ApiDescription description) => (
        description.HttpMethod?.ToUpperInvariant(),
        PathParameter().Replace(description.RelativePath ?? "", "{}").TrimEnd('/').ToUpperInvariant(),
        description.Properties.FirstOrDefault(property => property.Key is Type { Name: ForeignNames.ApiVersion }).Value);

    private static ApiDescription Like(ApiDescription source, string? group)
    {
        var copy = new ApiDescription
        {
            ActionDescriptor = source.ActionDescriptor,
            GroupName = group,
            HttpMethod = source.HttpMethod,
            RelativePath = source.RelativePath,
        };
        source.Properties.ToList().ForEach(copy.Properties.Add);

        var pattern = typeof(ApiDescription).GetProperty(ForeignNames.RoutePatternProperty);
        pattern?.SetValue(copy, pattern.GetValue(source));
        return copy;
    }

    private List<ApiDescription> Describe(List<ApiDescription> descriptions)
    {
        if (!Settings.MatchParameters && !descriptions.Exists(Variant.IsConcerned))
        {
            return descriptions;
        }

        var variants =
            descriptions.Select(description => new Variant(description, Settings, hasOverloads: descriptions.Count > 1))
            .OrderByDescending(variant => variant.Conditions?.Range.Ceiling)
            .ToList();
        if (variants.TrueForAll(variant => variant.Conditions is null && !variant.BindsClicks))
        {
            return descriptions;
        }

        // An ungrouped action is in every document, so beside a grouped one it needs a description for each.
        var groups = descriptions.Select(description => description.GroupName).Distinct().ToList();
        if (groups.Count > 1 && groups.Contains(null))
        {
            groups = [.. groups.OfType<string>().Union(DocumentNames.Of(services))];
        }
        return groups.ConvertAll(group => Describe(variants, group));
    }

    private ApiDescription Describe(List<Variant> variants, string? group)
    {
        var members = variants.FindAll(variant => (variant.Description.GroupName ?? group) == group);
        var visible = members.FindAll(variant => !variant.IsIgnored);
        var shown = visible.Count > 0 ? visible : members;
        return shown is [var lone] ? AddTo(lone, group) : Merge(shown, group);
    }

    // A lone action keeps all that generators would say of it.
    private ApiDescription AddTo(Variant lone, string? group)
    {
        var described = Like(lone.Description, group);
        lone.Description.ParameterDescriptions.Where(p => !Variant.IsClick(p)).ToList()
            .ForEach(described.ParameterDescriptions.Add);
        lone.Description.SupportedRequestFormats.ToList().ForEach(described.SupportedRequestFormats.Add);
        lone.Description.SupportedResponseTypes.ToList().ForEach(described.SupportedResponseTypes.Add);
        if (lone.Conditions is not { Conditions.Length: > 0 } conditions)
        {
            return described;
        }

        var text = $"Expects {conditions.Describe(showValues: true)}.";
        described.Properties[Alternatives.TextKey] = text;
        described.ActionDescriptor = DescribedAction.Of(lone, $"{VariantText.DescriptionOf(lone)}\n\n{text}".TrimStart());
        new InputMerger([lone], Metadata, Enums).MergeInto(described, isLone: true);
        new ContentMerger(described, [lone], Metadata).MergeRequest();
        return described;
    }

    // The least demanding variant lends the operation its name and its path.
    private ApiDescription Merge(List<Variant> variants, string? group)
    {
        var merged = Like(variants[^1].Description, group);
        merged.ActionDescriptor = DescribedAction.Of(variants, VariantText.Of(variants));
        new InputMerger(variants, Metadata, Enums).MergeInto(merged, isLone: false);
        var content = new ContentMerger(merged, variants, Metadata);
        content.MergeRequest();
        content.MergeResponses(KeepsEventsApart);
        return merged;
    }
}
