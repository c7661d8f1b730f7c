using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Testing;

/// <summary>What became of a route test's request. It is one of the four types in here.</summary>
internal abstract record RouteOutcome
{
    private RouteOutcome()
    {
    }

    /// <summary>How each candidate fared, if selectors were asked.</summary>
    public List<CandidateReport> Reports { get; init; } = [];

    /// <summary>An endpoint would run.</summary>
    /// <param name="Endpoint">The endpoint.</param>
    /// <param name="IsFallback">Whether one of the <c>MapFallback</c> methods led to it.</param>
    /// <param name="Arguments">The compared arguments, if it is the expected action.</param>
    public sealed record Matched(Endpoint Endpoint, bool IsFallback, Dictionary<string, object?> Arguments) : RouteOutcome;

    /// <summary>Routing itself answers.</summary>
    /// <param name="Status">The status.</param>
    /// <param name="By">The endpoint of the refusal, or <see langword="null"/> if routing found nothing.</param>
    public sealed record Refused(int Status, Endpoint? By) : RouteOutcome;

    /// <summary>Middleware answered, and no endpoint ran.</summary>
    /// <param name="Answer">Its answer.</param>
    /// <param name="HasEndpoint">Whether routing had set an endpoint.</param>
    public sealed record Served(MiddlewareAnswer Answer, bool HasEndpoint) : RouteOutcome;

    /// <summary>Routing threw, or was never reached.</summary>
    public sealed record Failed(string Cause) : RouteOutcome;
}
