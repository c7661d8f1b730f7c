using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using static ActionSelectors.Testing.Controls;

namespace ActionSelectors.Testing;

/// <summary>Has AngleSharp submit a copy of a form, and makes a request of the result.</summary>
internal static class FormSubmitter
{
    public static FormSubmission Click(IElement button, Uri page) => Submit(FormOf(button)!, button, page);

    /// <summary>HTML's implicit submission.</summary>
    public static FormSubmission PressEnter(IElement field, Uri page)
    {
        var form = FormOf(field)!;
        // From a checkbox or a radio button, Chromium passes over disabled buttons.
        var button = Of(form).Where(IsSubmitButton).FirstOrDefault(each => TakesTyping(field) || !IsDisabled(each));
        var obstacle = button switch
        {
            _ when field is not IHtmlInputElement { Type: not ("hidden" or "file") } => $"it is of type {TypeOf(field)}",
            null when !TakesTyping(field) || Of(form).Count(TakesTyping) > 1 =>
                "the form has no submit button, and not just one text field",
            not null when IsDisabled(button) => $"the form's first button, '{CaptionOf(button)}', is disabled",
            _ => null,
        };
        return obstacle is null
            ? Submit(form, button, page)
            : throw new InvalidOperationException($"Enter in '{NameOf(field)}' sends nothing, because {obstacle}.");
    }

    private static bool TakesTyping(IElement control) =>
        control is IHtmlInputElement && IsField(control)
        && TypeOf(control) is not ("hidden" or "file" or "checkbox" or "radio" or "range" or "color");

    private static FormSubmission Submit(IHtmlFormElement form, IElement? button, Uri page)
    {
        var method = Setting("method")?.ToLowerInvariant();
        if (method == "dialog")
        {
            throw new InvalidOperationException("The form sends nothing, because its method is 'dialog'.");
        }

        if (Setting("novalidate") is null)
        {
            ThrowIfRequiredIsEmpty(form);
        }

        // A browser reads every other method as GET, and an empty action as the page's URL, whatever <base> says.
        var isPost = method == "post";
        var action = Setting("action")?.Trim() is { Length: > 0 } written ? form.HyperReference(written)!.Href : page.AbsoluteUri;
        var encoding = Setting("enctype")?.ToLowerInvariant();
        var copy = FormCopy.Of(form, button, sendsFiles: isPost && encoding == "multipart/form-data");
        copy.Method = isPost ? "post" : "get";
        copy.Action = action;
        copy.SetAttribute("enctype", encoding);
        copy.SetAttribute("accept-charset", form.GetAttribute("accept-charset"));
        copy.NoValidate = true;

        var request = copy.GetSubmission() ?? throw new InvalidOperationException($"A form cannot be sent to '{action}'.");
        var target = new Uri(request.Target.Href);
        var plan = new RequestPlan(target.PathAndQuery, target) { Headers = HeadersOf(page, isPost) };
        if (!isPost)
        {
            return new(plan);
        }

        using var body = new MemoryStream();
        request.Body!.CopyTo(body);
        if (encoding == "text/plain" && body.Length > 0)
        {
            // A browser ends the last line too.
            body.Write("\r\n"u8);
        }
        return new(plan.Posting(body.ToArray(), request.MimeType!));

        string? Setting(string name) => button?.GetAttribute("form" + name) ?? form.GetAttribute(name);
    }

    private static (string, string)[] HeadersOf(Uri page, bool isPost)
    {
        (string, string)[] headers = [("Accept", PageResponse.BrowserAccept), ("Referer", page.GetLeftPart(UriPartial.Query))];
        return isPost ? [.. headers, ("Origin", page.GetLeftPart(UriPartial.Authority))] : headers;
    }

    private static bool IsEmpty(IElement field) => field switch
    {
        IHtmlInputElement { Type: "hidden" or "range" or "color" } => false,
        IHtmlInputElement { Type: "file" } input => input.Files!.Length == 0,
        IHtmlInputElement { Type: "checkbox" } input => !input.IsChecked,
        IHtmlInputElement { Type: "radio" } => !Of(FormOf(field)!).Any(each => NameOf(each) == NameOf(field) && each.IsChecked()),
        IHtmlInputElement input => !input.IsReadOnly && string.IsNullOrEmpty(input.Value),
        IHtmlTextAreaElement area => !area.IsReadOnly && string.IsNullOrEmpty(area.Value),
        _ => ((IValidation)field).Validity.IsValueMissing,
    };

    // This check shows a Cancel button that lacks formnovalidate. The other rules of validation are left to the server.
    private static void ThrowIfRequiredIsEmpty(IHtmlFormElement form)
    {
        var required = Of(form).Where(control => control.HasAttribute("required") && IsField(control) && !IsDisabled(control));
        var empty = required.FirstOrDefault(IsEmpty);
        if (empty is not null)
        {
            throw new InvalidOperationException(
                $"A browser would not send the form, because the required field '{NameOf(empty)}' is empty. "
                + "If the button should skip validation, give it formnovalidate.");
        }
    }
}
