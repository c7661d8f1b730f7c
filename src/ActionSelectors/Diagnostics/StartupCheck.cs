using ActionSelectors.Matching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// Reads every endpoint's selectors once the app has mapped them, so that faults show before the first request.
/// </summary>
internal sealed class StartupCheck(Selection selection) : IStartupFilter
{
    public static void Run(IServiceProvider services, Selection selection)
    {
        var endpoints = (services.GetService<EndpointDataSource>()?.Endpoints ?? []).Where(UrlIndex.IsMatchable);
        if (services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            var actions = services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
            endpoints = endpoints.Concat(actions.OfType<ControllerActionDescriptor>().Select(ActionEndpoint.For));
        }

        var conflicts = new Conflicts(selection.Logger);
        foreach (var url in endpoints.GroupBy(UrlShape.Of, selection.Plans.CandidateOf, StringComparer.OrdinalIgnoreCase))
        {
            conflicts.Report([.. url]);
        }
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        Run(app.ApplicationServices, selection);
    };
}
