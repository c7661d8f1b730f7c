using System.Reflection;
using ActionSelectors.Matching.Bodies;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Diagnostics;

/// <summary>Warns of actions on one URL that have identical conditions or can never win.</summary>
internal sealed class ConflictCheck(ILogger logger)
{
    private static readonly ConditionSet NoConditions = new([]);

    // An action is reached by each of its routes, and each would find the same conflict.
    private readonly HashSet<(object, object)> _reported = [];

    /// <summary>Reads every endpoint's selectors, which throws if one is misdeclared.</summary>
    public static void Check(IServiceProvider services, EndpointCache plans, ILogger logger)
    {
        var endpoints = (services.GetService<EndpointDataSource>()?.Endpoints ?? []).Where(UrlIndex.IsMatchable);
        if (services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            var actions = services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
            endpoints = endpoints.Concat(actions.OfType<ControllerActionDescriptor>().Select(ActionEndpoint.For));
        }

        var conflicts = new ConflictCheck(logger);
        foreach (var url in endpoints.GroupBy(UrlShape.Of, plans.InfoOf, StringComparer.OrdinalIgnoreCase))
        {
            conflicts.Report([.. url]);
        }
    }

    private void Report(EndpointInfo[] sameUrl)
    {
        if (sameUrl.Length < 2 || sameUrl.All(candidate => candidate.Conditions is null))
        {
            return;
        }

        // A rival can shadow an action only if the action asks for the rival's anchor, or the rival has none.
        var anchors = new DistinctiveFields(sameUrl);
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

    private static IEnumerable<FieldKey> AnchorsMetBy(EndpointInfo action)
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

    private static ConditionSet ConditionsOf(EndpointInfo candidate) => candidate.Conditions ?? NoConditions;

    private static IEnumerable<string> ContentTypesOf(EndpointInfo candidate) =>
        candidate.Precedence.IsHandler ? [] : candidate.Source.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes ?? [];

    // Controllers for different API versions are commonly alike, and the app-wide option alone says nothing of a conflict.
    private static bool AreUnrelated(EndpointInfo action, EndpointInfo rival) =>
        action.Declaration is { Alone: null, AmongOverloads: not null }
            && rival.Declaration is { Alone: null, AmongOverloads: not null }
        && ControllerOf(action) != ControllerOf(rival);

    private static TypeInfo? ControllerOf(EndpointInfo candidate) =>
        (candidate.Action as ControllerActionDescriptor)?.ControllerTypeInfo;

    private static bool IsPosted(EndpointInfo action, EndpointInfo rival) =>
        ConditionsOf(action).Conditions.Any(
            c => c.NeedsField && c.Fields.All(f => f.Sources is Sources.Form or Sources.Submitted or Sources.Json))
        && action.Allows(HttpMethods.Post) && rival.Allows(HttpMethods.Post);

    /// <returns>Whether <paramref name="rival"/> keeps <paramref name="action"/> from winning.</returns>
    private bool Compare(EndpointInfo action, EndpointInfo rival)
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
                && !ours.Sources.Has(Sources.Json) && ContentTypesOf(rival).Any(t => BodyKinds.IsFormType(t))
                && NeverWins(action, rival, "An action that names a form's content type goes first, as one with a file "
                    + "parameter does under [ApiController]. Give the second a selector, or both the same [Consumes].");
        }

        if (rival.Conditions is null || (action.Methods.Length > 0 && !action.Methods.Any(rival.Allows)))
        {
            return false;
        }

        if (action.Conditions is not null && ours.Range == theirs.Range && ours.FollowFrom(theirs) && SameOptionals(ours, theirs)
            && ours.TiesWith(theirs))
        {
            if (IsNew(action, rival))
            {
                var conditions = ours.Describe(showValues: true);
                var (first, second) = (action.NameBeside([rival]), rival.NameBeside([action]));
                Log.IdenticalConditions(logger, first, second, conditions);
            }

            return true;
        }

        var ceiling = (action.Conditions?.Range ?? Rank.Plain).Ceiling;
        return (theirs.Range.Floor > ceiling || (theirs.Range.Floor == ceiling && ours.TiesWith(theirs) && !ours.AreStricterThan(theirs)))
            && action.Methods.All(rival.Allows)
            && NeverWins(action, rival, "Give the first a condition that the second lacks, or narrow the second.");
    }

    private static bool SameOptionals(ConditionSet left, ConditionSet right) => OptionalsOf(left).SetEquals(OptionalsOf(right));

    private static HashSet<string> OptionalsOf(ConditionSet set) =>
        [.. set.Conditions.Where(c => c.Kind == ConditionKind.Optional).SelectMany(c => c.Fields)
            .Select(field => field.Name.ToUpperInvariant())];

    private bool NeverWins(EndpointInfo action, EndpointInfo rival, string cure)
    {
        if (IsNew(action, rival))
        {
            var (first, second) = (action.NameBeside([rival]), rival.NameBeside([action]));
            Log.NeverWins(logger, first, second, cure);
        }

        return true;
    }

    private bool IsNew(EndpointInfo action, EndpointInfo rival) =>
        !_reported.Contains((rival.Identity, action.Identity)) && _reported.Add((action.Identity, rival.Identity));
}
