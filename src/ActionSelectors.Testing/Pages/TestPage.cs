using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using Microsoft.AspNetCore.StaticFiles;

namespace ActionSelectors.Testing;

/// <summary>
/// A response whose forms a test can fill in and send, as a browser without scripts does. What a user could not do throws
/// <see cref="InvalidOperationException"/>, which lists the buttons or fields that are there.
/// </summary>
public sealed class TestPage
{
    private static readonly FileExtensionContentTypeProvider FileTypes = new();

    private readonly HttpClient _client;
    private readonly PageResponse _response;
    private readonly IElement? _scope;

    internal TestPage(HttpClient client, PageResponse response, IElement? scope)
    {
        _client = client;
        _response = response;
        _scope = scope;
    }

    /// <summary>The URL that answered, after any redirects.</summary>
    public Uri Url => _response.Url;

    /// <summary>The response, which may have any status and any content.</summary>
    public HttpResponseMessage Response => _response.Message;

    /// <summary>The parsed HTML.</summary>
    /// <exception cref="InvalidOperationException">The response is not HTML.</exception>
    public IDocument Document => _response.Document;

    private IParentNode Scope => (IParentNode?)_scope ?? Document;

    private ControlFinder Find => new(Scope, _response.Description);

    /// <summary>Looks for buttons and fields in one element only, such as a row. The whole form is still sent.</summary>
    /// <param name="selector">A CSS selector that fits one element.</param>
    /// <returns>A view of this page.</returns>
    public TestPage Within(string selector)
    {
        ArgumentException.ThrowIfNullOrEmpty(selector);
        var found = Scope.QuerySelectorAll(selector);
        return found.Length == 1
            ? new(_client, _response, found[0])
            : throw new InvalidOperationException(
                $"'{selector}' fits {found.Length} elements of {_response.Description}, not one.");
    }

    /// <summary>Types a text, or chooses among options, radio buttons or checkboxes.</summary>
    /// <param name="name">The field's name.</param>
    /// <param name="values">Its value. Give several for a list of checkboxes, a multiple select or repeated fields.</param>
    /// <returns>This page.</returns>
    public TestPage Set(string name, params string[] values)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(values);
        FieldValues.Set(Find.Fields(name), values);
        return this;
    }

    /// <summary>Ticks or unticks a checkbox.</summary>
    /// <param name="name">The checkbox's name.</param>
    /// <param name="isTicked">Whether it is ticked.</param>
    /// <returns>This page.</returns>
    public TestPage Set(string name, bool isTicked)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        FieldValues.Tick(Find.Fields(name), isTicked);
        return this;
    }

    /// <summary>Chooses a file. In an input with <c>multiple</c>, it joins the files that are there.</summary>
    /// <param name="name">The file input's name.</param>
    /// <param name="fileName">The file's name. Its extension gives the content type.</param>
    /// <param name="content">The file's bytes.</param>
    /// <returns>This page.</returns>
    public TestPage Attach(string name, string fileName, byte[] content)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentException.ThrowIfNullOrEmpty(fileName);
        ArgumentNullException.ThrowIfNull(content);
        if (Find.Fields(name) is not [IHtmlInputElement { Type: "file", Files: { } files } input])
        {
            throw new InvalidOperationException($"The field '{name}' is not one file input.");
        }

        if (!input.IsMultiple)
        {
            files.Clear();
        }

        var type = FileTypes.TryGetContentType(fileName, out var known) ? known : "application/octet-stream";
        files.Add(new AttachedFile(fileName, type, content));
        return this;
    }

    /// <summary>Makes the request of a click, and does not send it.</summary>
    /// <param name="button">A submit button's name, or its caption if none has that name.</param>
    /// <param name="value">Its value, where buttons share a name.</param>
    /// <returns>The request.</returns>
    public FormSubmission Click(string button, string? value = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(button);
        return FormSubmitter.Click(Find.Button(button, value), Url);
    }

    /// <summary>Makes the request of Enter in a field, which clicks the form's first button, and does not send it.</summary>
    /// <param name="field">The field's name.</param>
    /// <returns>The request.</returns>
    public FormSubmission PressEnter(string field)
    {
        ArgumentException.ThrowIfNullOrEmpty(field);
        return FormSubmitter.PressEnter(Find.Fields(field)[0], Url);
    }

    /// <summary>Clicks a button.</summary>
    /// <param name="button">A submit button's name, or its caption if none has that name.</param>
    /// <param name="value">Its value, where buttons share a name.</param>
    /// <param name="cancellationToken">Cancels the request.</param>
    /// <returns>The next page, whatever its status and content.</returns>
    public Task<TestPage> ClickAsync(string button, string? value = null, CancellationToken cancellationToken = default) =>
        SendAsync(Click(button, value), cancellationToken);

    /// <summary>Presses Enter in a field.</summary>
    /// <param name="field">The field's name.</param>
    /// <param name="cancellationToken">Cancels the request.</param>
    /// <returns>The next page, whatever its status and content.</returns>
    public Task<TestPage> PressEnterAsync(string field, CancellationToken cancellationToken = default) =>
        SendAsync(PressEnter(field), cancellationToken);

    private async Task<TestPage> SendAsync(FormSubmission submission, CancellationToken cancellationToken)
    {
        var response = await PageResponse.ReceiveAsync(_client, submission.Plan.ToMessage(), cancellationToken);
        return new(_client, response, scope: null);
    }
}
