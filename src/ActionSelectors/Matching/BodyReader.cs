using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching;

/// <summary>Reads a request's body for the candidates that could win, and hands it to the one that does.</summary>
internal sealed class BodyReader(LimitResolver limitResolver, AppSettings rules)
{
    /// <summary>The limits of all entries, or <see langword="null"/> if they disagree.</summary>
    public static DeclaredLimits? SharedLimits(CandidateList lineup)
    {
        var shared = lineup.Entries[0].Plan.SharedLimits;
        foreach (var entry in lineup.Entries)
        {
            if (entry.Plan.SharedLimits is not { } limits || !limits.AgreeWith(shared!, lineup.Request.HasJson))
            {
                return null;
            }
        }

        return shared;
    }

    /// <returns>The error, or <see langword="null"/> if the contest can go on.</returns>
    public async ValueTask<BodyError?> ReadAsync(CandidateList lineup, RoutedBody body, DeclaredLimits? shared)
    {
        var reports = shared is null ? CandidateReport.Of(lineup, isDecided: false).FindAll(report => report.CanWin) : null;
        var (budget, hasHeir) = shared is null ? Widest(reports!, body) : (limitResolver.Of(shared, body), false);
        var json = body.IsForm ? null : new JsonScan(PathsOf(lineup), budget.Json);
        var error = await body.ReadAsync(budget, json);
        if (error is null)
        {
            (lineup.Request.Form, lineup.Request.Json) = (body.Form, json);
            return null;
        }

        body.Release();
        if (hasHeir && error is { IsLimit: true, StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            foreach (var report in reports!.Where(report => report.Rank.Holds != Truth.Yes))
            {
                lineup.Drop(report.Candidate);
            }

            lineup.Request.IgnoreBody();
            return null;
        }

        return error;
    }

    public async ValueTask<BodyError?> HandToAsync(EndpointInfo winner, RoutedBody body) =>
        await body.HandToAsync(limitResolver.Of(winner.Limits, body))
        ?? (rules.JQuery.Has(Spellings.JQueryForm) && winner.Action is { Parameters.Count: > 0 } or { BoundProperties.Count: > 0 }
            && body.Form is { } form && RoutedForm.HasUnclosedBracket(form) ? BodyError.UnclosedBracket : null);

    private static JsonPath PathsOf(CandidateList lineup)
    {
        JsonPath? only = null;
        foreach (var entry in lineup.Entries)
        {
            if (entry.Plan.Sources.Has(Sources.Json))
            {
                if (only is not null)
                {
                    return JsonPath.RootOf(lineup.Entries.ToArray().SelectMany(e => e.Plan.NamesIn(Sources.Json)));
                }

                only = entry.Plan.JsonRoot;
            }
        }

        return only!;
    }

    // An action that is selected without the body, and allows more than those that need it, is their heir: a body that is
    // too large for them is its own. So it does not widen the read.
    private (EffectiveLimits Budget, bool HasHeir) Widest(List<CandidateReport> reports, RoutedBody body)
    {
        var budget = WidestOf(reports);
        var others = reports.FindAll(report => report.Rank.Holds != Truth.Yes);
        if (others.Count == 0 || others.Count != reports.Count - 1
            || reports.Except(others).Single().Info is not { Declaration.HasOwn: true } heir)
        {
            return (budget, false);
        }

        var (theirs, its) = (WidestOf(others), body.SizeLimitOf(heir.Limits));
        return its <= theirs.Size
            ? (budget, false)
            : (budget with { Size = theirs.Size, SizeSetting = theirs.SizeSetting, ServerSize = its }, true);

        EffectiveLimits WidestOf(List<CandidateReport> some) =>
            some.Select(f => limitResolver.Of(f.Info.Limits, body)).Aggregate(limitResolver.Widest);
    }
}
