using ActionSelectors.Diagnostics.Cures;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.TagHelpers;

/// <summary>A form, and what it sends with every click. Each question is worked out once, however many buttons ask it.</summary>
internal sealed class RenderedForm
{
    private readonly FormMarkup _markup;
    private readonly Dictionary<SentField, Queue<FormControl>> _unclaimed;
    private readonly Dictionary<(string Name, bool IsPrefix), FormControl?> _hiddenByName = [];
    private readonly Dictionary<Field, bool> _hasButton = [];

    public RenderedForm(RenderedElement element, string children)
    {
        Element = element;
        IsSentByScript = element.IsSentByScript;
        _markup = new FormMarkup(children);
        _unclaimed =
            _markup.Buttons.GroupBy(button => button.Field).ToDictionary(same => same.Key, same => new Queue<FormControl>(same));
        OverridesMethod = _markup.HiddenFields.Exists(hidden => ClickTarget.IsOverride(hidden.Field.Value));
    }

    public RenderedElement Element { get; }

    public bool IsSentByScript { get; }

    /// <summary><c>HttpMethodOverrideMiddleware</c> leaves no trace of its field's name, so the value has to tell.</summary>
    public bool OverridesMethod { get; }

    /// <summary>The name of the button that Enter clicks.</summary>
    public string? FirstButton => _markup.Buttons.FirstOrDefault()?.Field.Name;

    /// <summary>
    /// Finds the next button of the markup that sends the same. There is none for one in a template or another form.
    /// </summary>
    public FormControl? Claim(RenderedButton button) =>
        _unclaimed.TryGetValue(button.Click, out var same) && same.TryDequeue(out var control) ? control : null;

    /// <summary>The first hidden field with the name of a declared one.</summary>
    public FormControl? HiddenFor(Field declared)
    {
        if (!_hiddenByName.TryGetValue((declared.Name, declared.IsPrefix), out var hidden))
        {
            hidden = _markup.HiddenFields.Find(each => each.Field.Value is not null && declared.HasName(each.Field.Name));
            _hiddenByName[(declared.Name, declared.IsPrefix)] = hidden;
        }

        return hidden;
    }

    public bool HasButton(Field declared)
    {
        if (!_hasButton.TryGetValue(declared, out var has))
        {
            has = _markup.Buttons.Exists(button => button.Field.Fits(declared));
            _hasButton[declared] = has;
        }

        return has;
    }
}
