using ActionSelectors.Conditions;
using ActionSelectors.Declaring;
using ActionSelectors.Ranking;
using ActionSelectors.Reading;

namespace ActionSelectors.Selection;

/// <summary>Reads a request's body for the candidates that could win, and hands it to the one that does.</summary>
internal sealed class BodyStep(Budgets budgets, AppRules rules)
{
    /// <summary>The limits of all entries, or <see langword="null"/> if they disagree.</summary>
    public static BodyLimits? SharedLimits(Lineup lineup)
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

    /// <returns>The fault, or <see langword="null"/> if the contest can go on.</returns>
    public async ValueTask<BodyFault?> ReadAsync(Lineup lineup, RoutedBody body, BodyLimits? shared)
    {
        var findings = shared is null ? Finding.Of(lineup, isDecided: false).FindAll(finding => finding.CanWin) : null;
        var (budget, hasHeir) = shared is null ? Widest(findings!, body) : (budgets.Of(shared, body), false);
        var json = body.IsForm ? null : new JsonScan(PathsOf(lineup), budget.Json);
        var fault = await body.ReadAsync(budget, json);
        if (fault is null)
        {
            (lineup.Request.Form, lineup.Request.Json) = (body.Form, json);
            return null;
        }

        body.Release();
        if (hasHeir && fault is { IsLimit: true, StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            foreach (var finding in findings!.Where(finding => finding.Rank.Holds != Truth.Yes))
            {
                lineup.Drop(finding.Entrant);
            }

            lineup.Request.IgnoreBody();
            return null;
        }

        return fault;
    }

    public async ValueTask<BodyFault?> HandToAsync(Candidate winner, RoutedBody body) =>
        await body.HandToAsync(budgets.Of(winner.Limits, body))
        ?? (rules.JQuery.Has(Spellings.JQueryForm) && winner.Action is { Parameters.Count: > 0 } or { BoundProperties.Count: > 0 }
            && body.Form is { } form && RoutedForm.HasUnclosedBracket(form) ? BodyFault.UnclosedBracket : null);

    private static JsonPath PathsOf(Lineup lineup)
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
    private (BodyBudget Budget, bool HasHeir) Widest(List<Finding> findings, RoutedBody body)
    {
        var budget = WidestOf(findings);
        var others = findings.FindAll(finding => finding.Rank.Holds != Truth.Yes);
        if (others.Count == 0 || others.Count != findings.Count - 1
            || findings.Except(others).Single().Candidate is not { Declaration.HasOwn: true } heir)
        {
            return (budget, false);
        }

        var (theirs, its) = (WidestOf(others), body.SizeLimitOf(heir.Limits));
        return its <= theirs.Size
            ? (budget, false)
            : (budget with { Size = theirs.Size, SizeSetting = theirs.SizeSetting, ServerSize = its }, true);

        BodyBudget WidestOf(List<Finding> some) =>
            some.Select(f => budgets.Of(f.Candidate.Limits, body)).Aggregate(budgets.Widest);
    }
}
