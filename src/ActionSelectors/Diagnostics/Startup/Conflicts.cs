using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Judges one pair of actions on a URL.</summary>
internal static class Conflicts
{
    public static readonly Conflict LacksMethod =
        new(ConflictKind.NeverWins, "An action that names its HTTP method goes first, so add [HttpPost] to this one.");

    private static readonly Conflict LacksFormType = new(
        ConflictKind.NeverWins,
        "An action that names a form's content type goes first, as one with a file parameter does under [ApiController]. "
        + "Give the second a selector, or both the same [Consumes].");

    private static readonly Conflict RanksLower =
        new(ConflictKind.NeverWins, "Give the first a condition that the second lacks, or narrow the second.");

    private static readonly Conflict HasLowerPriority =
        new(ConflictKind.NeverWins, "The second has a higher [SelectorPriority]. Lower that, or narrow the second.");

    private static readonly Conflict OnlyOptionalTypes = new(
        ConflictKind.NearlyIdentical,
        "the types of optional parameters, so a request without those gets 400. Make them required in one of the two.");

    private static readonly Conflict OnlyBodies = new(
        ConflictKind.NearlyIdentical,
        "the type of the body, which does not select, so a request for them gets 400. Give one a [JsonValue] for a property "
        + "that tells them apart.");

    /// <returns>How <paramref name="other"/> keeps <paramref name="action"/> from its requests, if it does.</returns>
    public static Conflict? Between(ComparedAction action, ComparedAction other, bool mayServeGetForm)
    {
        // Controllers for different API versions are commonly alike, and the app-wide option alone says nothing of a conflict.
        var areUnrelated = action.MatchesByOption && other.MatchesByOption && action.Info.Controller != other.Info.Controller;
        var areFallbacks = action.IsFallbackAction && other.IsFallbackAction;
        if (areFallbacks || areUnrelated || !other.Conditions.FollowFrom(action.Conditions))
        {
            return null;
        }

        if (MayOnlyLookAlike(action, other))
        {
            return null;
        }

        // The framework's ranking comes before that of selectors.
        if (action.HasMethod != other.HasMethod)
        {
            return ByMethod(action, other, mayServeGetForm);
        }

        if (action.HasMethod && !action.Info.Methods.Any(other.Info.Allows))
        {
            return null;
        }

        if (action.Info.Precedence.HasHost != other.Info.Precedence.HasHost)
        {
            return other.Info.Precedence.HasHost && IsFallbackBesideSelected(other, action)
                ? new(ConflictKind.Outranked, "host")
                : null;
        }

        var haveSameTypes = action.Info.ContentTypes.SequenceEqual(other.Info.ContentTypes);
        return haveSameTypes ? ByRank(action, other) : ByContentType(action, other);
    }

    private static bool MayOnlyLookAlike(ComparedAction action, ComparedAction other)
    {
        // Two instances of the app's subclass may decide by something that is not among their fields.
        var hasOwnSubclass = other.Subclasses.Except(action.Subclasses, ReferenceEqualityComparer.Instance).Any();

        // Conditions compare JSON names without regard to case.
        var differsInCase =
            other.JsonNames.Except(action.JsonNames).Intersect(action.JsonNames, StringComparer.OrdinalIgnoreCase);
        return hasOwnSubclass || (!action.JsonIgnoresCase && differsInCase.Any());
    }

    private static bool IsFallbackBesideSelected(ComparedAction fallback, ComparedAction selected) =>
        (fallback.IsFallbackAction || fallback.MatchesByOption) && !selected.IsFallbackAction && !selected.MatchesByOption;

    private static bool BothTakePosts(ComparedAction action, ComparedAction other) =>
        action.Info.Allows(HttpMethods.Post) && other.Info.Allows(HttpMethods.Post);

    private static Conflict? ByMethod(ComparedAction action, ComparedAction other, bool mayServeGetForm)
    {
        var needsBody = action.Conditions.Needs(Sources.Form) || action.Conditions.Needs(Sources.Json);
        var needsPost = needsBody || (action.Conditions.Needs(Sources.Submitted) && !mayServeGetForm);
        var takesEveryPost = other.HasMethod && other.Info.ContentTypes.Count == 0 && BothTakePosts(action, other);
        return needsPost && takesEveryPost ? LacksMethod : null;
    }

    private static Conflict? ByContentType(ComparedAction action, ComparedAction other)
    {
        if (action.Info.ContentTypes.Count > 0)
        {
            return null;
        }

        if (action.Conditions.Needs(Sources.Form) || action.Conditions.Needs(Sources.Submitted))
        {
            var takesForms = other.Info.ContentTypes.Any(type => BodyKinds.IsFormType(type)) && BothTakePosts(action, other);
            return takesForms ? LacksFormType : null;
        }

        var takesJson = other.Info.ContentTypes.Any(type => type.Contains("json", StringComparison.OrdinalIgnoreCase));
        var sharesRequests = takesJson || !action.Conditions.Needs(Sources.Json);
        return sharesRequests && IsFallbackBesideSelected(other, action) ? new(ConflictKind.Outranked, "content type") : null;
    }

    private static Conflict? ByRank(ComparedAction action, ComparedAction other)
    {
        if (action.Info.Priority != other.Info.Priority)
        {
            return ByPriority(action, other);
        }

        if (other.IsFallbackAction)
        {
            return null;
        }

        if (!action.IsFallbackAction && AreAlike(action, other))
        {
            return OfAlike(action, other);
        }

        if (SelectorPreference.Outranks(action.Info, other.Info))
        {
            return null;
        }

        var ours = action.Conditions;
        var theirs = other.Conditions;
        var ceiling = action.IsFallbackAction ? Rank.FallbackAction.Ceiling : ours.Range.Ceiling;
        var cannotBreakTie = ours.TiesWith(theirs) && !ours.AreStricterThan(theirs);
        var ranksLower = theirs.Range.Floor > ceiling || (theirs.Range.Floor == ceiling && cannotBreakTie);
        var alwaysLoses = ranksLower || SelectorPreference.Outranks(other.Info, action.Info);
        return alwaysLoses && action.Info.Methods.All(other.Info.Allows) ? RanksLower : null;
    }

    // A priority is also how an app orders actions that constraints of its own choose among.
    private static Conflict? ByPriority(ComparedAction action, ComparedAction other)
    {
        var takesAll = !other.Info.HasAppConstraint && action.Info.Methods.All(other.Info.Allows);
        return takesAll && other.Info.Priority > action.Info.Priority ? HasLowerPriority : null;
    }

    private static bool AreAlike(ComparedAction action, ComparedAction other) =>
        action.Conditions.Range == other.Conditions.Range
        && action.Conditions.FollowFrom(other.Conditions)
        && action.OptionalNames.SetEquals(other.OptionalNames)
        && action.Conditions.TiesWithoutOptionals(other.Conditions);

    private static Conflict OfAlike(ComparedAction action, ComparedAction other)
    {
        if (!action.Conditions.TiesWith(other.Conditions))
        {
            return OnlyOptionalTypes;
        }

        var haveOtherBodies = action.BodyType is not null && other.BodyType is not null && action.BodyType != other.BodyType;
        return haveOtherBodies ? OnlyBodies : new(ConflictKind.Identical, action.Info.Conditions!.Describe(showValues: true));
    }
}
