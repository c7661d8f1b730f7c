using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>Shows other policies some of a lineup's candidates, in a set of their own.</summary>
internal sealed class Trial(CandidateList lineup)
{
    private CandidateSet _single = NewSingle();

    /// <summary>The candidates of the latest trial, as the policies have left them.</summary>
    public CandidateSet Last { get; private set; } = null!;

    private HttpContext Context => lineup.Request.Context;

    /// <summary>As routing does, it stops at a policy that sets an endpoint.</summary>
    public static async ValueTask RunAsync(HttpContext context, CandidateSet set, IEndpointSelectorPolicy[] policies)
    {
        for (var i = 0; i < policies.Length && context.GetEndpoint() is null; i++)
        {
            await policies[i].ApplyAsync(context, set);
        }
    }

    public void Clear()
    {
        // A policy may have expanded it.
        Last = _single = _single.Count == 1 ? _single : NewSingle();
        _single.ReplaceEndpoint(0, null, null);
    }

    public void Stage(Candidate entrant)
    {
        var entry = lineup[entrant];
        Last = _single = _single.Count == 1 ? _single : NewSingle();
        _single.ReplaceEndpoint(
            0, entrant.Info.Endpoint, entry.Plan.Members.Length > 1 ? WithOwnDefaults(entrant, entry.Values) : entry.Values);
        _single.SetValidity(0, true);
    }

    public async ValueTask<bool> PassesAsync(Candidate entrant, IEndpointSelectorPolicy[] policies)
    {
        Stage(entrant);
        await RunAsync(Context, Last, policies);
        return !TakeBackRefusal() && HasValid(Last, 0);
    }

    public async ValueTask<List<Candidate>> SurvivorsAsync(List<Candidate> group, IEndpointSelectorPolicy[] policies)
    {
        // Each gets route values of its own, by which it is known again even if a policy replaces its endpoint.
        var values = group.ConvertAll(entrant => WithOwnDefaults(entrant, new(lineup[entrant].Values))!);
        var set = Last = new CandidateSet(
            [.. group.Select(e => e.Info.Endpoint)], [.. values], [.. group.Select(e => lineup[e].Score)]);
        await RunAsync(Context, set, policies);
        var valid = Enumerable.Range(0, TakeBackRefusal() ? 0 : set.Count).Where(set.IsValidCandidate).ToList();
        return [.. group.Where((_, at) => valid.Exists(i => set.Count == group.Count ? i == at : set[i].Values == values[at]))];
    }

    /// <summary>
    /// Runs a trial of candidates that may not win. A policy may note what it accepted in a feature, and then take the matter
    /// as settled, so such features are removed again. The request's own, such as a parsed form, stay.
    /// </summary>
    public async ValueTask<T> WithoutTraceAsync<T>(Func<ValueTask<T>> trial)
    {
        var before = Context.Features.Select(feature => feature.Key).ToList();
        var result = await trial();
        foreach (var type in Context.Features.Select(feature => feature.Key).Except(before).ToList())
        {
            if (type.Namespace != typeof(IFormFeature).Namespace)
            {
                Context.Features[type] = null;
            }
        }

        return result;
    }

    private static CandidateSet NewSingle() => new([null!], [null!], [0]);

    private static bool HasValid(CandidateSet set, int from) =>
        from < set.Count && (set.IsValidCandidate(from) || HasValid(set, from + 1));

    private static RouteValueDictionary? WithOwnDefaults(Candidate entrant, RouteValueDictionary? values)
    {
        foreach (var (name, value) in entrant.Info.FixedRouteValues)
        {
            values?[name] = value;
        }

        return values;
    }

    private bool TakeBackRefusal()
    {
        var isRefused = Context.GetEndpoint() is not null;
        if (isRefused)
        {
            Context.SetEndpoint(null);
        }

        return isRefused;
    }
}
