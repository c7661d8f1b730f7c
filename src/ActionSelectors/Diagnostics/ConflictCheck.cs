using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics;

/// <summary>Finds the pairs of actions on one URL that may conflict, and logs each conflict once.</summary>
internal sealed class ConflictCheck(ILogger logger)
{
    // An action is reached by each of its routes, and each would find the same conflict.
    private readonly HashSet<(object, object)> _reported = [];

    /// <summary>Reads every endpoint's selectors, which throws if one is misdeclared.</summary>
    public static void Check(IServiceProvider services, EndpointCache cache, ILogger logger)
    {
        var endpoints = (services.GetService<EndpointDataSource>()?.Endpoints ?? []).Where(UrlIndex.IsMatchable);
        if (services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            var actions = services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
            endpoints = endpoints.Concat(actions.OfType<ControllerActionDescriptor>().Select(ActionEndpoint.For));
        }

        var check = new ConflictCheck(logger);
        foreach (var sameUrl in endpoints.GroupBy(UrlShape.Of, cache.InfoOf, StringComparer.OrdinalIgnoreCase))
        {
            if (sameUrl.Count() > 1 && sameUrl.Any(info => info.Conditions is not null))
            {
                check.Compare([.. sameUrl.Select(info => new ComparedAction(info))]);
            }
        }
    }

    // Another action can take this one's requests only if its own distinctive field is among these, or it has none.
    private static IEnumerable<FieldKey> KeysMetBy(ComparedAction action)
    {
        foreach (var key in FieldKey.Of(action.Conditions.Fields))
        {
            yield return key;
            if (key.Value is not null)
            {
                yield return key with { Value = null };
            }
        }

        yield return default;
    }

    private static ILookup<FieldKey, ComparedAction> ByDistinctiveField(ComparedAction[] sameUrl)
    {
        var distinctive = new DistinctiveFields(sameUrl.Select(action => action.Info));
        var filed =
            from action in sameUrl
            from key in FieldKey.Of(distinctive.Of(action.Info, field => !action.IsInPath(field))).DefaultIfEmpty()
            select (Key: key, Action: action);
        return filed.ToLookup(each => each.Key, each => each.Action);
    }

    private void Compare(ComparedAction[] sameUrl)
    {
        var filed = ByDistinctiveField(sameUrl);

        // A page that an action without an HTTP method shows may have a GET form, whose buttons do win.
        var mayServeGetForm = sameUrl.Any(action => !action.HasMethod && (action.IsPlain || action.MatchesByOption));
        foreach (var action in sameUrl)
        {
            foreach (var other in KeysMetBy(action).SelectMany(key => filed[key]))
            {
                if (other != action && Conflicts.Between(action, other, mayServeGetForm) is { } conflict)
                {
                    Report(action.Info, other.Info, conflict);
                    break;
                }
            }
        }
    }

    private void Report(EndpointInfo action, EndpointInfo other, Conflict conflict)
    {
        if (_reported.Contains((other.Identity, action.Identity)) || !_reported.Add((action.Identity, other.Identity)))
        {
            return;
        }

        var name = action.NameBeside([other]);
        var otherName = other.NameBeside([action]);
        switch (conflict.Kind)
        {
            case ConflictKind.Identical:
                Log.IdenticalConditions(logger, name, otherName, conflict.Text);
                break;
            case ConflictKind.NeverWins:
                Log.NeverWins(logger, name, otherName, conflict.Text);
                break;
            default:
                Log.Outranked(logger, name, otherName, conflict.Text);
                break;
        }
    }
}
