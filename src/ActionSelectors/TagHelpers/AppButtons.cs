using System.Runtime.CompilerServices;
using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Endpoints;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.TagHelpers;

/// <summary>
/// The names that any action of an app declares or asks about, filed so that no lookup depends on their number.
/// </summary>
internal sealed class AppButtons
{
    private static readonly ConditionalWeakTable<IReadOnlyList<object>, AppButtons> Apps = [];

    private readonly ILookup<string, Field> _byName;
    private readonly int[] _prefixLengths;

    private AppButtons(IEnumerable<EndpointInfo> actions)
    {
        var all =
            actions.SelectMany(action => (action.Declaration.Alone?.Fields ?? []).Concat(action.Inputs.AskedButtons)).ToList();
        var distinct = all.DistinctBy(field => (field.Name, field.IsButton, field.IsPrefix, field.Values)).ToList();
        _byName = distinct.ToLookup(field => field.Name, StringComparer.OrdinalIgnoreCase);
        _prefixLengths = [.. distinct.Where(field => field.IsPrefix).Select(field => field.Name.Length).Distinct()];
        Buttons = distinct.FindAll(field => field.IsButton);
    }

    public List<Field> Buttons { get; }

    /// <summary>What has been warned of.</summary>
    public ReportedNames Reported { get; } = new();

    public static AppButtons Of(IServiceProvider services, EndpointCache cache)
    {
        // UseMvc has no endpoints for its actions. Either list is replaced when the app's actions change.
        var actions = services.GetService<IActionDescriptorCollectionProvider>()?.ActionDescriptors.Items ?? [];
        var endpoints = services.GetService<EndpointDataSource>()?.Endpoints ?? [];
        return Apps.GetValue(endpoints.Count > 0 ? endpoints : actions, _ =>
        {
            var handlers = endpoints.Where(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>() is null);
            return new AppButtons(actions.Select(ActionEndpoint.For).Concat(handlers).Where(MayUseButton).Select(cache.InfoOf));
        });
    }

    public bool Include(SentField click)
    {
        var prefixes = _prefixLengths.Where(length => length < click.Name.Length).Select(length => click.Name[..length]);
        var names = prefixes.Append(click.Name).Append(click.Name + ".x");
        return names.Any(name => _byName[name].Any(click.Fits));
    }

    private static bool MayUseButton(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ISelector>() is not null || ClickParameters.Of(endpoint).Any();
}
