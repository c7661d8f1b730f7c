using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.Matching.Ranking;

/// <summary>Tells, from declarations alone, when an action with a selector beats one that is matched by its parameters.</summary>
internal static class SelectorPreference
{
    private static readonly ConditionalWeakTable<EndpointInfo, ConditionalWeakTable<EndpointInfo, StrongBox<bool>>> Known = [];

    /// <summary>Whether <paramref name="selected"/> beats <paramref name="other"/> whenever both match.</summary>
    public static bool Outranks(EndpointInfo selected, EndpointInfo other)
    {
        if (selected.Declaration.Alone is null || !CanBeOutranked(other))
        {
            return false;
        }

        var rivals = Known.GetOrCreateValue(selected);
        return rivals.GetOrAdd(other, static (second, first) => new(Compare(first, second)), selected).Value;
    }

    public static bool CanBeOutranked(EndpointInfo action) =>
        action.Declaration.HasDefault || action.Declaration.MatchesOwnParameters;

    private static bool Compare(EndpointInfo selected, EndpointInfo other) =>
        other.Declaration.HasDefault ? BeatsDefault(selected, other) : BeatsOwnParameters(selected, other);

    /// <summary>The other has only its controller's <c>[ParametersMatch]</c>, or the app's.</summary>
    private static bool BeatsDefault(EndpointInfo selected, EndpointInfo other)
    {
        var selectors = selected.Declaration.Alone!;

        // The other may have its controller's selectors, which the selected action must then have too.
        var selectsMore = other.Declaration.Alone is not { } shared || selectors.AreStricterThan(shared);
        return selectsMore && !other.Conditions!.HasAllNamesOf(selectors) && !IsSpecialCaseOf(other, selected);
    }

    /// <summary>
    /// The other has a <c>[ParametersMatch]</c> of its own, as <c>Delete(id)</c> beside <c>[QueryValue("dryRun")] DryRun(id)</c>.
    /// </summary>
    private static bool BeatsOwnParameters(EndpointInfo selected, EndpointInfo other)
    {
        var hasOthersSelectors = SelectorsOf(other).All(condition => Has(selected, condition));
        var readsOthersValues = other.Inputs.Required.All(selected.Inputs.Reads);
        var needsAnotherName = SelectorsOf(selected).Any(need => need.NeedsField && !ReadsNameOf(need, selected, other));
        return hasOthersSelectors && readsOthersValues && needsAnotherName;
    }

    // Delete(id) is a special case of [ParametersMatch] DeleteAll(bool force = false). If it lost, it could never run.
    private static bool IsSpecialCaseOf(EndpointInfo other, EndpointInfo selected)
    {
        var needs = selected.Declaration.Alone!.Conditions.Where(each => !each.AlwaysHolds && each is not NoLeftoversCondition);
        var meetsEveryNeed = needs.All(need => Has(other, need) || RequiresNameOf(need, selected, other));
        var requiresMore = !other.Inputs.Required.All(selected.Inputs.Reads);
        return meetsEveryNeed && requiresMore;
    }

    // A parameter can stand for a name, but not for a listed value or a negation.
    private static bool RequiresNameOf(Condition need, EndpointInfo selected, EndpointInfo other)
    {
        var inputs = need.Fields.Select(selected.Inputs.InputOf);
        return need.Kind == ConditionKind.Name && inputs.Any(input => other.Inputs.Required.Any(input.IsSentWith));
    }

    private static bool ReadsNameOf(Condition need, EndpointInfo selected, EndpointInfo other) =>
        need.Fields.Select(selected.Inputs.InputOf).Any(other.Inputs.Reads);

    private static IEnumerable<Condition> SelectorsOf(EndpointInfo action) =>
        action.Conditions!.Conditions.Where(condition => !condition.IsOfParameters);

    private static bool Has(EndpointInfo action, Condition condition) => action.Conditions!.Conditions.Any(condition.FollowsFrom);
}
