using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>The one call of each later policy with all candidates, which the framework promises them.</summary>
/// <param name="Call">What came of it.</param>
/// <param name="Input">What the policies were given.</param>
internal readonly record struct SharedCall(PolicyCall Call, SharedCall.Given Input)
{
    public enum Given
    {
        /// <summary>All that the framework offered, since its best routes have no selector.</summary>
        Unchanged,

        /// <summary>The candidates whose selectors hold.</summary>
        Holding,

        /// <summary>Also candidates whose selectors do not hold.</summary>
        WithFailed,
    }

    /// <summary>Whether a policy has put something else in place of the candidates, and that stands.</summary>
    public bool IsFinal
    {
        get
        {
            // An answer for a candidate that does not hold, such as a 402, must not reach a request for another.
            var mayBeForFailed = Input == Given.WithFailed && Call.ResumeAt is null && Call.HasValid;
            return Call.ReplacesSelection && !mayBeForFailed;
        }
    }

    /// <param name="workspace">The request.</param>
    /// <param name="set">The framework's own set.</param>
    /// <param name="policies">The later policies.</param>
    /// <param name="ranked">How ranking ended, or <see langword="null"/> for a preflight, which is not ranked.</param>
    public static async ValueTask<SharedCall> MakeAsync(
        Workspace workspace, CandidateSet set, IEndpointSelectorPolicy[] policies, RankResult? ranked)
    {
        var given = List(workspace.Input, set, ranked);
        return new SharedCall(await workspace.CallAsync(policies), given);
    }

    private static Given List(PolicyInput input, CandidateSet set, RankResult? ranked)
    {
        if (input.StartsWithoutSelectors())
        {
            input.AddAll(set);
            return Given.Unchanged;
        }

        if (ranked is null or { Outcome: RankOutcome.NoMatch })
        {
            input.AddAll(set);
            return Given.WithFailed;
        }

        var hasFailed = input.AddBestFirst(ranked.Value);
        return hasFailed ? Given.WithFailed : Given.Holding;
    }
}
