using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Ranking;

/// <summary>An endpoint that a request has reached.</summary>
/// <param name="Info">The endpoint.</param>
/// <param name="RouteIndex">The index in <see cref="CandidateList.Routes"/> of the route that led to it.</param>
internal readonly record struct Candidate(EndpointInfo Info, int RouteIndex);

/// <summary>A candidate whose selectors hold, or may hold.</summary>
internal readonly record struct RankedCandidate(Candidate Candidate, Rank Rank)
{
    public EndpointInfo Info => Candidate.Info;

    /// <summary>Its conditions. A fallback action has none, and no step that asks for them sees one.</summary>
    public ConditionSet Conditions => Info.Conditions!;

    public RequestValues PointRequestHere(CandidateList candidates) => candidates.PointRequestAt(Candidate.RouteIndex);
}

/// <summary>A route that fits the request's URL.</summary>
/// <param name="Group">Its endpoints.</param>
/// <param name="Values">Their route values.</param>
/// <param name="Score">The framework's rank, where less is better.</param>
/// <param name="Tier">The index of the first route that the framework ranks equal.</param>
/// <param name="IsFallbackRoute">Whether it comes from one of the <c>MapFallback</c> methods.</param>
internal readonly record struct RouteMatch(
    OverloadGroup Group, RouteValueDictionary? Values, int Score, int Tier, bool IsFallbackRoute);
