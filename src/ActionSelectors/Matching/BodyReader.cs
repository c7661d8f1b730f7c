using ActionSelectors.Common;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching;

/// <summary>Reads a request's body for the candidates that could win, and hands it to the one that does.</summary>
internal sealed class BodyReader(LimitResolver resolver, AppSettings settings)
{
    /// <summary>Gives the candidates the body's values, or else their <see cref="CandidateList.BodyError"/>.</summary>
    public async ValueTask ReadAsync(CandidateList candidates)
    {
        var request = candidates.Request;
        var body = RoutedBody.Of(request.Context, request.HasForm);
        var (limits, tooLargeFor) = LimitsFor(candidates, body);
        var json = body.IsForm ? null : new JsonScan(PathsOf(candidates, limits.Json), limits.Json);
        var error = await body.ReadAsync(limits, json);
        if (error is null)
        {
            request.Form = body.Form;
            request.Json = json;
            candidates.Body = body;
            return;
        }

        body.Release();
        if (tooLargeFor is not null && error is { IsLimit: true, StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            tooLargeFor.ForEach(report => candidates.Remove(report.Candidate));
            request.IgnoreBody();
        }
        else if (request.Context.IsReExecuted())
        {
            // An error page is on its way, and refusing the body would hide it.
            request.IgnoreBody();
        }
        else
        {
            candidates.BodyError = error;
        }
    }

    /// <summary>Holds the body to the winner's own limits. If there is no winner, it leaves the body as if unread.</summary>
    public async ValueTask<BodyError?> HandOverAsync(CandidateList candidates, RankResult result)
    {
        var body = candidates.Body!;
        var isErrorPage = candidates.Request.Context.IsReExecuted();
        if (result.Best is [var winner] && !isErrorPage && !IsCatchAll(candidates, winner))
        {
            var error = await body.HandToAsync(resolver.Of(winner.Info.Limits, body));
            return error ?? CheckFieldNames(winner.Info, candidates.Request);
        }

        // An error page may still use the parsed form.
        if (!(isErrorPage && body.IsForm))
        {
            body.Release();
        }

        return null;
    }

    // A proxy never parses the form, so the parser's limits are not its own.
    private static bool IsCatchAll(CandidateList candidates, Candidate winner) =>
        candidates.RouteOf(winner).IsFallbackRoute && candidates.ConditionsOf(winner) is null;

    /// <summary>The limits of all candidates, or <see langword="null"/> if they disagree.</summary>
    private static DeclaredLimits? SharedLimits(CandidateList candidates)
    {
        var shared = candidates.Routes[0].Group.SharedLimits;
        foreach (var route in candidates.Routes)
        {
            if (route.Group.SharedLimits is not { } limits || !limits.AgreeWith(shared!, candidates.Request.HasJson))
            {
                return null;
            }
        }

        return shared;
    }

    private static JsonPath PathsOf(CandidateList candidates, JsonSettings json)
    {
        JsonPath? only = null;
        foreach (var route in candidates.Routes)
        {
            if (!route.Group.Sources.Has(Sources.Json))
            {
                continue;
            }

            if (only is not null)
            {
                return JsonPath.RootOf(candidates.Routes.ToArray().SelectMany(each => each.Group.JsonPaths), json);
            }

            only = route.Group.JsonRoot(json);
        }

        return only!;
    }

    // JQueryFormValueProviderFactory throws on a name such as items[0, which the form's parser accepts.
    private BodyError? CheckFieldNames(EndpointInfo winner, RequestValues request)
    {
        var bindsValues = winner.Action is { Parameters.Count: > 0 } or { BoundProperties.Count: > 0 };
        if (!bindsValues || !settings.JQuery.Has(Spellings.JQueryForm) || request.Form is not { } form)
        {
            return null;
        }

        return request.HasBrackets && RoutedForm.HasUnclosedBracket(form) ? BodyError.UnclosedBracket : null;
    }

    /// <returns>The limits to read under, and the candidates that merely drop out if the body is too large for those.</returns>
    private (EffectiveLimits Limits, List<CandidateReport>? TooLargeFor) LimitsFor(CandidateList candidates, RoutedBody body)
    {
        if (SharedLimits(candidates) is { } shared)
        {
            return (resolver.Of(shared, body), null);
        }

        var possible = CandidateReport.WithoutBody(candidates).FindAll(report => report.CanWin);
        var widest = WidestOf(possible, body);
        var needBody = possible.FindAll(report => report.Rank.Holds != Truth.Yes);
        if (needBody.Count == 0 || possible.Except(needBody).ToList() is not [{ Info.Declaration.HasOwn: true } selected])
        {
            return (widest, null);
        }

        // One action is selected without the body, as an upload may be. If it allows more than those that need the body, a
        // body that is too large for them is its own, so it does not widen the read.
        var theirs = WidestOf(needBody, body);
        var ownSize = body.SizeLimitOf(selected.Info.Limits);
        if (ownSize <= theirs.Size)
        {
            return (widest, null);
        }

        return (widest with { Size = theirs.Size, SizeSetting = theirs.SizeSetting, ServerSize = ownSize }, needBody);
    }

    private EffectiveLimits WidestOf(List<CandidateReport> reports, RoutedBody body) =>
        reports.Select(report => resolver.Of(report.Info.Limits, body)).Aggregate(resolver.Widest);
}
