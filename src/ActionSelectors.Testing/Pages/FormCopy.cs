using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Io.Dom;
using static ActionSelectors.Testing.Controls;

namespace ActionSelectors.Testing;

/// <summary>
/// A form from which AngleSharp sends what a browser sends from the original. AngleSharp alone misses <c>form=</c> and
/// disabled fieldsets, and differs for buttons, files and hidden fields.
/// </summary>
internal sealed class FormCopy
{
    private readonly IHtmlFormElement _copy;

    private FormCopy(IHtmlFormElement form) => _copy = form.Owner!.CreateElement<IHtmlFormElement>();

    public static IHtmlFormElement Of(IHtmlFormElement form, IElement? button, bool sendsFiles)
    {
        var copy = new FormCopy(form);
        foreach (var control in Controls.Of(form))
        {
            if (control == button)
            {
                copy.AddButton(button);
            }
            else if (IsField(control) && !IsDisabled(control) && NameOf(control) != "")
            {
                copy.AddField(control, sendsFiles);
            }
        }

        return copy._copy;
    }

    private void AddButton(IElement button)
    {
        var name = NameOf(button);
        if (TypeOf(button) == "image")
        {
            var prefix = name == "" ? "" : name + ".";
            AddText(prefix + "x", "0");
            AddText(prefix + "y", "0");
        }
        else if (name != "")
        {
            AddText(name, button.GetAttribute("value") ?? (button is IHtmlInputElement ? "Submit" : ""));
        }
    }

    private void AddField(IElement field, bool sendsFiles)
    {
        switch (field)
        {
            case IHtmlInputElement { Type: "hidden" }:
                AddText(NameOf(field), field.GetAttribute("value") ?? "");
                break;

            case IHtmlInputElement { Type: "file", Files: { } files } when sendsFiles:
                AddFiles(NameOf(field), files);
                break;

            case IHtmlInputElement { Type: "file", Files: { } files }:
                files.Select(file => file.Name).DefaultIfEmpty("").ToList().ForEach(name => AddText(NameOf(field), name));
                break;

            default:
                var clone = (IElement)_copy.AppendChild(field.Clone());
                clone.RemoveAttribute("form");
                break;
        }
    }

    private void AddText(string name, string value) => AddInput("hidden", name).Value = value.ReplaceLineEndings("\r\n");

    private void AddFiles(string name, IFileList files)
    {
        var input = AddInput("file", name);
        foreach (var file in files.Cast<AttachedFile>())
        {
            input.Files!.Add(file with { Name = file.Name.Replace("\"", "%22") });
        }
    }

    private IHtmlInputElement AddInput(string type, string name)
    {
        var input = _copy.Owner!.CreateElement<IHtmlInputElement>();
        input.Type = type;
        input.Name = name;
        _copy.AppendChild(input);
        return input;
    }
}
