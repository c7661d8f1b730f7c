using ActionSelectors.Caching;
using ActionSelectors.Forms;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching;

/// <summary>What selection needs to know of one endpoint, worked out once.</summary>
internal sealed class Candidate
{
    private readonly int[] _constraintStages;

    public Candidate(Endpoint endpoint, bool matchParameters, bool usesOutputCache)
    {
        Action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        Name = ActionNames.Of(endpoint);
        Conditions = SelectorReader.Read(endpoint, matchParameters);
        Limits = FormLimits.Of(endpoint);
        Precedence = new Precedence(endpoint);
        HandlerClicks = Binding.HandlerClicks.Of(endpoint);
        Source = endpoint;
        Endpoint = usesOutputCache && Conditions is not null ? CacheKeyPolicy.AddTo(endpoint, Conditions) : endpoint;
        _constraintStages = OtherConstraints.Stages(Action);

        FixedRouteValues = endpoint is RouteEndpoint { RoutePattern: var pattern }
            ? [.. pattern.Defaults.Where(pair => pattern.GetParameter(pair.Key) is null)]
            : [];

        var fields = Conditions?.Fields ?? [];
        VaryHeaders =
        [
            .. fields.Where(field => field.Sources.HasFlag(Sources.Headers)).Select(field => field.Name),
            .. fields.Where(field => field.Sources.HasFlag(Sources.Cookies)).Select(_ => HeaderNames.Cookie),
        ];
    }

    /// <summary>The endpoint as the app mapped it.</summary>
    public Endpoint Source { get; }

    /// <summary>The endpoint to run when this candidate wins.</summary>
    public Endpoint Endpoint { get; }

    public ActionDescriptor? Action { get; }

    public string Name { get; }

    /// <summary>The name for responses, which leaves out the controller and the signature.</summary>
    public string PublicName => (Action as ControllerActionDescriptor)?.MethodInfo.Name ?? Name;

    /// <summary>The conditions, or <see langword="null"/> for a plain endpoint.</summary>
    public ConditionSet? Conditions { get; }

    public FormLimits Limits { get; }

    public Precedence Precedence { get; }

    /// <summary>The <c>[FromButton]</c> parameters of a minimal API handler.</summary>
    public FromButtonAttribute[] HandlerClicks { get; }

    public bool HasOtherConstraints => _constraintStages.Length > 0;

    /// <summary>The route values that the URL has no say in.</summary>
    public KeyValuePair<string, object?>[] FixedRouteValues { get; }

    /// <summary>The request headers that its conditions read.</summary>
    public string[] VaryHeaders { get; }

    /// <summary>The conditions in force, given whether other candidates have the same precedence.</summary>
    public ConditionSet? ConditionsAmong(bool rivals) =>
        rivals || Conditions is not { OnlyAmongRivals: true } ? Conditions : null;

    public Standing Test(ref RequestValues request, bool hasRivals) =>
        ConditionsAmong(hasRivals)?.Test(ref request) ?? Standing.Plain;

    /// <summary>
    /// Settles equal ranks as MVC would: of two actions, the one that passed a constraint in an earlier stage wins.
    /// </summary>
    public int CompareConstraints(Candidate other)
    {
        var (ours, theirs) = (_constraintStages, other._constraintStages);
        var same = ours.AsSpan().CommonPrefixLength(theirs);
        return same < ours.Length && same < theirs.Length
            ? theirs[same].CompareTo(ours[same])
            : ours.Length.CompareTo(theirs.Length);
    }
}
