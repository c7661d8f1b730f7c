using ActionSelectors.Matching.Ranking;

namespace ActionSelectors.Matching;

/// <summary>Speaks for whatever else has a say in routing, and drops from the lineup the candidates that it rejects.</summary>
internal interface IReferee
{
    CandidateList CandidateList { get; }

    /// <summary>Whether the lineup has all that the request could reach. MVC shows a constraint one tier at a time.</summary>
    bool SeesAllRoutes { get; }

    /// <summary>Asks about every candidate. That is slow, and a second call does nothing.</summary>
    /// <returns>Whether any was dropped.</returns>
    ValueTask<bool> VetAllAsync();

    /// <summary>Asks about the leaders.</summary>
    /// <returns>Whether any candidate was dropped, so that the verdict does not stand.</returns>
    ValueTask<bool> OverrulesAsync(SelectionResult verdict);
}
