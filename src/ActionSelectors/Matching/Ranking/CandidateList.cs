using System.Runtime.InteropServices;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>
/// The candidates of one request, best route first. Routes that the framework ranks equal make a tier, and selectors choose
/// within a tier. Whoever rejects a candidate removes it here, and the list is then ranked again.
/// </summary>
internal sealed class CandidateList
{
    private readonly List<RouteMatch> _routes = [];
    private readonly HashSet<Candidate> _removed = [];
    private string? _method;

    public RequestValues Request { get; } = new();

    public ReadOnlySpan<RouteMatch> Routes => CollectionsMarshal.AsSpan(_routes);

    /// <summary>The method that a CORS preflight announces, if the list is filtered by method.</summary>
    public string? PreflightMethod { get; private set; }

    /// <summary>Whether it has all that the request could reach. MVC shows a constraint one tier at a time.</summary>
    public bool SeesAllRoutes { get; set; }

    /// <summary>Whether a route that is not in the list would take the request if no candidate did.</summary>
    public bool HasUnseenRoute { get; set; }

    public bool Negotiates => _routes.Exists(static route => route.Group.Negotiates);

    /// <summary>Whether an action that is not in the list would take the request, whatever the client accepts.</summary>
    public bool HasUnseenForAnyAccept { get; set; }

    /// <summary>The body, once it has been read for these candidates.</summary>
    public RoutedBody? Body { get; set; }

    /// <summary>Why the body could not be read. It counts only if a candidate that needs the body would win.</summary>
    public BodyError? BodyError { get; set; }

    public IEnumerable<Candidate> All => Enumerable.Range(0, _routes.Count).SelectMany(MembersOf);

    public CandidateList Reset(HttpRequest? request, string? announcedMethod = null)
    {
        _routes.Clear();
        _removed.Clear();
        _method = null;
        PreflightMethod = null;
        SeesAllRoutes = false;
        HasUnseenForAnyAccept = false;
        HasUnseenRoute = false;
        Body = null;
        BodyError = null;
        Request.Reset(request, announcedMethod);
        return this;
    }

    /// <summary>Leaves out what <c>HttpMethodMatcherPolicy</c> will. Beside a dynamic route, it has yet to run.</summary>
    public void FilterByMethod(string method, string? preflightMethod)
    {
        _method = method;
        PreflightMethod = preflightMethod;
    }

    /// <summary>Adds a route. They must come in the order of their scores.</summary>
    public void Add(OverloadGroup group, RouteValueDictionary? values, int score, bool isFallbackRoute = false)
    {
        var tier = _routes.Count;
        if (Routes is [.., var last]
            && (last.Score == score || group.Precedence.DiffersOnlyInInferredContentType(last.Group.Precedence)))
        {
            tier = last.Tier;
        }

        _routes.Add(new RouteMatch(group, values, score, tier, isFallbackRoute));
        if (group.JsonTypes.Length > 0)
        {
            Request.JsonTypes = group.JsonTypes;
        }
    }

    public void Remove(Candidate candidate) => _removed.Add(candidate);

    public bool Contains(Candidate candidate)
    {
        var isRemoved = _removed.Count > 0 && _removed.Contains(candidate);
        return !isRemoved && AllowsMethod(candidate.Info);
    }

    public RouteMatch RouteOf(Candidate candidate) => _routes[candidate.RouteIndex];

    /// <summary>A copy of the route values that the candidate would have alone.</summary>
    public RouteValueDictionary OwnValues(Candidate candidate)
    {
        var values = new RouteValueDictionary(RouteOf(candidate).Values);
        candidate.Info.RestoreDefaults(values);
        return values;
    }

    /// <summary>The index after the last route of a tier.</summary>
    public int EndOf(int tier)
    {
        var end = tier + 1;
        while (end < _routes.Count && _routes[end].Tier == tier)
        {
            end++;
        }

        return end;
    }

    public IEnumerable<Candidate> InTier(int tier) => Enumerable.Range(tier, EndOf(tier) - tier).SelectMany(MembersOf);

    /// <summary>The best tier that has a candidate.</summary>
    public int? FirstTier()
    {
        for (var tier = 0; tier < _routes.Count; tier = EndOf(tier))
        {
            if (HasAtLeast(1, tier, static _ => true))
            {
                return tier;
            }
        }

        return null;
    }

    public bool HasOverloads(int tier) => HasAtLeast(2, tier, static _ => true);

    public bool HasSelectors(int tier) => HasOverloads(tier)
        ? HasAtLeast(1, tier, static info => info.Conditions is not null)
        : HasAtLeast(1, tier, static info => info.Declaration.Alone is not null);

    /// <summary>Whether the tier of any route before that index has selectors.</summary>
    public bool HasSelectorsBefore(int route) => _routes.Take(route).Any(each => HasSelectors(each.Tier));

    /// <summary>Whether a candidate of the tier has conditions that it would not have alone.</summary>
    public bool DependsOnOverloads(int tier)
    {
        foreach (var route in Routes[tier..EndOf(tier)])
        {
            if (route.Group.DependsOnOverloads)
            {
                return HasOverloads(tier);
            }
        }

        return false;
    }

    /// <summary>The conditions that are in force for the candidate, or <see langword="null"/> if it has none.</summary>
    public ConditionSet? ConditionsOf(Candidate candidate) =>
        candidate.Info.Declaration.InForce(HasOverloads(RouteOf(candidate).Tier));

    /// <summary>Gives the one <see cref="Request"/> a route's values, so that the route's members can be tested.</summary>
    public RequestValues PointRequestAt(int route)
    {
        var negotiates = _routes[route].Group.Negotiates;
        Request.HasSiblingForAnyAccept = negotiates && (HasUnseenForAnyAccept || HasSiblingForAnyAccept(route));
        Request.RouteValues = _routes[route].Values;
        return Request;
    }

    private IEnumerable<Candidate> MembersOf(int route) =>
        _routes[route].Group.Members.Select(member => new Candidate(member, route)).Where(Contains);

    private bool AllowsMethod(EndpointInfo info)
    {
        var method = PreflightMethod is not null && info.AcceptsPreflight ? PreflightMethod : _method;
        return method is null || info.Allows(method);
    }

    private bool HasAtLeast(int count, int tier, Func<EndpointInfo, bool> counts)
    {
        for (var i = tier; i < _routes.Count && _routes[i].Tier == tier; i++)
        {
            foreach (var member in _routes[i].Group.Members)
            {
                if (Contains(new(member, i)) && counts(member))
                {
                    count--;
                }

                if (count == 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // The sibling may be in a lower tier: Index() without [HttpGet] still serves browsers beside [HttpGet, AcceptHeader] Csv().
    private bool HasSiblingForAnyAccept(int route)
    {
        var own = _routes[route];
        for (var i = own.Tier; i < _routes.Count && own.Group.Precedence.SharesRouteWith(_routes[i].Group.Precedence); i++)
        {
            Request.RouteValues = _routes[i].Values;
            foreach (var member in _routes[i].Group.Members)
            {
                var isSibling = _routes[i].IsFallbackRoute == own.IsFallbackRoute && Contains(new(member, i));
                if (isSibling && member.HoldsWithoutAccept(Request))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
