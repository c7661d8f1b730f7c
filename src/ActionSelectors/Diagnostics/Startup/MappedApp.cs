using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>What the startup rules look at.</summary>
internal sealed class MappedApp
{
    /// <summary>Reads every endpoint's selectors, which throws if an action's are misdeclared.</summary>
    public MappedApp(IServiceProvider services, IReadOnlyList<Endpoint> endpoints, EndpointCache cache)
    {
        Services = services;
        Cache = cache;
        Endpoints = endpoints;
        Actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];

        var routed = Endpoints.Where(UrlIndex.IsMatchable);
        if (services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            routed = routed.Concat(Actions.OfType<ControllerActionDescriptor>().Select(ActionEndpoint.For));
        }

        var selected = routed.Where(cache.HasSelectors).ToHashSet(UrlShape.Comparer);
        var byUrl = routed.Where(selected.Contains).GroupBy(endpoint => endpoint, cache.InfoOf, UrlShape.Comparer);
        var urls = byUrl.Select(url => url.ToArray()).ToList();
        Misdeclared = [.. urls.SelectMany(url => url).Select(info => info.Declaration.Error).OfType<Exception>()];
        Urls = urls.FindAll(url => url.All(info => info.Declaration.Error is null));
    }

    public IServiceProvider Services { get; }

    public EndpointCache Cache { get; }

    public IReadOnlyList<Endpoint> Endpoints { get; }

    public IReadOnlyList<ActionDescriptor> Actions { get; }

    /// <summary>The errors of misdeclared handlers.</summary>
    public List<Exception> Misdeclared { get; }

    /// <summary>The actions and handlers of each URL on which one has a selector.</summary>
    public List<EndpointInfo[]> Urls { get; }

    public IEnumerable<EndpointInfo[]> UrlsWithButtons => Urls.Where(url => url.Any(info => info.Buttons.Length > 0));

    public List<ConflictingPair> Conflicts =>
        field ??= [.. Urls.Where(url => url.Length > 1).SelectMany(url => ConflictingPairs.On(url, JsonIgnoresCase))];

    /// <summary>The actions that have a button, and that no other action shares a URL or a name with.</summary>
    public List<LoneButton> LoneButtons => field ??= [.. LoneButton.In(this)];

    private bool JsonIgnoresCase(EndpointInfo info)
    {
        var ofHandlers = Services.GetService<IOptions<Microsoft.AspNetCore.Http.Json.JsonOptions>>()?.Value.SerializerOptions;
        return info.Action is null ? ofHandlers?.PropertyNameCaseInsensitive != false : Cache.Settings.ActionJson.IgnoresCase;
    }
}
