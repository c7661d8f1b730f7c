using ActionSelectors.Matching;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>The actions on a request's URL, whatever their HTTP methods, and the others of their controllers.</summary>
internal sealed record UrlActions(List<EndpointInfo> Here, List<EndpointInfo> Elsewhere)
{
    /// <summary>The buttons that the actions here select by, or ask about.</summary>
    public IEnumerable<Field> Buttons =>
        Here.SelectMany(action => action.Buttons.Concat(ClickParameters.ButtonsOf(action))).SelectMany(button => button.Fields);

    public static UrlActions Around(List<EndpointInfo> reached, CandidateSelector selector, IServiceProvider services)
    {
        var controllers = reached.Select(action => action.Controller).ToHashSet();
        var all = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var related = all.OfType<ControllerActionDescriptor>().Where(action => controllers.Contains(action.ControllerTypeInfo));
        var relatives = related.Select(selector.Endpoints.InfoOf).ToList();

        // UseMvc and dynamic routes have no endpoints with routes, so there only the actions' own templates and names tell.
        var shapes = reached.Select(ShapeOf).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        var sameShape = relatives.Where(action => shapes.Contains(ShapeOf(action)!));
        var sameRoute = reached.SelectMany(action => selector.Urls.SharingUrlWith(action.Source));
        var here = reached.Concat(sameRoute).Concat(sameShape).DistinctBy(action => action.Identity).ToList();

        var methodsHere = here.Select(action => ActionNames.MethodOf(action.Source));
        return new UrlActions(here, [.. relatives.ExceptBy(methodsHere, action => ActionNames.MethodOf(action.Source))]);
    }

    private static string? ShapeOf(EndpointInfo info) =>
        info.Action is { } action ? UrlShape.Of(ActionEndpoint.For(action)) : null;
}
