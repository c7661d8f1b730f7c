using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Endpoints;

namespace ActionSelectors.TagHelpers;

/// <summary>The words of <c>asp-button</c>: what the click would do, then the ways out, and last the plain name.</summary>
internal sealed class ButtonMessages(RenderedButton button, TrialClick trial, UrlActions actions, ClickAccount account)
{
    private const string PlainName = "If a script sends it elsewhere, write a plain name= in place of asp-button.";

    private readonly SentField _click = button.Click;

    /// <summary>The hidden fields that have a name which some action selects by.</summary>
    public required List<FormControl> HiddenFields { get; init; }

    public static string Nested(RenderedButton button) =>
        $"{button.Title} is in a nested form. A browser ignores the inner <form>, and sends the click to the outer one. If the "
        + $"two forms are meant, move one out of the other. If one is enough, remove the inner one. {PlainName}";

    public static string Unknown(RenderedButton button, string cure) =>
        $"{button.Title} is not a button of any action. {cure} {PlainName}";

    public static string RestIsLost(RenderedButton button, EndpointInfo owner, string rest, string parameter) =>
        $"{button.Title} would run {owner.Name}, but '{rest}' does not convert to {parameter}. If that is a variable, write @ "
        + $"before it. {PlainName}";

    public static string CorrectOrAdd(SentField click) =>
        $"If the name is wrong, correct it. If its action is missing, add one with [Button(\"{click.Name}\")].";

    /// <summary>For a button that an action on the URL declares.</summary>
    public string MissesOwner()
    {
        var isOffered = account.Owners.Exists(owner => owner.Allows(trial.Request.Request.Method));
        var cause = (isOffered ? HiddenButton() : null) ?? account.WhyOwnersMiss();
        return Misses(cause ?? $"The clicked button belongs to {account.Owners[0].Name}.");
    }

    public string Misses(string? cause = null)
    {
        var request = trial.Request.Request;
        cause ??= LikeliestCause();
        return $"{button.Title} is sent to {request.Method} {request.PathBase + request.Path}, where {Outcome()}. {Buttons()} "
            + $"{cause} {PlainName}";
    }

    // The surest guess comes first.
    private string LikeliestCause() =>
        HiddenButton()
        ?? OtherValue()
        ?? account.WhereOwnersAre()
        ?? OnlyRead()
        ?? SentAsGet()
        ?? CorrectOrAdd(_click);

    private bool IsSameName(string name) => name.Equals(_click.Name, StringComparison.OrdinalIgnoreCase);

    private string Outcome() => trial switch
    {
        { Sure.Count: > 1 } => $"{string.Join(" and ", trial.Sure.Select(action => action.Name))} would tie, and none run",
        { Reached: [] } => "no action would run",
        _ => $"{string.Join(" or ", trial.Reached.Select(action => action.Name).Distinct())} would run",
    };

    private string Buttons()
    {
        var buttons = actions.Buttons.Select(each => each.Describe(showValues: true)).Distinct().DefaultIfEmpty("no button");
        return actions.Here.Count == 0 ? "No action has that URL." : $"That URL has {string.Join(", ", buttons)}.";
    }

    private string? HiddenButton()
    {
        var rivals = trial.Sure.Except(account.Owners).SelectMany(UrlActions.ButtonsOf).ToList();
        return HiddenFields.Find(hidden => IsSameName(hidden.Field.Name) || rivals.Exists(hidden.Field.Fits)) is { } clashing
            ? $"The hidden field '{clashing.Field.Name}' is sent with every click, and counts as a button. Rename or remove it."
            : null;
    }

    private string? SentAsGet()
    {
        var hasFallback = actions.Here.Exists(action => action.Buttons.Length == 0 && !action.Allows(HttpMethods.Get));
        return hasFallback && HttpMethods.IsGet(trial.Request.Request.Method)
            ? "If the form changes data, add method=\"post\" to it. If it only filters, the button needs no name."
            : null;
    }

    private string? OtherValue() => actions.Buttons.Any(declared => declared.Values is not null && declared.HasName(_click.Name))
        ? $"The name is right, but the button sends the value '{_click.Value}'. If that is its caption, select by name: give "
            + "each button a name of its own, and [Button] no Value. Otherwise correct the value."
        : null;

    private string? OnlyRead() => actions.Here.Find(_click.IsReadBy) is { } reader
        ? $"{reader.Name} reads the button, but is not chosen by it. If it should be, add the name to its [Button]."
        : null;
}
