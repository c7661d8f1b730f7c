using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>Shows a developer's browser why selection turned its request away. It is a feature of that request.</summary>
internal sealed class DevelopmentPage(EndpointCatalog catalog) : SelectionTrace, IRefusalPage
{
    private readonly PageContent _content = new();

    /// <summary>The middleware. It goes outside all others, so that the app's own answer comes first.</summary>
    public static async Task InvokeAsync(HttpContext context, RequestDelegate next, EndpointCatalog catalog)
    {
        var isRouteTest = Of(context) is not null;
        if (isRouteTest || !Callers.IsBrowser(context.Request))
        {
            await next(context);
            return;
        }

        var page = new DevelopmentPage(catalog);
        context.Features.Set<SelectionTrace>(page);
        context.Features.Set<IRefusalPage>(page);
        await next(context);
        if (page._content.HasFailure && IsEmptyNotFound(context))
        {
            await page.WriteAsync(context, "No action matches the request.", "");
        }
    }

    public override void Record(CandidateList candidates, RankResult result)
    {
        var request = candidates.Request;
        if (request.Context.IsReExecuted())
        {
            return;
        }

        var reports = CandidateReport.Of(candidates, result);
        foreach (var report in reports)
        {
            _content.Add(report, new SentValues(candidates.PointRequestAt(report.Candidate.RouteIndex)));
        }

        _content.TieAdvice = result.IsDecided ? AdviceOnTie(reports) : "";
        _content.QueryNames = [.. request.Query.Keys];
        _content.FormNames = request.Form is null ? _content.FormNames : SentText.NamesIn(request.Form);
        if (!reports.Exists(report => report.CanWin))
        {
            var actions = UrlActions.Around(reports.ConvertAll(report => report.Info), catalog, request.Context.RequestServices);
            _content.Cure ??= new LikelyCure(request, reports, actions).Find();
        }
    }

    public async Task WriteAsync(HttpContext context, string title, string detail)
    {
        _content.FormNames ??= await ReadFormNamesAsync(context.Request);
        var response = context.Response;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'";
        await response.WriteAsync(PageMarkup.Of(context, title, detail, _content));
    }

    private static string AdviceOnTie(List<CandidateReport> reports) => CandidateReport.HaveTwoButtons(reports)
        ? " A browser sends one button. If an input of the form has one of these names, rename the button."
        : CandidateReport.AdviceOnTie(reports);

    // Selection reads a form only if the choice depends on it. No action will read this one.
    private static async Task<List<string>> ReadFormNamesAsync(HttpRequest request)
    {
        try
        {
            return request.HasFormContentType ? SentText.NamesIn(await request.ReadFormAsync()) : [];
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or InvalidOperationException)
        {
            return [];
        }
    }

    private static bool IsEmptyNotFound(HttpContext context)
    {
        var response = context.Response;
        var isEmpty = response is { HasStarted: false, ContentType: null, ContentLength: null };
        return isEmpty && response.StatusCode == StatusCodes.Status404NotFound && context.IsUnhandled();
    }
}
