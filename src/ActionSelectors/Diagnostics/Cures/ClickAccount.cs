using System.Net.Mime;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>
/// Says why a click does not reach an action, and what to do about it, for <c>asp-button</c>, the log and the page alike. It
/// names only actions on the click's URL and of their controllers, and calls no <c>Matches</c>.
/// </summary>
/// <param name="click">The click.</param>
/// <param name="request">The request that has it.</param>
/// <param name="actions">The actions on that request's URL.</param>
internal sealed class ClickAccount(SentField click, RequestValues request, UrlActions actions)
{
    private readonly string _method = request.Request.Method;

    /// <summary>The actions on the URL that declare the button, for any HTTP method.</summary>
    public List<EndpointInfo> Owners => field ??= actions.Here.FindAll(click.IsDeclaredBy);

    /// <summary>The actions of the same controllers that declare it on other URLs.</summary>
    public List<EndpointInfo> OwnersElsewhere =>
        field ??= [.. actions.Elsewhere.Where(click.IsDeclaredBy).DistinctBy(action => ActionNames.MethodOf(action.Source))];

    /// <summary>Whether the button's action has a URL of its own only because <c>[ActionName]</c> is missing.</summary>
    public bool LacksActionName => OwnersElsewhere is [{ Action: ControllerActionDescriptor action } owner]
        && ActionUrl.IsNamedAfterButton(owner) && ActionUrl.FollowsName(action) && !ActionUrl.HasActionName(action);

    /// <summary>Whether no page on another URL has a use for the button's action.</summary>
    public bool OwnerHasNoPage => OwnersElsewhere.Count > 0 && !OwnersElsewhere.Exists(actions.HasPage);

    /// <summary>Why none of the <see cref="Owners"/> gets the click, unless they are ruled out on purpose.</summary>
    public string? WhyOwnersMiss()
    {
        var causes = Owners.ConvertAll(owner => OtherMethod(owner) ?? OtherEncoding(owner) ?? Outranked(owner) ?? Lacking(owner));
        return causes.Count > 0 && !causes.Contains(null) ? BelongsTo(Owners[0], causes[0]!) : null;
    }

    /// <param name="isInForm">Tells the declared buttons that the form has, and so that this one is not meant to be.</param>
    public string? NearMiss(Func<Field, bool> isInForm) =>
        Cures.NearMiss.Of(
            click, actions.Buttons.Where(button => Cures.NearMiss.Of(click, [button]) is not null && !isInForm(button)));

    /// <summary>Where the <see cref="OwnersElsewhere"/> are, and how the click could get there.</summary>
    public string? WhereOwnersAre() => OwnersElsewhere switch
    {
        [] => null,
        [var owner] => BelongsTo(owner, $"has another URL. {WaysTo(owner)}"),
        var several => $"The clicked button belongs to {string.Join(" and ", several.Select(each => each.Name))}, on other URLs.",
    };

    private static string BelongsTo(EndpointInfo owner, string cause) =>
        $"The clicked button belongs to {owner.Name}, which {cause}";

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

    private string WaysTo(EndpointInfo owner)
    {
        var action = (ControllerActionDescriptor)owner.Action!;
        var link = $"asp-action=\"{action.ActionName}\"";
        if (actions.Here.Find(other => other.Controller == owner.Controller)?.Action is not ControllerActionDescriptor target)
        {
            return $"Send the form to the action \"{action.ActionName}\", if the click is meant for it.";
        }

        // Moving the action would break the page that it has.
        return actions.HasPage(owner)
            ? $"If every click is meant for that URL, give the form {link}, and if only this one, the button. If both pages "
                + "need the button, give the action both routes. If this page does not, hide the button here."
            : $"{MoveTo(action, target)}, if it belongs to this form. If it should keep its URL, give the button {link}.";
    }

    private string? OtherMethod(EndpointInfo owner)
    {
        if (owner.Allows(_method))
        {
            return null;
        }

        var fault = $"takes only {string.Join(" and ", owner.Methods)}.";
        if (!HttpMethods.IsGet(_method))
        {
            return $"{fault} Give it the HTTP method of the form.";
        }

        return owner.Allows(HttpMethods.Post)
            ? $"{fault} If the form changes data, add method=\"post\" to it. If it only filters, give the action [HttpGet]."
            : $"{fault} A browser sends only GET and POST, so give the form method=\"post\", and the action [HttpPost].";
    }

    private string? OtherEncoding(EndpointInfo owner)
    {
        var types = owner.Source.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes ?? [];
        var sent = request.Request.ContentType ?? "";
        if (sent.StartsWith(MediaTypeNames.Text.Plain, StringComparison.OrdinalIgnoreCase))
        {
            return "cannot read a form that is sent as text/plain. Remove the form's enctype.";
        }

        var isRefused = request.HasForm && !types.Any(type => sent.StartsWith(type, StringComparison.OrdinalIgnoreCase));
        return isRefused && types.FirstOrDefault(type => BodyKinds.IsFormType(type)) is { } wanted
            ? $"takes only {wanted}. Give the form enctype=\"{wanted}\"."
            : null;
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
