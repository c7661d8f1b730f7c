using ActionSelectors.Matching.Requests;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.Matching.Conditions;

/// <summary>The client accepts one of the media types.</summary>
internal sealed class AcceptCondition(MediaTypeHeaderValue[] types)
    : Condition(ConditionKind.Value, new Field(HeaderNames.Accept, Sources.Headers))
{
    private readonly MediaTypeHeaderValue[] _sorted = [.. types.OrderBy(type => $"{type}", StringComparer.OrdinalIgnoreCase)];

    public MediaTypeHeaderValue[] Types { get; } = types;

    // A missing header fits */*.
    public override bool NeedsField => false;

    public override string TieBreaker => Describe(showValues: true);

    public override Truth Test(RequestValues request, ref Rank rank) =>
        request.IsPreflight ? Truth.Unknown : Truths.Of(BestMatch(request) is not null);

    public override long? Score(TieBreak step, RequestValues request) =>
        step == TieBreak.Accept ? BestMatch(request)?.Score : null;

    /// <summary>The type that the client wants most. Of equals it is the first in alphabetical order.</summary>
    public AcceptMatch? BestMatch(RequestValues request)
    {
        AcceptMatch? best = null;
        foreach (var type in _sorted)
        {
            if (AcceptMatch.Of(type, request) is { } match && match.Score > (best?.Score ?? -1))
            {
                best = match;
            }
        }

        return best;
    }

    public override string Describe(bool showValues) =>
        $"an Accept header that asks for {string.Join(" or ", Types.Select(type => $"'{type}'").Order(StringComparer.Ordinal))}";

    public override bool FollowsFrom(Condition other) => other is AcceptCondition accept && accept.Types.All(Types.Contains);
}
