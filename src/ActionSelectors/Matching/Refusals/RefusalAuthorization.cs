using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Matching.Refusals;

/// <summary>Keeps a refusal from telling a caller of actions that the caller may not use.</summary>
internal static class RefusalAuthorization
{
    /// <returns>
    /// The actions that may be named, or <see langword="null"/> if the caller has been challenged or forbidden.
    /// </returns>
    public static async Task<List<CandidateReport>?> FilterAsync(HttpContext context, List<(CandidateReport CandidateReport, Endpoint Endpoint)> actions)
    {
        var (refusal, user, route) = (context.GetEndpoint(), context.User, context.Request.RouteValues);
        var admitted = new List<CandidateReport>();
        (Endpoint Endpoint, AuthorizationPolicy Policy, PolicyAuthorizationResult Result)? denied = null;
        try
        {
            foreach (var (report, endpoint) in actions)
            {
                // Handlers look at the endpoint and its route values, and a policy's schemes replace the user.
                context.SetEndpoint(endpoint);
                (context.User, context.Request.RouteValues) = (user, report.Route ?? route);
                if (await PolicyOfAsync(context, endpoint) is { } policy
                    && await EvaluateAsync(context, policy) is { Succeeded: false } result)
                {
                    denied ??= (endpoint, policy, result);
                }
                else
                {
                    admitted.Add(report);
                }
            }

            if (admitted.Count > 0 || denied is not { } first)
            {
                return admitted.FindAll(report => !FiltersOf(report.Info.Source).Any(IsOwnCheck));
            }

            context.SetEndpoint(first.Endpoint);
            await context.RequestServices.GetRequiredService<IAuthorizationMiddlewareResultHandler>()
                .HandleAsync(_ => Task.CompletedTask, context, first.Policy, first.Result);
            return null;
        }
        finally
        {
            context.SetEndpoint(refusal);
            (context.User, context.Request.RouteValues) = (user, route);
        }
    }

    private static IEnumerable<IFilterMetadata> FiltersOf(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ActionDescriptor>()?.FilterDescriptors?.Select(descriptor => descriptor.Filter) ?? [];

    // An authorization filter of the app's own cannot be asked without running it, so its action stays unnamed.
    private static bool IsOwnCheck(IFilterMetadata filter) =>
        ((filter as TypeFilterAttribute)?.ImplementationType ?? (filter as ServiceFilterAttribute)?.ServiceType) is var made
        && (made ?? filter.GetType()) is var type
        && (type.IsAssignableTo(typeof(IAuthorizationFilter)) || type.IsAssignableTo(typeof(IAsyncAuthorizationFilter))
            || type.IsAssignableTo(typeof(IAuthorizeData)) && made is not null)
        && (made is not null
            || (type.Assembly != typeof(RefusalAuthorization).Assembly
                && type.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) != true));

    private static async Task<AuthorizationPolicy?> PolicyOfAsync(HttpContext context, Endpoint endpoint)
    {
        var filters = FiltersOf(endpoint).ToList();
        List<object> declared =
            [.. endpoint.Metadata, .. filters, .. filters.OfType<AuthorizeFilter>()
                .SelectMany(filter => filter.AuthorizeData ?? [])];
        var data = declared.OfType<IAuthorizeData>().Distinct().ToList();
        var provider = data.Count > 0
            ? context.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>()
            : context.RequestServices.GetService<IAuthorizationPolicyProvider>();
        if (provider is null || declared.Exists(item => item is IAllowAnonymous or IAllowAnonymousFilter))
        {
            return null;
        }

        var requirements = declared.OfType<IAuthorizationRequirementData>().SelectMany(item => item.GetRequirements()).ToList();
        AuthorizationPolicy?[] policies =
        [
            await AuthorizationPolicy.CombineAsync(provider, data, endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>()),
            requirements.Count > 0 ? new AuthorizationPolicy(requirements, []) : null,
            .. filters.OfType<AuthorizeFilter>().Select(filter => filter.Policy),
        ];
        return policies.Any(policy => policy is not null)
            ? AuthorizationPolicy.Combine(policies.OfType<AuthorizationPolicy>())
            : null;
    }

    private static async Task<PolicyAuthorizationResult> EvaluateAsync(HttpContext context, AuthorizationPolicy policy)
    {
        var evaluator = context.RequestServices.GetRequiredService<IPolicyEvaluator>();
        return await evaluator.AuthorizeAsync(policy, await evaluator.AuthenticateAsync(policy, context), context, context);
    }
}
