using System.Diagnostics;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.TagHelpers;

/// <summary>
/// Asks the framework's matcher which endpoints a click reaches. It has a matcher of its own, so that neither a selector nor a
/// policy or endpoint of the app's runs.
/// </summary>
internal sealed class RouteFinder
{
    private static readonly ConditionalWeakTable<EndpointDataSource, RouteFinder> Apps = [];

    private readonly RequestDelegate _match;

    private RouteFinder(EndpointDataSource endpoints, IServiceProvider app)
    {
        var services = new ServiceCollection()
            .AddSingleton(app.GetRequiredService<ParameterPolicyFactory>())
            .AddSingleton<EndpointSelector, Recorder>()
            .AddSingleton(new DiagnosticListener(nameof(RouteFinder)))
            .AddLogging()
            .AddRoutingCore();
        var pipeline = new ApplicationBuilder(services.BuildServiceProvider());
        pipeline.UseRouting().UseEndpoints(routes => routes.DataSources.Add(endpoints)).Run(_ => Task.CompletedTask);
        _match = pipeline.Build();
    }

    /// <returns>The endpoints of actions, pages and handlers, best first.</returns>
    public static async Task<List<CandidateState>> FindAsync(HttpContext click)
    {
        var services = click.RequestServices;
        if (services.GetService<EndpointDataSource>() is not { } endpoints)
        {
            return [];
        }

        var found = new List<CandidateState>();
        click.Features.Set(found);
        await Apps.GetValue(endpoints, _ => new RouteFinder(endpoints, services))._match(click);
        return found.FindAll(candidate => IsAction(candidate.Endpoint));
    }

    // A fallback route is no action of the URL. Which action a dynamic route leads to is known only to the app's own code.
    private static bool IsAction(Endpoint endpoint)
    {
        var hasCode = endpoint.Metadata.GetMetadata<ActionDescriptor>() is not null || ActionNames.MethodOf(endpoint) is not null;
        var isFallbackRoute = endpoint is RouteEndpoint { Order: Precedence.FallbackOrder };
        return hasCode && !isFallbackRoute && endpoint.Metadata.GetMetadata<IDynamicEndpointMetadata>()?.IsDynamic != true;
    }

    private sealed class Recorder : EndpointSelector
    {
        public override Task SelectAsync(HttpContext httpContext, CandidateSet candidates)
        {
            var valid = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate);
            httpContext.Features.GetRequiredFeature<List<CandidateState>>().AddRange(valid.Select(i => candidates[i]));
            return Task.CompletedTask;
        }
    }
}
