using ActionSelectors.Common;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>
/// One thing that an action asks of a request. Selection, logs, problem details, the startup check and the API
/// description all read this model, and never the attributes.
/// </summary>
internal abstract class Condition(ConditionKind kind, params Field[] fields)
{
    public ConditionKind Kind { get; } = kind;

    /// <summary>The names involved. When there are several, one is enough.</summary>
    public Field[] Fields { get; } = fields;

    /// <summary>Whether it holds only if the request carries one of <see cref="Fields"/>.</summary>
    public virtual bool NeedsField => Kind is ConditionKind.Button or ConditionKind.Value or ConditionKind.Name;

    public bool AlwaysHolds => Kind is ConditionKind.Optional or ConditionKind.Model;

    /// <summary>Whether it comes from the method's parameters, and not from the arguments of a selector.</summary>
    public bool IsOfParameters => this is ParameterCondition or ModelCondition or NoLeftoversCondition;

    /// <summary>Whether testing it calls a <c>Matches</c> of the app's, which may throw.</summary>
    public bool RunsAppCode { get; } = fields.Any(each => each.Values?.Custom is not null);

    /// <summary>What it brings to a <see cref="TieBreak"/>. Conditions for which this is equal never break a tie.</summary>
    public virtual string? TieBreaker => null;

    /// <summary>Tests the request, and adds to <paramref name="rank"/> whatever part of it depends on the request.</summary>
    public abstract Truth Test(RequestValues request, ref Rank rank);

    /// <summary>Adds to <paramref name="range"/> the least and the most that <see cref="Test"/> can.</summary>
    public virtual void Bound(ref Rank range)
    {
    }

    /// <returns>Its part of the action's score, where more is better, or null if the step does not concern it.</returns>
    public virtual long? Score(TieBreak step, RequestValues request) => null;

    /// <summary>Whether <see cref="Score"/> may change once the form is read.</summary>
    public virtual bool ScoresByForm(TieBreak step, RequestValues request) => false;

    /// <summary>Whether both hold for the same part of the request, and only this one describes it as it was sent.</summary>
    public virtual bool IsMoreLiteralThan(Condition other, RequestValues request) =>
        this is { NeedsField: true, Fields: [{ Path: { } ours }] }
        && other is { NeedsField: true, Fields: [{ Path: { } theirs }] }
        && request.Json?.IsSpelledAs(ours, theirs) == true;

    /// <summary>Completes the sentence "The action expects ...".</summary>
    public virtual string Describe(bool showValues) => string.Join(" or ", Fields.Select(field => field.Describe(showValues)));

    /// <summary>Whether this holds for every request for which <paramref name="other"/> does.</summary>
    public virtual bool FollowsFrom(Condition other) =>
        AlwaysHolds || (other.NeedsField && other.Fields.All(this, static (field, self) => self.IsCovered(field)));

    private bool IsCovered(Field other) => Fields.Any(other, static (ours, theirs) => ours.Covers(theirs));
}

/// <summary>What a condition counts as in the ranking.</summary>
internal enum ConditionKind
{
    Button,
    Value,
    Name,
    Optional,

    /// <summary>Always holds, and counts only in a tie.</summary>
    Model,

    /// <summary>Rules requests out, and counts for nothing.</summary>
    Exclusion,
}
