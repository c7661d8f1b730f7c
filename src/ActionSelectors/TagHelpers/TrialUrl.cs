using System.Net.Mime;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.TagHelpers;

/// <summary>What a click would run.</summary>
/// <param name="Request">The button, with the hidden fields that selectors look at.</param>
/// <param name="Sure">The best of the actions that are sure to match. Several are a tie.</param>
/// <param name="Unsure">Those that may match too, by a field that the user fills in, a header or the app's own code.</param>
internal sealed record TrialClick(RequestValues Request, List<EndpointInfo> Sure, List<EndpointInfo> Unsure)
{
    public List<EndpointInfo> Reached { get; } = Sure.Count == 1 ? [.. Sure, .. Unsure] : Unsure;
}

/// <summary>Tries a form's clicks on one URL. It runs no <c>Matches</c> or constraint of the app's.</summary>
internal sealed class TrialUrl(HttpContext page, ClickTarget target, RenderedForm form, EndpointCatalog catalog)
{
    private readonly HttpRequest _request = RequestFor(page, target);
    private readonly CandidateList _candidates = new();

    /// <summary>The hidden fields that have a name which some candidate selects by.</summary>
    public List<FormControl> HiddenFields { get; private set; } = [];

    public static async Task<TrialUrl> MatchAsync(
        HttpContext page, ClickTarget target, RenderedForm form, EndpointCatalog catalog)
    {
        var url = new TrialUrl(page, target, form, catalog);
        await url.FindCandidatesAsync();
        return url;
    }

    public TrialClick Click(FormControl button)
    {
        var request = Send(button);
        var unsure = new List<EndpointInfo>();
        for (var tier = 0; tier < _candidates.Routes.Length; tier = _candidates.EndOf(tier))
        {
            var sure = new List<RankedCandidate>();
            foreach (var candidate in _candidates.InTier(tier))
            {
                if (RankIfSure(candidate) is { } rank)
                {
                    sure.Add(new(candidate, rank));
                }
                else if (!CannotMatch(candidate.Info, button.Field, request))
                {
                    unsure.Add(candidate.Info);
                }
            }

            if (sure.Count > 0)
            {
                return new TrialClick(request, BestOf(sure), unsure);
            }
        }

        return new TrialClick(request, [], unsure);
    }

    /// <summary>The actions on the URL, for any method and encoding that a form can have.</summary>
    public async Task<UrlActions> FindActionsAsync()
    {
        var post = target with { Method = HttpMethods.Post, ContentType = MediaTypeNames.Application.FormUrlEncoded };
        ClickTarget[] ways =
            [post, post with { ContentType = MediaTypeNames.Multipart.FormData }, post with { Method = HttpMethods.Get }];
        var actions = new List<EndpointInfo>();
        foreach (var way in ways)
        {
            var found = await RouteFinder.FindAsync(RequestFor(page, way).HttpContext);
            actions.AddRange(found.Select(candidate => catalog.Endpoints.InfoOf(candidate.Endpoint)));
        }

        return UrlActions.Around(actions, catalog, page.RequestServices);
    }

    // More fields can only add to what such a condition finds. Headers differ between the page's request and the click.
    private static bool IsDecidedByMarkup(Condition condition)
    {
        var readsClient = condition.Fields.Any(field => (field.Sources & (Sources.Headers | Sources.Cookies)) != 0);
        return condition.AlwaysHolds || (condition.NeedsField && !condition.RunsAppCode && !readsClient);
    }

    // The user may fill in any field, but can click no second button, and cannot change the value of this one.
    private static bool CannotMatch(EndpointInfo action, SentField click, RequestValues request)
    {
        var failed = action.Declaration.Alone?.BuiltInFailedBy(request) ?? [];
        return failed.Any(condition => condition is ButtonCondition || IsOnlyAbout(condition, click));
    }

    private static bool IsOnlyAbout(Condition condition, SentField click) =>
        condition.Fields is [{ Sources: Sources.Submitted } field] && field.HasName(click.Name);

    private static HttpRequest RequestFor(HttpContext page, ClickTarget target)
    {
        // A route constraint may look at any of these.
        var context = new DefaultHttpContext { RequestServices = page.RequestServices, User = page.User, Items = page.Items };
        var request = context.Request;
        foreach (var (name, lines) in page.Request.Headers)
        {
            request.Headers[name] = lines;
        }

        request.Method = target.Method;
        request.Scheme = page.Request.Scheme;
        request.PathBase = page.Request.PathBase;
        request.Path = target.Path;
        request.QueryString = target.Query;
        request.ContentLength = null;
        request.ContentType = HttpMethods.IsGet(target.Method) ? null : target.ContentType;
        return request;
    }

    private async Task FindCandidatesAsync()
    {
        _candidates.Reset(_request);
        foreach (var found in await RouteFinder.FindAsync(_request.HttpContext))
        {
            _candidates.Add(catalog.Endpoints[found.Endpoint], found.Values, found.Score);
        }

        var declared = _candidates.All.SelectMany(candidate => candidate.Info.Declaration.Alone?.Fields ?? []);
        HiddenFields = [.. declared.Select(form.HiddenFor).OfType<FormControl>().Distinct()];
    }

    private RequestValues Send(FormControl button)
    {
        var fields = new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase);
        var sent = HiddenFields.Append(button).OrderBy(each => each.Position);
        foreach (var (name, value, isImage) in sent.Select(each => each.Field))
        {
            fields.TryAdd(isImage ? $"{name}.x" : name, value);
            if (isImage)
            {
                fields.TryAdd($"{name}.y", value);
            }
        }

        var request = _candidates.Request.Reset(_request);
        if (HttpMethods.IsGet(target.Method))
        {
            _request.QueryString = QueryString.Create(fields);
        }
        else if (request.HasForm)
        {
            request.Form = new FormCollection(fields);
        }

        return request;
    }

    private Rank? RankIfSure(Candidate candidate)
    {
        var conditions = _candidates.ConditionsOf(candidate);
        if (candidate.Info.HasAppConstraint || conditions?.Conditions.All(IsDecidedByMarkup) == false)
        {
            return null;
        }

        var rank = conditions?.Test(_candidates.PointRequestAt(candidate.RouteIndex)) ?? Rank.FallbackAction;
        return rank.Holds == Truth.Yes ? rank : null;
    }

    private List<EndpointInfo> BestOf(List<RankedCandidate> sure)
    {
        var result = CandidateRanker.PickBest(_candidates, sure);

        // Among actions without selectors, a policy such as API versioning may choose.
        var kept = result.Outcome == RankOutcome.FallbackAction ? result.Best[..1] : result.Best;
        return [.. kept.Select(candidate => candidate.Info).DistinctBy(action => action.Identity)];
    }
}
