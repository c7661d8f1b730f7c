using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Page;
using ActionSelectors.Diagnostics.Startup;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Hosting;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// Checks the endpoints once the app has mapped them. In Development it also adds the page for refused requests.
/// </summary>
internal sealed class StartupCheck(EndpointCatalog catalog, StartupRules rules, LateCheckPolicy late) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        var services = app.ApplicationServices;
        var isDevelopment = services.GetService<IHostEnvironment>()?.IsDevelopment() == true;
        if (isDevelopment)
        {
            app.Use((context, rest) => DevelopmentPage.InvokeAsync(context, rest, catalog));
        }

        next(app);
        UncheckedNames.ThrowIfAmongFilters(services);

        var source = services.GetService<EndpointDataSource>();
        if (!isDevelopment && EndpointSources.BuildsOnEachRead(source))
        {
            ThrowIfMisdeclared(services);
            late.Arm();
            return;
        }

        var endpoints = source?.Endpoints ?? [];
        UncheckedNames.ThrowIfOnComponent(endpoints);
        ThrowIfMisdeclared(endpoints);
        // Only a matcher knows which endpoints are of one branch. A tenant's startup filters run before it has mapped any.
        var hasBranches = EndpointSources.HasBranches(source);
        if (hasBranches || endpoints.Count == 0)
        {
            late.Arm();
        }

        if (!hasBranches)
        {
            rules.Report(endpoints);
        }
    };

    private void ThrowIfMisdeclared(IReadOnlyList<Endpoint> endpoints)
    {
        foreach (var endpoint in endpoints.Where(UrlIndex.IsMatchable).Where(catalog.Endpoints.MayDeclare))
        {
            if (catalog.Endpoints.InfoOf(endpoint).Declaration.Error is { } error)
            {
                throw error;
            }
        }
    }

    private void ThrowIfMisdeclared(IServiceProvider services)
    {
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        foreach (var action in actions.Where(action => action.EndpointMetadata.OfType<ISelector>().Any()))
        {
            _ = catalog.Endpoints.InfoOf(action);
        }
    }
}
