using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using static ActionSelectors.Testing.Controls;

namespace ActionSelectors.Testing;

/// <summary>Fills in the fields of one name. It writes to the markup, so that a copy of a field has the value too.</summary>
internal static class FieldValues
{
    public static void Set(List<IElement> fields, string[] values)
    {
        var name = NameOf(fields[0]);
        switch (TypeOf(fields[0]))
        {
            case "file":
                throw new InvalidOperationException($"The field '{name}' takes a file. Call Attach.");

            case "checkbox" or "radio":
                var takesSeveral = TypeOf(fields[0]) == "checkbox";
                Choose(name, fields, "checked", values, takesSeveral);
                break;

            case "select" when fields is [IHtmlSelectElement select]:
                Choose(name, [.. select.Options], "selected", values, select.IsMultiple);
                break;

            default:
                SetEach(name, fields, values);
                break;
        }
    }

    public static void Tick(List<IElement> fields, bool isTicked)
    {
        if (fields is not [IHtmlInputElement { Type: "checkbox" } box])
        {
            throw new InvalidOperationException($"The field '{NameOf(fields[0])}' is not one checkbox. Give its value as text.");
        }

        Mark(box, "checked", isTicked);
    }

    public static bool IsDisabledOption(IElement option) =>
        option.HasAttribute("disabled") || option.ParentElement is IHtmlOptionsGroupElement { IsDisabled: true };

    private static void Choose(string name, List<IElement> choices, string attribute, string[] values, bool takesSeveral)
    {
        if (values.Length != 1 && !takesSeveral)
        {
            throw new InvalidOperationException($"The field '{name}' takes one value, and got {values.Length}.");
        }

        var offered = choices.Where(choice => !IsDisabledOption(choice)).Select(ValueOf).ToList();
        if (values.FirstOrDefault(value => !offered.Contains(value)) is { } unknown)
        {
            throw new InvalidOperationException(
                $"The field '{name}' does not offer '{unknown}'. It offers '{string.Join("', '", offered)}'.");
        }

        choices.ForEach(choice => Mark(choice, attribute, values.Contains(ValueOf(choice))));
    }

    private static string ValueOf(IElement choice) =>
        choice.GetAttribute("value") ?? (choice is IHtmlOptionElement ? Collapse(choice.TextContent) : "on");

    private static void Mark(IElement element, string attribute, bool isSet)
    {
        element.RemoveAttribute(attribute);
        if (isSet)
        {
            element.SetAttribute(attribute, "");
        }
    }

    private static void SetEach(string name, List<IElement> fields, string[] values)
    {
        if (fields.Count != values.Length)
        {
            throw new InvalidOperationException(
                $"The form has {fields.Count} of the field '{name}'. Give a value for each, or call Within first.");
        }

        foreach (var (field, value) in fields.Zip(values))
        {
            if (field is IHtmlSelectElement)
            {
                Set([field], [value]);
            }
            else if (field is IHtmlTextAreaElement)
            {
                field.TextContent = value;
            }
            else
            {
                field.SetAttribute("value", value);
            }
        }
    }
}
