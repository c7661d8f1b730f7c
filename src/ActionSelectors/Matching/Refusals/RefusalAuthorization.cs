using ActionSelectors.Common;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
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
    public static async Task<List<CandidateReport>?> FilterAsync(
        HttpContext context, List<(CandidateReport Report, Endpoint Endpoint)> actions)
    {
        var refusal = context.GetEndpoint();
        var user = context.User;
        var route = context.Request.RouteValues;
        var admitted = new List<CandidateReport>();
        Denial? firstDenial = null;
        try
        {
            foreach (var (report, endpoint) in actions)
            {
                // Authorization handlers look at the endpoint and its route values, and IPolicyEvaluator replaces the user.
                context.SetEndpoint(endpoint);
                context.Request.RouteValues = report.RouteValues ?? route;
                context.User = user;
                var denial = await AuthorizeAsync(context, endpoint);
                firstDenial ??= denial;
                if (denial is null)
                {
                    admitted.Add(report);
                }
            }

            if (admitted.Count > 0 || firstDenial is null)
            {
                // An authorization filter of the app's own cannot be asked without running it, so its action stays unnamed.
                return admitted.FindAll(report => !FiltersOf(report.Info.Source).Exists(IsAppAuthorizationFilter));
            }

            context.SetEndpoint(firstDenial.Endpoint);
            var handler = context.RequestServices.GetRequiredService<IAuthorizationMiddlewareResultHandler>();
            await handler.HandleAsync(_ => Task.CompletedTask, context, firstDenial.Policy, firstDenial.Result);
            return null;
        }
        finally
        {
            context.SetEndpoint(refusal);
            context.Request.RouteValues = route;
            context.User = user;
        }
    }

    public static List<IFilterMetadata> FiltersOf(Endpoint endpoint) =>
        [.. FilterStandIn.DeclaredOn(endpoint.Metadata.GetMetadata<ActionDescriptor>())];

    public static bool IsAppAuthorizationFilter(IFilterMetadata filter)
    {
        if (FilterFactories.TypeCreatedBy(filter) is { } created)
        {
            return IsAuthorizationFilter(created) || created.IsAssignableTo(typeof(IAuthorizeData));
        }

        var type = filter.GetType();
        return IsAuthorizationFilter(type) && IsDefinedByApp(type);
    }

    private static bool IsAuthorizationFilter(Type type) =>
        type.IsAssignableTo(typeof(IAuthorizationFilter)) || type.IsAssignableTo(typeof(IAsyncAuthorizationFilter));

    private static bool IsDefinedByApp(Type type) =>
        type.Assembly != typeof(RefusalAuthorization).Assembly
        && type.Namespace?.StartsWith(ForeignNames.FrameworkNamespace, StringComparison.Ordinal) != true;

    private static async Task<Denial?> AuthorizeAsync(HttpContext context, Endpoint endpoint)
    {
        if (await PolicyOfAsync(context, endpoint) is not { } policy)
        {
            return null;
        }

        var evaluator = context.RequestServices.GetRequiredService<IPolicyEvaluator>();
        var authentication = await evaluator.AuthenticateAsync(policy, context);
        var result = await evaluator.AuthorizeAsync(policy, authentication, context, context);
        return result.Succeeded ? null : new Denial(endpoint, policy, result);
    }

    // All that AuthorizationMiddleware and MVC's AuthorizeFilter would demand between them.
    private static async Task<AuthorizationPolicy?> PolicyOfAsync(HttpContext context, Endpoint endpoint)
    {
        var filters = FiltersOf(endpoint);
        var authorizeFilters = filters.OfType<AuthorizeFilter>().ToList();
        List<object> declared =
            [.. endpoint.Metadata, .. filters, .. authorizeFilters.SelectMany(each => each.AuthorizeData ?? [])];
        var data = declared.OfType<IAuthorizeData>().Distinct().ToList();
        var provider = data.Count > 0
            ? context.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>()
            : context.RequestServices.GetService<IAuthorizationPolicyProvider>();
        if (provider is null || declared.Exists(item => item is IAllowAnonymous or IAllowAnonymousFilter))
        {
            return null;
        }

        // An attribute that is a filter too is in the list twice.
        var requirementData = declared.Distinct(ReferenceEqualityComparer.Instance).OfType<IAuthorizationRequirementData>();
        var requirements = requirementData.SelectMany(item => item.GetRequirements()).ToList();
        AuthorizationPolicy?[] parts =
        [
            await AuthorizationPolicy.CombineAsync(provider, data, endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>()),
            requirements.Count > 0 ? new AuthorizationPolicy(requirements, []) : null,
            .. authorizeFilters.Select(filter => filter.Policy),
        ];
        var policies = parts.OfType<AuthorizationPolicy>().ToList();
        return policies.Count > 0 ? AuthorizationPolicy.Combine(policies) : null;
    }

    private sealed record Denial(Endpoint Endpoint, AuthorizationPolicy Policy, PolicyAuthorizationResult Result);
}
