using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>Finds the buttons that a request has clicked, and says what kept it from their actions.</summary>
internal sealed class StrayClicks(RequestValues request, UrlActions actions)
{
    private readonly string _method = request.Request.Method;

    /// <summary>A click whose action is ruled out on purpose gets no guess.</summary>
    public IEnumerable<Guess> Find()
    {
        foreach (var owner in actions.Here.Concat(actions.Elsewhere))
        {
            if (owner.Buttons.Select(button => button.Find(request)).FirstOrDefault(click => click is not null) is not { } click)
            {
                continue;
            }

            var cure = actions.Here.Contains(owner) ? OtherMethod(owner) ?? Outranked(owner) ?? Lacking(owner) : OtherUrl(owner);
            if (cure is not null)
            {
                yield return new Guess(click.Key, $"The clicked button belongs to {owner.Name}, which {cure}");
            }
        }
    }

    // A header or a negation tells kinds of client apart, and each kind may click the same button.
    private static bool IsOnPurpose(Condition failed) =>
        !failed.NeedsField || failed.Fields.Any(field => field.Sources is Sources.Headers or Sources.Cookies);

    private static string MoveTo(ControllerActionDescriptor owner, ControllerActionDescriptor target)
    {
        var hasOtherName = !owner.ActionName.Equals(target.ActionName, StringComparison.OrdinalIgnoreCase);
        if (!hasOtherName || !ActionUrl.FollowsName(owner) || !ActionUrl.FollowsName(target))
        {
            return $"Give it the same route as {ActionNames.Of(target.ControllerTypeInfo, target.MethodInfo)}";
        }

        return ActionUrl.HasActionName(owner)
            ? $"Change its [ActionName] to \"{target.ActionName}\""
            : $"Add [ActionName(\"{target.ActionName}\")] to it";
    }

    private string OtherUrl(EndpointInfo owner)
    {
        if (owner.Action is not ControllerActionDescriptor action)
        {
            return "has another URL. Send the form there.";
        }

        if (actions.Here.Find(other => other.Controller == owner.Controller)?.Action is ControllerActionDescriptor target)
        {
            return $"has another URL. {MoveTo(action, target)}, or give the button a formaction.";
        }

        return $"has another URL. Send the form to the action \"{action.ActionName}\" of \"{action.ControllerName}\".";
    }

    private string? OtherMethod(EndpointInfo owner)
    {
        if (owner.Allows(_method))
        {
            return null;
        }

        var fault = $"takes only {string.Join(" and ", owner.Methods)}.";
        return HttpMethods.IsGet(_method) && owner.Allows(HttpMethods.Post)
            ? $"{fault} Add method=\"post\" to the form."
            : $"{fault} Give it the HTTP method of the form.";
    }

    private string? Outranked(EndpointInfo owner)
    {
        var fallbacks = actions.Here.FindAll(other => other.Declaration.Alone is null && other.Allows(_method));
        if (!owner.Precedence.HasMethod && fallbacks.Exists(other => other.Precedence.HasMethod))
        {
            var attribute = HttpMethods.IsGet(_method) ? "[HttpGet]" : "[HttpPost]";
            return $"names no HTTP method, so one that does goes first. Add {attribute} to it.";
        }

        var namesForm = fallbacks.SelectMany(other => other.ContentTypes).Any(type => BodyKinds.IsFormType(type));
        return namesForm && owner.ContentTypes.Count == 0
            ? "names no content type, so one that does goes first. Give both the same [Consumes]."
            : null;
    }

    private string? Lacking(EndpointInfo owner)
    {
        var failed = owner.Declaration.Alone!.BuiltInFailedBy(request);
        return failed.Length == 0 || failed.Any(IsOnPurpose)
            ? null
            : $"also expects {string.Join(", and ", failed.Select(condition => condition.Describe(showValues: false)))}.";
    }
}
