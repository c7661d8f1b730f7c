using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Finds the pairs of actions on one URL that conflict, without comparing each with each.</summary>
internal static class ConflictingPairs
{
    public static IEnumerable<ConflictingPair> On(EndpointInfo[] url, Func<EndpointInfo, bool> jsonIgnoresCase)
    {
        var actions = Array.ConvertAll(url, info => new ComparedAction(info) { JsonIgnoresCase = jsonIgnoresCase(info) });
        var filed = ByDistinctiveField(actions);

        // A page that an action without an HTTP method shows may have a GET form, whose buttons do win. MissingMethodRule has
        // the words for that.
        var mayServeGetForm = actions.Any(action => !action.HasMethod && (action.IsFallbackAction || action.MatchesByOption));
        foreach (var action in actions)
        {
            foreach (var other in KeysMetBy(action).SelectMany(key => filed[key]))
            {
                if (other != action && Conflicts.Between(action, other, mayServeGetForm) is { } conflict)
                {
                    yield return new ConflictingPair(action.Info, other.Info, conflict);
                    break;
                }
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
}
