using System.Text.RegularExpressions;
using ActionSelectors.TestHost;

namespace ActionSelectors.Tests.TagHelpers;

/// <summary>An app of made-up controllers, whose pages show any form, and a browser that clicks its buttons.</summary>
public sealed partial class FormSite : IAsyncDisposable
{
    public const string Shows = """=> View("/Views/Buttons/Many.cshtml");""";

    private readonly TestApp _development;
    private readonly TestApp _production;

    public FormSite(string controllers, Action<WebApplication>? pipeline = null)
    {
        var types = Compiler.ControllersOf(controllers);
        _development = new(Way.Registered, types) { Environment = "Development", Pipeline = pipeline };
        _production = new(Way.Registered, types) { Pipeline = pipeline };
        _ = _development.Client;
        AtStartup = [.. _development.Logs.Trouble.Select(line => line.Message)];
    }

    public List<string> AtStartup { get; }

    /// <summary>Renders the page in Development.</summary>
    /// <returns>"quiet", or "throws" or "warns" with the message.</returns>
    public async Task<string> CheckAsync(string url, ButtonPage page)
    {
        _development.Logs.Clear();
        var reply = await _development.GetAsync(url + page.ToQuery());
        var trouble = _development.Logs.Trouble.ToList();
        if (trouble.Find(line => line.Exception is not null)?.Exception is { } error)
        {
            Assert.StartsWith("asp-button=", error.Message);
            return $"throws {error.Message}";
        }

        Assert.Equal(200, reply.Status);
        return trouble.Count == 0 ? "quiet" : $"warns {string.Join('\n', trouble.Select(line => line.Message))}";
    }

    /// <summary>Posts as a browser would, and gives the answer.</summary>
    public async Task<string> ClickAsync(string url, ButtonPage page, string button)
    {
        var html = (await _production.GetAsync(url + page.ToQuery())).Body;
        var form = Regex.Match(html, "<form[^>]*>").Value;
        var clicked = Regex.Match(html, $"<button[^>]* name=\"{Regex.Escape(button.Split('=')[0])}\"[^>]*>").Value;
        var target = AttributeOf(clicked, "formaction") ?? AttributeOf(form, "action");
        target = string.IsNullOrEmpty(target) ? url : target.Split('?')[0];

        var hidden = Hidden().Matches(html).Select(input => $"{input.Groups[1]}={input.Groups[2]}");
        var fields = string.Join('&', hidden.Append(button.Contains('=') ? button : button + "="));
        if (AttributeOf(form, "method") != "post")
        {
            return (await _production.GetAsync($"{target}{page.ToQuery()}&{fields}")).Outcome;
        }

        var parts = fields.Split('&').Select(field => field.Split('=')).Select(pair => RequestBody.Field(pair[0], pair[1]));
        var body = AttributeOf(form, "enctype") switch
        {
            "multipart/form-data" => RequestBody.Multipart([.. parts]),
            "text/plain" => new StringContent(fields),
            _ => RequestBody.Form(fields),
        };
        return (await _production.PostAsync(target, body)).Outcome;
    }

    /// <summary>Posts a form in Development, and gives the log's warnings.</summary>
    public async Task<List<string>> WarningsOfPostAsync(string url, string form)
    {
        _development.Logs.Clear();
        Assert.Equal(200, (await _development.PostAsync(url, form)).Status);
        return [.. _development.Logs.Trouble.Select(line => line.Message)];
    }

    public async ValueTask DisposeAsync()
    {
        await _development.DisposeAsync();
        await _production.DisposeAsync();
    }

    private static string? AttributeOf(string tag, string name) =>
        Regex.Match(tag, $"\\s{name}=\"([^\"]*)\"") is { Success: true } match ? WebUtility.HtmlDecode(
            match.Groups[1].Value) : null;

    [GeneratedRegex("<input type=hidden name=(\\w+) value=(\\w*)>")]
    private static partial Regex Hidden();
}
