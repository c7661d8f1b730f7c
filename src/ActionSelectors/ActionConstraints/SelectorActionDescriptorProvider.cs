using ActionSelectors.Matching.Caching;
using ActionSelectors.Matching.Declarations;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Options;

namespace ActionSelectors.ActionConstraints;

/// <summary>Hands selectors over to the matcher policy, so that MVC's constraint pass does not run for them as well.</summary>
internal sealed class SelectorActionDescriptorProvider(IOptions<MvcOptions> mvc, IOptions<ActionSelectorOptions> options)
    : IActionDescriptorProvider
{
    // OnProvidersExecuted runs in reverse order, so this sees what every other provider has made.
    public int Order => int.MinValue;

    public void OnProvidersExecuting(ActionDescriptorProviderContext context)
    {
    }

    public void OnProvidersExecuted(ActionDescriptorProviderContext context)
    {
        foreach (var action in context.Results.OfType<ControllerActionDescriptor>())
        {
            if (mvc.Value.EnableEndpointRouting)
            {
                MoveSelectorsToMetadata(action);
            }
            else if (options.Value.MatchParameters && action.ActionConstraints?.OfType<ISelector>().Any() != true)
            {
                action.ActionConstraints = [.. action.ActionConstraints ?? [], AppWideParameters.Instance];
                action.FilterDescriptors =
                    [.. action.FilterDescriptors, new FilterDescriptor(GuardFilter.Instance, FilterScope.Action)];
            }
        }
    }

    private static void MoveSelectorsToMetadata(ControllerActionDescriptor action)
    {
        action.FilterDescriptors = [.. action.FilterDescriptors.Where(d => d.Filter is not (GuardFilter or DiscardCheck))];
        if (action.ActionConstraints?.OfType<ISelector>().ToList() is not { Count: > 0 } selectors)
        {
            return;
        }

        action.ActionConstraints = [.. action.ActionConstraints.Where(constraint => constraint is not ISelector)];
        action.EndpointMetadata =
            [.. action.EndpointMetadata.Where(item => item is not (ISelector or OutputCacheKey)), .. selectors];
    }
}
