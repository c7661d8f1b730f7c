using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>The actions on a request's URL, whatever their HTTP methods, and the others of their controllers.</summary>
internal sealed record UrlActions(List<EndpointInfo> Here, List<EndpointInfo> Elsewhere)
{
    private static readonly ConditionalWeakTable<IReadOnlyList<ActionDescriptor>, ILookup<Type?, ActionDescriptor>> ByController =
        [];

    /// <summary>The buttons that the actions here select by, or ask about.</summary>
    public Field[] Buttons { get; } = [.. Here.SelectMany(ButtonsOf)];

    public static IEnumerable<Field> ButtonsOf(EndpointInfo action) =>
        action.ButtonFields.Concat(action.Inputs.AskedButtons);

    /// <summary>Whether the action may be the one that shows a form.</summary>
    public static bool IsPage(EndpointInfo action) => action.Buttons.Length == 0 && action.Allows(HttpMethods.Get);

    public static UrlActions Around(List<EndpointInfo> reached, EndpointCatalog catalog, IServiceProvider services)
    {
        var controllers = reached.Select(action => action.Controller).OfType<Type>().Distinct();
        var relatives = controllers.SelectMany(controller => Of(controller, catalog, services)).ToList();

        // UseMvc and dynamic routes have no endpoints with routes, so there only the actions' own templates and names tell.
        var shapes = reached.Select(ShapeOf).OfType<string>().ToHashSet(StringComparer.OrdinalIgnoreCase);
        var sameShape = relatives.Where(action => shapes.Contains(ShapeOf(action)!));
        var sameRoute = reached.SelectMany(action => catalog.Urls.SharingUrlWith(action.Source));
        var here = reached.Concat(sameRoute).Concat(sameShape).DistinctBy(action => action.Identity).ToList();

        var methodsHere = here.Select(action => ActionNames.MethodOf(action.Source));
        return new UrlActions(here, [.. relatives.ExceptBy(methodsHere, action => ActionNames.MethodOf(action.Source))]);
    }

    /// <summary>The actions of one controller.</summary>
    public static IEnumerable<EndpointInfo> Of(Type controller, EndpointCatalog catalog, IServiceProvider services)
    {
        var all = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var byController = ByController.GetValue(all, static actions => actions.ToLookup(ControllerOf));
        return byController[controller].Select(catalog.Endpoints.InfoOf);
    }

    /// <summary>Whether an action that is elsewhere shares its URL with a page, whose form needs it to stay there.</summary>
    public bool HasPage(EndpointInfo action) =>
        Elsewhere.Exists(other =>
            IsPage(other) && string.Equals(ShapeOf(other), ShapeOf(action), StringComparison.OrdinalIgnoreCase));

    private static Type? ControllerOf(ActionDescriptor action) => (action as ControllerActionDescriptor)?.ControllerTypeInfo;

    private static string? ShapeOf(EndpointInfo info) =>
        info.Action is { } action ? UrlShape.KeyOf(ActionEndpoint.For(action)) : null;
}
