using AngleSharp.Dom;
using static ActionSelectors.Testing.Controls;

namespace ActionSelectors.Testing;

/// <summary>Finds the control that a test names, or fails with a list of those that are there.</summary>
internal sealed class ControlFinder(IParentNode scope, string page)
{
    private static readonly string[] SentAttributes = ["name", "value", "formaction", "formmethod", "formenctype"];

    public IElement Button(string nameOrCaption, string? value)
    {
        var buttons = In(scope).Where(IsSubmitButton).ToList();
        var found = buttons.FindAll(button => NameOf(button) == nameOrCaption);
        if (found.Count == 0)
        {
            found = buttons.FindAll(button => CaptionOf(button) == nameOrCaption);
        }

        found.RemoveAll(button => value is not null && (button.GetAttribute("value") ?? "") != value);
        var wanted = value is null ? $"submit button '{nameOrCaption}'" : $"submit button '{nameOrCaption}' of value '{value}'";
        var usable = Usable(found, wanted, buttons);

        // A long form often has the same button at its top and its bottom.
        if (!usable.TrueForAll(button => SendsTheSame(button, usable[0])))
        {
            throw Failure($"has more than one {wanted}. Give its value, or call Within first", usable);
        }

        return usable[0];
    }

    /// <returns>The fields of that name, which belong to one form.</returns>
    public List<IElement> Fields(string name)
    {
        var fields = In(scope).Where(IsField).ToList();
        var found = fields.FindAll(field => NameOf(field) == name);

        // MVC writes a hidden twin for each checkbox.
        if (found.Exists(field => TypeOf(field) != "hidden"))
        {
            found.RemoveAll(field => TypeOf(field) == "hidden");
        }

        var usable = Usable(found, $"field '{name}'", fields);
        if (usable.Exists(field => FormOf(field) != FormOf(usable[0])))
        {
            throw Failure($"has a field '{name}' in more than one form. Call Within first", usable);
        }

        return usable;
    }

    private static bool SendsTheSame(IElement one, IElement other) =>
        FormOf(one) == FormOf(other) && SentAttributes.All(name => one.GetAttribute(name) == other.GetAttribute(name));

    private static string Describe(IElement control)
    {
        var name = NameOf(control) is { Length: > 0 } given ? $"'{given}'" : "(no name)";
        var isToldByValue = IsSubmitButton(control) || TypeOf(control) is "radio" or "checkbox";
        var value = isToldByValue && control.GetAttribute("value") is { } sent ? $" = '{sent}'" : "";
        var kind = IsSubmitButton(control) ? $"caption '{CaptionOf(control)}'" : TypeOf(control);
        var state = IsDisabled(control) ? ", disabled" : "";
        return $"\n  {name}{value}, {kind}{state}";
    }

    private List<IElement> Usable(List<IElement> found, string wanted, List<IElement> all)
    {
        if (found.Count == 0)
        {
            throw Failure($"has no {wanted}", all);
        }

        var enabled = found.FindAll(control => !IsDisabled(control));
        if (enabled.Count == 0)
        {
            throw Failure($"has the {wanted}, but it is disabled", all);
        }

        var inForm = enabled.FindAll(control => FormOf(control) is not null);
        return inForm.Count > 0 ? inForm : throw Failure($"has the {wanted}, but in no form", all);
    }

    private InvalidOperationException Failure(string fault, List<IElement> listed)
    {
        var list = listed.Count == 0 ? " none." : string.Concat(listed.Select(Describe));
        return new($"The page {page} {fault}. It has:{list}");
    }
}
