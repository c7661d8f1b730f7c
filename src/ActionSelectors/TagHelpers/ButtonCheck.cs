using System.Diagnostics.CodeAnalysis;
using ActionSelectors.ActionConstraints;
using ActionSelectors.Common;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActionSelectors.TagHelpers;

/// <summary>
/// Judges the buttons of one form, by the table in the manual. It throws only if a click is sure to miss its action.
/// </summary>
internal sealed partial class ButtonCheck(ViewContext view)
{
    private readonly HttpContext _page = view.HttpContext;
    private readonly EndpointCatalog _catalog = ConstraintAdapter.Of(view.HttpContext).Catalog;
    private readonly Dictionary<ClickTarget, TrialUrl> _urls = [];
    private readonly Dictionary<ClickTarget, UrlActions> _actions = [];

    private AppButtons App => field ??= AppButtons.Of(_page.RequestServices, _catalog.Endpoints);

    public static bool IsOn([NotNullWhen(true)] ViewContext? view) =>
        view?.HttpContext?.RequestServices?.GetService<IHostEnvironment>()?.IsDevelopment() == true;

    public async Task CheckAsync(OpenForm open, RenderedForm form)
    {
        var canMatch = CanMatchUrls();
        foreach (var button in open.Buttons)
        {
            var control = form.Claim(button);
            if (control is not null && (control.IsNested || open.IsNested))
            {
                throw CheckFailures.Create(ButtonMessages.Nested(button));
            }

            if (canMatch && control is not null && ClickTarget.Of(button, form, _page.Request) is { } target)
            {
                await CheckAsync(button, control, form, target);
            }
            else
            {
                CheckWithoutTarget(button);
            }
        }
    }

    /// <summary>Where the click may go anywhere, it is enough that some action of the app knows the button.</summary>
    public void CheckWithoutTarget(RenderedButton button)
    {
        if (App.Include(button.Click) || !App.Reported.IsNew(button.View, KeyOf(button)))
        {
            return;
        }

        if (NearMiss.Of(button.Click, App.Buttons) is { } cause)
        {
            throw CheckFailures.Create(ButtonMessages.Unknown(button, cause));
        }

        Warn(button, ButtonMessages.Unknown(button, ButtonMessages.CorrectOrAdd(button.Click)));
    }

    // The buttons of a list's rows get one warning.
    private static string KeyOf(RenderedButton button) => SentText.WithoutDigits(button.Click.Name);

    // An action that is chosen without a button takes a form's ordinary Save, as a fallback action does.
    private static bool IsOrdinarySave(SentField click, TrialClick trial, RenderedForm form)
    {
        var isFirst = click.Name.Equals(form.FirstButton, StringComparison.OrdinalIgnoreCase);
        return isFirst && HttpMethods.IsPost(trial.Request.Request.Method)
            && trial.Reached.Exists(action => action.Buttons.Length == 0);
    }

    [LoggerMessage(25, LogLevel.Warning, "{Doubt}")]
    private static partial void DoubtfulButton(ILogger logger, string doubt);

    private async Task CheckAsync(RenderedButton button, FormControl control, RenderedForm form, ClickTarget target)
    {
        if (!_urls.TryGetValue(target, out var url))
        {
            url = await TrialUrl.MatchAsync(_page, target, form, _catalog);
            _urls[target] = url;
        }

        var click = button.Click;
        var trial = url.Click(control);
        var owners = trial.Reached.FindAll(click.IsDeclaredBy);
        if (owners.Count > 0)
        {
            ThrowIfRestIsLost(button, control, trial, owners);
            return;
        }

        // Only an action that is chosen without a button can take over one that another action declares.
        var users = trial.Reached.FindAll(click.IsUsedBy);
        if (users.Exists(action => action.Buttons.Length == 0))
        {
            return;
        }

        var actions = await ActionsOfAsync(url, target);
        if (actions.Here.Count == 0 && !target.IsGenerated)
        {
            // A CMS or a rewrite may serve the URL.
            CheckWithoutTarget(button);
            return;
        }

        var account = new ClickAccount(click, trial.Request, actions);
        var messages = new ButtonMessages(button, trial, actions, account) { HiddenFields = url.HiddenFields };
        if (account.Owners.Count > 0)
        {
            throw CheckFailures.Create(messages.MissesOwner());
        }

        if (users.Count > 0)
        {
            return;
        }

        var nearMiss = account.NearMiss(form.HasButton);
        if (nearMiss is not null || (account.LacksActionName && !control.IsOff))
        {
            throw CheckFailures.Create(messages.Misses(nearMiss));
        }

        if (IsOrdinarySave(click, trial, form) || trial.Reached.Exists(action => action.HasAppConstraint))
        {
            return;
        }

        var runsNothing = target.IsNamed && trial.Sure.Count == 0 && trial.Unsure.Count == 0;
        if (!control.IsOff && (runsNothing || !IsKnownNearby(click, actions)))
        {
            throw CheckFailures.Create(messages.Misses());
        }

        CheckWithoutTarget(button);
        if (!control.IsOff && App.Reported.IsNew(button.View, KeyOf(button)))
        {
            Warn(button, messages.Misses());
        }
    }

    private void ThrowIfRestIsLost(RenderedButton button, FormControl control, TrialClick trial, List<EndpointInfo> owners)
    {
        // A row that a script copies has a placeholder in its name, and is usually hidden.
        if (control.IsOff || owners is not [var owner]
            || owner.Buttons.FirstOrDefault()?.Find(trial.Request) is not { Button.IsPrefix: true } click)
        {
            return;
        }

        var rest = click.Text(trial.Request);
        foreach (var (parameter, type) in owner.ClickTargets)
        {
            if (type.Converts(new(rest, IsLocal: false), _page) == Truth.No)
            {
                throw CheckFailures.Create(ButtonMessages.RestIsLost(button, owner, rest, $"'{parameter}' as {type}"));
            }
        }
    }

    /// <summary>
    /// Whether the target's controller has another URL that knows the button. For a handler, any action will do.
    /// </summary>
    private bool IsKnownNearby(SentField click, UrlActions actions)
    {
        if (actions.Here.Exists(action => action.Controller is null))
        {
            return App.Include(click);
        }

        return actions.Elsewhere.Exists(action => click.IsDeclaredBy(action) || click.IsReadBy(action));
    }

    private async Task<UrlActions> ActionsOfAsync(TrialUrl url, ClickTarget target)
    {
        if (!_actions.TryGetValue(target, out var actions))
        {
            actions = await url.FindActionsAsync();
            actions = actions.Here.Count > 0 ? actions : new UrlActions([], ActionsOfOwnController(target.Path));
            _actions[target] = actions;
        }

        return actions;
    }

    // asp-action="Delete" makes a URL that no action has, once [ActionName] has renamed that method.
    private List<EndpointInfo> ActionsOfOwnController(PathString path)
    {
        var segments = path.Value?.Split('/') ?? [];
        return view.ActionDescriptor is ControllerActionDescriptor own
            && segments.Contains(own.ControllerName, StringComparer.OrdinalIgnoreCase)
            ? [.. UrlActions.Of(own.ControllerTypeInfo, _catalog, _page.RequestServices)]
            : [];
    }

    // UseMvc has no endpoints, and the app's list of them does not say which branch each is in.
    private bool CanMatchUrls()
    {
        var services = _page.RequestServices;
        var usesMvcRouter = services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false;
        return !usesMvcRouter && !EndpointSources.HasBranches(services.GetService<EndpointDataSource>());
    }

    private void Warn(RenderedButton button, string doubt)
    {
        if (App.Reported.TryAdd(button.View, KeyOf(button)))
        {
            DoubtfulButton(_catalog.Logger, doubt);
        }
    }
}
