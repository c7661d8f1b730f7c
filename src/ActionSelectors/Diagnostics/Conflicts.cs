using System.Reflection;
using ActionSelectors.Forms;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics;

/// <summary>Warns of actions on one URL that have identical conditions or can never win.</summary>
internal sealed class Conflicts(ILogger logger)
{
    private static readonly ConditionSet NoConditions = new([], onlyAmongRivals: false);

    // An action is reached by each of its routes, and each would find the same conflict.
    private readonly HashSet<(object, object)> _reported = [];

    public void Report(Candidate[] sameUrl)
    {
        if (sameUrl.Length < 2 || sameUrl.All(candidate => candidate.Conditions is null))
        {
            return;
        }

        // A rival can shadow an action only if the action asks for the rival's anchor, or the rival has none.
        var anchors = new Anchors(sameUrl);
        var filed = sameUrl
            .SelectMany(c => FieldKey.Of(anchors.Of(c, _ => true)).DefaultIfEmpty(), (candidate, key) => (candidate, key))
            .ToLookup(pair => pair.key, pair => pair.candidate);
        foreach (var action in sameUrl)
        {
            foreach (var rival in AnchorsMetBy(action).SelectMany(key => filed[key]))
            {
                if (rival != action && (action.Conditions ?? rival.Conditions) is not null && Compare(action, rival))
                {
                    break;
                }
            }
        }
    }

    private static IEnumerable<FieldKey> AnchorsMetBy(Candidate action)
    {
        foreach (var key in FieldKey.Of(ConditionsOf(action).Fields))
        {
            yield return key;
            if (key.Value is not null)
            {
                yield return key with { Value = null };
            }
        }

        yield return default;
    }

    private static ConditionSet ConditionsOf(Candidate candidate) => candidate.Conditions ?? NoConditions;

    private static IEnumerable<string> ContentTypesOf(Candidate candidate) =>
        candidate.Precedence.IsHandler ? [] : candidate.Source.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes ?? [];

    // Controllers for different API versions are commonly alike, and the app-wide option alone says nothing of a conflict.
    private static bool AreUnrelated(Candidate action, Candidate rival) =>
        action.Conditions is { OnlyAmongRivals: true } && rival.Conditions is { OnlyAmongRivals: true }
        && ControllerOf(action) != ControllerOf(rival);

    private static TypeInfo? ControllerOf(Candidate candidate) =>
        (candidate.Action as ControllerActionDescriptor)?.ControllerTypeInfo;

    private static bool IsPosted(Candidate action, Candidate rival) =>
        ConditionsOf(action).Conditions.Any(
            c => c.NeedsField && c.Fields.All(f => f.Sources is Sources.Form or Sources.Submitted))
        && UrlShape.Allows(action.Source, HttpMethods.Post)
        && UrlShape.Allows(rival.Source, HttpMethods.Post);

    /// <returns>Whether <paramref name="rival"/> keeps <paramref name="action"/> from winning.</returns>
    private bool Compare(Candidate action, Candidate rival)
    {
        var (ours, theirs) = (ConditionsOf(action), ConditionsOf(rival));
        if (!theirs.FollowFrom(ours) || AreUnrelated(action, rival))
        {
            return false;
        }

        // Where the framework ranks the two differently, what matters is whether the rival takes the posted forms.
        if (action.Precedence.HasMethod != rival.Precedence.HasMethod)
        {
            return rival.Precedence.HasMethod && IsPosted(action, rival) && !ContentTypesOf(rival).Any()
                && NeverWins(action, rival, "An action that names its HTTP method goes first, so add [HttpPost] to this one.");
        }

        if (!ContentTypesOf(action).SequenceEqual(ContentTypesOf(rival)))
        {
            return !ContentTypesOf(action).Any() && IsPosted(action, rival)
                && ContentTypesOf(rival).Any(t => FormBody.IsFormType(t))
                && NeverWins(action, rival, "An action that names a form's content type goes first, as one with a file "
                    + "parameter does under [ApiController]. Give the second a selector, or both the same [Consumes].");
        }

        var methods = UrlShape.MethodsOf(action.Source);
        if (rival.Conditions is null || (methods.Count > 0 && !methods.Any(method => UrlShape.Allows(rival.Source, method))))
        {
            return false;
        }

        if (action.Conditions is not null && ours.Range == theirs.Range && ours.FollowFrom(theirs) && SameOptionals(ours, theirs))
        {
            if (IsNew(action, rival))
            {
                var conditions = ours.Describe(showValues: true);
                Log.IdenticalConditions(logger, action.Name, rival.Name, conditions);
            }

            return true;
        }

        return theirs.Range.Floor >= (action.Conditions?.Range.Ceiling ?? Rank.Plain)
            && methods.All(method => UrlShape.Allows(rival.Source, method))
            && NeverWins(action, rival, "Give the first a condition that the second lacks, or narrow the second.");
    }

    private static bool SameOptionals(ConditionSet left, ConditionSet right) => OptionalsOf(left).SetEquals(OptionalsOf(right));

    private static HashSet<string> OptionalsOf(ConditionSet set) =>
        [.. set.Conditions.Where(c => c.Kind == ConditionKind.Optional).SelectMany(c => c.Fields)
            .Select(field => field.Name.ToUpperInvariant())];

    private bool NeverWins(Candidate action, Candidate rival, string cure)
    {
        if (IsNew(action, rival))
        {
            Log.NeverWins(logger, action.Name, rival.Name, cure);
        }

        return true;
    }

    private bool IsNew(Candidate action, Candidate rival)
    {
        var (first, second) = ((object?)action.Action ?? action, (object?)rival.Action ?? rival);
        return !_reported.Contains((second, first)) && _reported.Add((first, second));
    }
}
