using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Cors.Infrastructure;

namespace ActionSelectors.Matching.Cors;

/// <summary>Compares and combines the CORS policies of candidates.</summary>
internal static class CorsPolicies
{
    public static ICorsMetadata? MetadataOf(Endpoint endpoint) => endpoint.Metadata.GetMetadata<ICorsMetadata>();

    /// <summary>The CORS metadata of the endpoints if it means the same for all, and otherwise null.</summary>
    public static ICorsMetadata? SharedBy(IEnumerable<Endpoint> endpoints) =>
        endpoints.Select(MetadataOf).DistinctBy(IdentityOf).ToList() is [var only] ? only : null;

    /// <summary>Makes a policy that grants a preflight only what every candidate's policy grants it.</summary>
    public static async Task<CorsPolicy> IntersectAsync(HttpContext preflight, string method, IEnumerable<EndpointInfo> actions)
    {
        var policies = new List<CorsPolicy>();
        foreach (var action in actions)
        {
            policies.Add(await ResolveAsync(preflight, MetadataOf(action.Source)) ?? new CorsPolicy());
        }

        var common = new CorsPolicy();
        var origin = preflight.Request.Headers.Origin.ToString();
        if (!policies.All(policy => AllowsOrigin(policy, origin) && AllowsMethod(policy, method)))
        {
            return common;
        }

        // A predicate, unlike a single listed origin, makes the response vary by Origin.
        common.IsOriginAllowed = other => other == origin;
        if (policies.All(policy => policy.AllowAnyOrigin))
        {
            common.Origins.Add(CorsConstants.AnyOrigin);
        }

        common.SupportsCredentials = policies.All(policy => policy.SupportsCredentials);
        common.PreflightMaxAge = policies.All(policy => policy.PreflightMaxAge is not null)
            ? policies.Min(p => p.PreflightMaxAge)
            : null;
        common.Methods.Add(method);
        foreach (var header in PreflightHeaders.Announced(preflight.Request))
        {
            if (policies.All(policy => AllowsHeader(policy, header)))
            {
                common.Headers.Add(header);
            }
        }

        return common;
    }

    private static object? IdentityOf(ICorsMetadata? metadata) => metadata switch
    {
        IDisableCorsAttribute => typeof(IDisableCorsAttribute),
        ICorsPolicyMetadata inline => inline.Policy,
        IEnableCorsAttribute named => named.PolicyName ?? (object)typeof(IEnableCorsAttribute),
        _ => metadata,
    };

    public static async Task<CorsPolicy?> ResolveAsync(HttpContext context, ICorsMetadata? metadata) => metadata switch
    {
        IDisableCorsAttribute => null,
        ICorsPolicyMetadata inline => inline.Policy,
        _ when context.RequestServices.GetService<ICorsPolicyProvider>() is { } provider =>
            await provider.GetPolicyAsync(context, (metadata as IEnableCorsAttribute)?.PolicyName),
        _ => null,
    };

    private static bool AllowsOrigin(CorsPolicy policy, string origin) => policy.AllowAnyOrigin || policy.IsOriginAllowed(origin);

    // A browser sends GET, HEAD and POST whether or not Access-Control-Allow-Methods lists them.
    private static bool AllowsMethod(CorsPolicy policy, string method) =>
        method is "GET" or "HEAD" or "POST"
        || policy.AllowAnyMethod
        || policy.Methods.Contains(method, StringComparer.OrdinalIgnoreCase);

    private static bool AllowsHeader(CorsPolicy policy, string header) =>
        policy.AllowAnyHeader || policy.Headers.Contains(header, StringComparer.OrdinalIgnoreCase);
}
