using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Hosting;

namespace ActionSelectors.Diagnostics;

/// <summary>In Development, adds <see cref="LostClickFilter"/> to the actions of an app in which any has a selector.</summary>
internal sealed class LostClickSetup(IServiceProvider services) : IActionDescriptorProvider
{
    // OnProvidersExecuting runs in order, so ControllerActionDescriptorProvider's actions are there by now.
    public int Order => int.MaxValue;

    public void OnProvidersExecuting(ActionDescriptorProviderContext context)
    {
        var actions = context.Results.OfType<ControllerActionDescriptor>().ToList();
        if (services.GetService<IHostEnvironment>()?.IsDevelopment() != true || !actions.Exists(HasSelector))
        {
            return;
        }

        var filter =
            new FilterDescriptor(new LostClickFilter(services.GetRequiredService<EndpointCatalog>()), FilterScope.Last);
        actions.ForEach(action => action.FilterDescriptors = [.. action.FilterDescriptors, filter]);
    }

    public void OnProvidersExecuted(ActionDescriptorProviderContext context)
    {
    }

    private static bool HasSelector(ActionDescriptor action) => action.ActionConstraints?.OfType<ISelector>().Any() == true;
}
