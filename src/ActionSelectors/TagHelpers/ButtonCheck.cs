using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using ActionSelectors.Constraints;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace ActionSelectors.TagHelpers;

/// <summary>Throws for a button whose click would be lost. It never throws for a form that works.</summary>
internal sealed class ButtonCheck(HttpContext page)
{
    // A page may have a button in each of a thousand rows.
    private static readonly ConditionalWeakTable<IReadOnlyList<object>, EndpointInfo[]> Declaring = [];

    private readonly CandidateSelector _selector = ConstraintAdapter.Of(page).Selector;

    public static bool IsOn([NotNullWhen(true)] ViewContext? view) =>
        view?.HttpContext?.RequestServices?.GetService<IHostEnvironment>()?.IsDevelopment() == true;

    /// <summary>For a button whose target is not known. It is enough that some action declares it.</summary>
    public void ThrowIfUndeclared(RenderedButton button)
    {
        var click = new TrialClick(page, button, new(HttpMethods.Post, page.Request.Path, ClickTarget.UrlEncoded, false));
        var inQuery = new TrialClick(page, button, new(HttpMethods.Get, page.Request.Path, ClickTarget.UrlEncoded, false));
        var all = ActionsWithFields();
        if (!all.Exists(action => click.IsDeclaredBy(action) || inQuery.IsDeclaredBy(action)))
        {
            throw ButtonErrors.Undeclared(button, click, all);
        }
    }

    public async Task ThrowIfLostAsync(RenderedButton button, RenderedForm form)
    {
        if (ClickTarget.Of(button, form, page.Request) is not { } target || UsesMvcRouter())
        {
            ThrowIfUndeclared(button);
            return;
        }

        var click = new TrialClick(page, button, target);
        var candidates = await click.FindCandidatesAsync(_selector.Endpoints);
        var offered = Offered(candidates);
        if (offered.Exists(action => click.IsTakenBy(action, form)))
        {
            return;
        }

        var onUrl = await ActionsOnUrlAsync(button, target);
        if (onUrl.Count == 0 && !target.IsGenerated)
        {
            // A CMS or a rewrite may serve it.
            ThrowIfUndeclared(button);
            return;
        }

        throw ButtonErrors.Lost(button, click, WithAllOthers(onUrl));
    }

    /// <summary>The candidates down to the first tier with a fallback action, which takes whatever gets that far.</summary>
    private static List<EndpointInfo> Offered(CandidateList candidates)
    {
        var offered = new List<EndpointInfo>();
        for (var tier = 0; tier < candidates.Routes.Length; tier = candidates.EndOf(tier))
        {
            var inTier = candidates.InTier(tier).ToList();
            offered.AddRange(inTier.Select(candidate => candidate.Info));
            if (inTier.Exists(candidate => candidates.ConditionsOf(candidate) is null && !candidate.Info.HasAppConstraint))
            {
                break;
            }
        }

        return offered;
    }

    private bool UsesMvcRouter() => page.RequestServices.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false;

    private async Task<List<EndpointInfo>> ActionsOnUrlAsync(RenderedButton button, ClickTarget target)
    {
        var actions = new List<EndpointInfo>();
        foreach (var method in new[] { HttpMethods.Post, HttpMethods.Get })
        {
            var click = new TrialClick(page, button, target with { Method = method });
            var candidates = await click.FindCandidatesAsync(_selector.Endpoints);
            actions.AddRange(candidates.All.Where(each => !candidates.RouteOf(each).IsFallback).Select(each => each.Info));
        }

        return actions;
    }

    // The button may be that of another controller.
    private UrlActions WithAllOthers(List<EndpointInfo> onUrl)
    {
        var around = UrlActions.Around(onUrl, _selector, page.RequestServices);
        var here = around.Here.Select(action => action.Identity);
        var others = around.Elsewhere.Concat(ActionsWithFields()).ExceptBy(here, action => action.Identity);
        return around with { Elsewhere = [.. others] };
    }

    private List<EndpointInfo> ActionsWithFields()
    {
        var services = page.RequestServices;
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var endpoints = services.GetService<EndpointDataSource>()?.Endpoints ?? [];
        var ofActions = Declaring.GetValue(actions, _ => WithFields(actions.Select(ActionEndpoint.For)));
        var ofEndpoints = Declaring.GetValue(endpoints, _ => WithFields(endpoints));
        return [.. ofEndpoints.Concat(ofActions).DistinctBy(action => action.Identity)];
    }

    private EndpointInfo[] WithFields(IEnumerable<Endpoint> endpoints) =>
    [
        .. endpoints.Select(_selector.Endpoints.InfoOf)
            .Where(action => action.Declaration.Alone is not null || ClickParameters.Of(action).Any()),
    ];
}
