using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Formatters;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>What selection needs to know of one endpoint, worked out once.</summary>
internal sealed class EndpointInfo(Endpoint endpoint, AppSettings settings, Func<EndpointInfo, Endpoint> prepare)
{
    private readonly MediaType[] _mvcJsonTypes = settings.ActionJson.MediaTypes;
    private readonly KeyValuePair<string, object?>[] _fixedRouteValues = FixedRouteValuesOf(endpoint);

    /// <summary>The endpoint as the app mapped it.</summary>
    public Endpoint Source => endpoint;

    /// <summary>The endpoint to run when this candidate wins.</summary>
    public Endpoint Endpoint => field ??= prepare(this);

    public ActionDescriptor? Action { get; } = endpoint.Metadata.GetMetadata<ActionDescriptor>();

    public Type? Controller => (Action as ControllerActionDescriptor)?.ControllerTypeInfo;

    public string Name => field ??= ActionNames.Of(endpoint);

    /// <summary>The name for responses, which leaves out the controller and the signature.</summary>
    public string PublicName => (Action as ControllerActionDescriptor)?.MethodInfo?.Name ?? Name;

    /// <summary>What stays the same when one action is reached by several routes.</summary>
    public object Identity => (object?)Action ?? endpoint;

    public Declaration Declaration { get; } = Declaration.Of(endpoint, settings);

    /// <summary>All its conditions, or <see langword="null"/> for a fallback action.</summary>
    public ConditionSet? Conditions => Declaration.AmongOverloads;

    public int Priority => Declaration.Priority;

    public ActionInputs Inputs => field ??= new(endpoint, Conditions ?? ConditionSet.AnyRequest, settings);

    /// <summary>The parameters that get a button's name, or the rest of it after a prefix.</summary>
    public (string Name, ParameterType Type)[] ClickTargets => field ??= [.. FindClickTargets()];

    /// <summary>One field for each name of its <see cref="Buttons"/>.</summary>
    public IEnumerable<Field> ButtonFields => Buttons.SelectMany(button => button.Fields);

    /// <summary>The buttons that select it.</summary>
    public ButtonCondition[] Buttons => field ??= [.. Declaration.Alone?.Conditions.OfType<ButtonCondition>() ?? []];

    /// <summary>Whether it selects by the <c>Accept</c> header.</summary>
    public bool Negotiates => Conditions?.Negotiates == true;

    /// <summary>The content types that MVC reads as JSON, if it is an action that selects by JSON.</summary>
    public MediaType[] JsonTypes => Action is not null && Conditions?.Sources.Has(Sources.Json) == true ? _mvcJsonTypes : [];

    public bool HasAppConstraint => Action?.ActionConstraints?.Any(AppConstraints.Include) == true;

    public DeclaredLimits Limits { get; } = DeclaredLimits.Of(endpoint);

    public Precedence Precedence { get; } = new(endpoint);

    /// <summary>Its HTTP methods. Empty means any.</summary>
    public string[] Methods { get; } = [.. endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? []];

    /// <summary>
    /// The content types by which it goes first. A handler's are left out, since they do not outrank selectors.
    /// </summary>
    public IReadOnlyList<string> ContentTypes =>
        Precedence.IsHandler ? [] : endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes ?? [];

    /// <summary>Whether routing offers it to a CORS preflight for one of its methods.</summary>
    public bool AcceptsPreflight { get; } = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.AcceptCorsPreflight == true;

    public bool Allows(string method)
    {
        foreach (var allowed in Methods)
        {
            if (HttpMethods.Equals(allowed, method))
            {
                return true;
            }
        }

        return Methods.Length == 0;
    }

    /// <summary>Its name, with as much more as tells it from <paramref name="others"/>.</summary>
    public string NameBeside(IEnumerable<EndpointInfo> others)
    {
        var sameName = others.Where(other => other.Name == Name && other.Identity != Identity);
        return ActionNames.Beside(endpoint, sameName.Select(other => other.Source));
    }

    /// <summary>Names each action once, for a log line.</summary>
    public static string ListNames(List<EndpointInfo> actions)
    {
        var byName = actions.ToLookup(action => action.Name);
        var names = actions.DistinctBy(action => action.Identity).Select(action => action.NameBeside(byName[action.Name]));
        return string.Join(", ", names);
    }

    public Rank Test(RequestValues request, bool hasOverloads) =>
        Declaration.InForce(hasOverloads)?.Test(request) ?? Rank.FallbackAction;

    /// <summary>Whether it would take the request whatever the client accepts.</summary>
    public bool HoldsWithoutAccept(RequestValues request) => !Negotiates && Test(request, hasOverloads: true).Holds != Truth.No;

    /// <summary>Puts in the route values that the URL has no say in. Folded overloads share those of the first.</summary>
    public void RestoreDefaults(RouteValueDictionary values)
    {
        foreach (var (name, value) in _fixedRouteValues)
        {
            values[name] = value;
        }
    }

    private IEnumerable<(string, ParameterType)> FindClickTargets()
    {
        foreach (var (parameter, _) in ClickParameters.Of(endpoint).Where(click => click.Marker.Name is null))
        {
            var type = Action is null
                ? new HandlerParameterType(parameter.ParameterType, isList: false, allowsEmpty: false)
                : ActionParameters.TypeOf(parameter, settings);
            yield return (parameter.Name!, type);
        }
    }

    private static KeyValuePair<string, object?>[] FixedRouteValuesOf(Endpoint endpoint) =>
        endpoint is RouteEndpoint { RoutePattern: var pattern }
            ? [.. pattern.Defaults.Where(pair => pattern.GetParameter(pair.Key) is null)]
            : [];
}
