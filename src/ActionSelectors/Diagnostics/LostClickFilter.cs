using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// In Development, warns of a click that was meant for another action than the one that ran. It looks after model binding, so
/// it reads no body. It is synchronous, since an asynchronous filter would hide from the view a culture that the action has set.
/// </summary>
internal sealed partial class LostClickFilter(EndpointCatalog catalog) : IActionFilter
{
    private readonly ReportedNames _reported = new();

    public void OnActionExecuting(ActionExecutingContext context)
    {
    }

    // By now the action may have bound more, with TryUpdateModelAsync.
    public void OnActionExecuted(ActionExecutedContext context)
    {
        var http = context.HttpContext;
        var ran = catalog.Endpoints.InfoOf(context.ActionDescriptor);
        if (ran.HasAppConstraint || PostedForm(http) is not { } form)
        {
            return;
        }

        var request = new RequestValues().Reset(http.Request);
        request.Form = form;
        request.RouteValues = context.RouteData.Values;
        var fields = SentField.AllIn(request);
        if (fields.Exists(sent => UrlActions.ButtonsOf(ran).Any(sent.Fits)))
        {
            return;
        }

        var actions = UrlActions.Around([ran], catalog, http.RequestServices);
        foreach (var sent in fields.Where(sent => !IsUsed(sent, ran, actions, context)))
        {
            var name = SentText.OfName(sent.Name);
            if (CauseOf(new ClickAccount(sent, request, actions)) is { } cause && _reported.TryAdd(ran.Name, name))
            {
                LostClick(catalog.Logger, ran.Name, name, cause);
            }
        }
    }

    private static bool IsUsed(SentField sent, EndpointInfo ran, UrlActions actions, ActionContext context) =>
        context.ModelState.ContainsKey(sent.Name) || sent.IsUsedBy(ran) || actions.Here.Exists(sent.IsBoundBy);

    // The form's markup is not known here. A button of another page's action may be the Save of a view that the two share.
    private static string? CauseOf(ClickAccount account)
    {
        if (account.Owners.Count > 0)
        {
            return account.WhyOwnersMiss();
        }

        var isStray = account.LacksActionName || account.OwnerHasNoPage;
        return account.NearMiss(isInForm: _ => false) ?? (isStray ? account.WhereOwnersAre() : null);
    }

    private static IFormCollection? PostedForm(HttpContext http)
    {
        var isPost = !HttpMethods.IsGet(http.Request.Method) && !http.IsReExecuted();
        return isPost && http.Feature<IFormFeature>() is { } feature ? BodyKinds.ParsedBy(feature) : null;
    }

    [LoggerMessage(18, LogLevel.Warning, "{Action} ran, but has no use for the form's field '{Field}'. {Cure}")]
    private static partial void LostClick(ILogger logger, string action, string field, string cure);
}
