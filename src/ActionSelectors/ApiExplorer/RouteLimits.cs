using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing.Patterns;

namespace ActionSelectors.ApiExplorer;

/// <summary>Words what the framework asks of a request for one variant, and not for all.</summary>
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

        // Where selectors part the variants, the request body already shows the content types.
        var plain = all.FindAll(other => other.Conditions is not { Conditions.Length: > 0 });
        if (plain.Contains(variant) && Differ(plain, ContentTypesOf) && ContentTypesOf(variant).Any())
        {
            limits.Add($"the content type is `{string.Join("` or `", ContentTypesOf(variant))}`");
        }

        return limits;
    }

    private static bool Differ(List<Variant> variants, Func<Variant, IEnumerable<string>> read) =>
        variants.Exists(other => !read(other).SequenceEqual(read(variants[0])));

    private static IEnumerable<string> PathConstraintsOf(Variant variant)
    {
        var description = variant.Description;
        var pattern = variant.Metadata.OfType<IRouteDiagnosticsMetadata>().LastOrDefault()?.Route;
        pattern ??= description.ActionDescriptor.AttributeRouteInfo?.Template ?? description.RelativePath ?? "";
        var parsed = RoutePatternFactory.Parse(pattern);
        foreach (var name in variant.PathNames)
        {
            var policies = parsed.GetParameter(name)?.ParameterPolicies ?? [];
            yield return string.Join(':', policies.Select(policy => policy.Content));
        }
    }

    private static IEnumerable<string> HostsOf(Variant variant) =>
        variant.Metadata.OfType<IHostMetadata>().LastOrDefault()?.Hosts ?? [];

    private static IEnumerable<string> ContentTypesOf(Variant variant) =>
        variant.Metadata.OfType<IAcceptsMetadata>().LastOrDefault()?.ContentTypes ?? [];
}
