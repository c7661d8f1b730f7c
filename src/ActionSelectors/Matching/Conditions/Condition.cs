namespace ActionSelectors.Matching;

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
    public bool NeedsField => Kind is ConditionKind.Button or ConditionKind.Value or ConditionKind.Name;

    /// <summary>Tests the request, and adds to <paramref name="tally"/> whatever part of the rank depends on it.</summary>
    public abstract Truth Test(ref RequestValues request, ref Tally tally);

    /// <summary>Completes the sentence "The action expects ...".</summary>
    public virtual string Describe(bool showValues) => string.Join(" or ", Fields.Select(field => field.Describe(showValues)));

    /// <summary>Whether this holds for every request for which <paramref name="other"/> does.</summary>
    public virtual bool FollowsFrom(Condition other) =>
        other.NeedsField && other.Fields.All(theirs => Fields.Any(ours => ours.Covers(theirs)));
}

/// <summary>What a condition counts as in the ranking.</summary>
internal enum ConditionKind
{
    Button,
    Value,
    Name,
    Optional,

    /// <summary>Rules requests out, and counts for nothing.</summary>
    Exclusion,
}
