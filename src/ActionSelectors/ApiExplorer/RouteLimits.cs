using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.ApiExplorer;

/// <summary>Tells what the framework asks of a request for one variant from what it asks for all.</summary>
internal static class RouteLimits
{
    public static List<string> Of(Variant variant, List<Variant> all)
    {
        var limits = new List<string>();
        if (Differ(all, PathConstraintsOf))
        {
            var constraints = PathConstraintsOf(variant).Zip(all[^1].PathNames, (Text, Name) => (Text, Name));
            limits.AddRange(constraints.Where(each => each.Text != "").Select(each => $"`{each.Name}` fits `{each.Text}`"));
        }

        if (Differ(all, HostsOf) && HostsOf(variant).Any())
        {
            limits.Add($"the host is `{string.Join("` or `", HostsOf(variant))}`");
        }

        // Where selectors tell the variants apart, the request body already shows the content types.
        var plain = all.FindAll(other => other.Conditions is not { Conditions.Length: > 0 });
        if (plain.Contains(variant) && Differ(plain, ContentTypesOf) && ContentTypesOf(variant).Any())
        {
            limits.Add($"the content type is `{string.Join("` or `", ContentTypesOf(variant))}`");
        }

        return limits;
    }

    /// <summary>The route information of a path parameter, with only the constraints that all variants have.</summary>
    public static ApiParameterRouteInfo? SharedInfo(InputUse use, List<Variant> all)
    {
        var position = all[^1].PathNames.IndexOf(use.Name);
        if (use.Parameter?.RouteInfo is not { } info || position < 0)
        {
            return use.Parameter?.RouteInfo;
        }

        var ofEach = all.ConvertAll(variant => ConstraintsOf(variant)[position]);
        var isShared = ofEach[all.IndexOf(use.Variant)].ConvertAll(text => ofEach.TrueForAll(texts => texts.Contains(text)));
        if (!isShared.Contains(false))
        {
            return info;
        }

        // ApiExplorer lists a constraint for each text, unless one of them is a transformer.
        var constraints = info.Constraints?.Count() == isShared.Count ? info.Constraints : [];
        return new ApiParameterRouteInfo
        {
            Constraints = [.. constraints.Where((_, index) => isShared[index])],
            DefaultValue = info.DefaultValue,
            IsOptional = info.IsOptional,
        };
    }

    private static bool Differ(List<Variant> variants, Func<Variant, IEnumerable<string>> read) =>
        variants.Exists(other => !read(other).SequenceEqual(read(variants[0])));

    private static IEnumerable<string> PathConstraintsOf(Variant variant) =>
        ConstraintsOf(variant).Select(texts => string.Join(':', texts));

    /// <summary>The texts of the constraints, for each parameter of the path.</summary>
    private static List<List<string?>> ConstraintsOf(Variant variant)
    {
        var description = variant.Description;
        var pattern = variant.Metadata.OfType<IRouteDiagnosticsMetadata>().LastOrDefault()?.Route;
        pattern ??= description.ActionDescriptor.AttributeRouteInfo?.Template ?? description.RelativePath ?? "";
        var parsed = RoutePatternFactory.Parse(pattern);
        var policies = variant.PathNames.Select(name => parsed.GetParameter(name)?.ParameterPolicies ?? []);
        return [.. policies.Select(ofOne => ofOne.Select(policy => policy.Content).ToList())];
    }

    private static IEnumerable<string> HostsOf(Variant variant) =>
        variant.Metadata.OfType<IHostMetadata>().LastOrDefault()?.Hosts ?? [];

    private static IEnumerable<string> ContentTypesOf(Variant variant) =>
        variant.Metadata.OfType<IAcceptsMetadata>().LastOrDefault()?.ContentTypes ?? [];
}
