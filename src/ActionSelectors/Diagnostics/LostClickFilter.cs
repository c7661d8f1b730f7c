using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// In Development, warns of a click that was meant for another action than the one that ran. It looks after model binding, so
/// it reads no body. It is synchronous, since an asynchronous filter would hide from the view a culture that the action has set.
/// </summary>
internal sealed partial class LostClickFilter(CandidateSelector selector) : IActionFilter
{
    // A client can make up any number of names.
    private const int MaxNamesForAction = 50;

    private readonly ConditionalWeakTable<ActionDescriptor, HashSet<string>> _reported = [];

    public void OnActionExecuting(ActionExecutingContext context)
    {
    }

    // By now the action may have bound more, with TryUpdateModelAsync.
    public void OnActionExecuted(ActionExecutedContext context)
    {
        var action = selector.Endpoints.InfoOf(context.ActionDescriptor);
        foreach (var guess in GuessesFor(context, action))
        {
            var name = SentText.OfName(guess.Field);
            if (TryRemember(context.ActionDescriptor, name))
            {
                LostClick(selector.Logger, action.Name, name, guess.Cure);
            }
        }
    }

    private static bool IsBound(Guess guess, ActionContext context) => context.ModelState.ContainsKey(guess.Field);

    private static IFormCollection? PostedForm(HttpContext http)
    {
        var isPost = !HttpMethods.IsGet(http.Request.Method) && !http.IsReExecuted();
        return isPost && http.Feature<IFormFeature>() is { } feature ? BodyKinds.ParsedBy(feature) : null;
    }

    [LoggerMessage(18, LogLevel.Warning, "{Action} ran, but has no use for the form's field '{Field}'. {Cure}")]
    private static partial void LostClick(ILogger logger, string action, string field, string cure);

    private List<Guess> GuessesFor(ActionContext context, EndpointInfo action)
    {
        var http = context.HttpContext;
        var bindsEveryField = context.ActionDescriptor.Parameters.Any(each => each.ParameterType == typeof(IFormCollection));
        if (bindsEveryField || PostedForm(http) is not { } form)
        {
            return [];
        }

        var request = new RequestValues().Reset(http.Request);
        request.Form = form;
        request.Route = context.RouteData.Values;
        if (action.Buttons.Concat(ClickParameters.ButtonsOf(action)).Any(button => button.Find(request) is not null))
        {
            return [];
        }

        var actions = UrlActions.Around([action], selector, http.RequestServices);
        var misses = NearMisses.Find(request, actions, actions.Buttons).Where(guess => form.ContainsKey(guess.Field));
        var selectedBy = action.Declaration.Alone?.Fields ?? [];
        var guesses = new StrayClicks(request, actions).Find().Concat(misses);
        return [.. guesses.Where(guess => !IsBound(guess, context) && !selectedBy.Any(field => field.Owns(guess.Field)))];
    }

    private bool TryRemember(ActionDescriptor action, string name)
    {
        var names = _reported.GetValue(action, _ => new(StringComparer.OrdinalIgnoreCase));
        lock (names)
        {
            return names.Count < MaxNamesForAction && names.Add(name);
        }
    }
}
