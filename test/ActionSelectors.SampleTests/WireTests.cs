using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActionSelectors.SampleTests;

/// <summary>Requests whose shape the browser or htmx decides, against a small app of their own.</summary>
public sealed class WireTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private WebApplication _app = null!;
    private IPage _page = null!;

    private string OtherOrigin => _app.Urls.Last();

    [BrowserFact]
    public async Task A_file_input_counts_only_when_a_file_is_chosen()
    {
        const string Form = """
            <form method="post" action="/up" enctype="multipart/form-data">
            <input name="title" value="t"><input name="file" type="file"><button>Go</button></form>
            """;
        await ShowAsync(Form);
        await ClickAsync("title");

        await ShowAsync(Form);
        await _page.Locator("[name=file]")
            .SetInputFilesAsync(new FilePayload { Name = "a.txt", MimeType = "text/plain", Buffer = [] });
        await ClickAsync("file a.txt");
    }

    [ClientTheory, InlineData("htmx 2"), InlineData("htmx 4")]
    public async Task The_button_of_an_htmx_delete_is_seen(string client)
    {
        foreach (var (name, expected) in new[] { ("archive", "archived"), ("other", "deleted") })
        {
            await ShowAsync($"""<form><button name="{name}" hx-delete="/row" hx-target="body">Go</button></form>""");
            await _page.AddScriptTagAsync(new() { Path = ClientScripts.PathOf(client) });
            await _page.EvaluateAsync("htmx.process(document.body)");
            await ClickAsync(expected);
        }
    }

    [BrowserFact]
    public async Task A_cross_origin_post_with_a_custom_header_is_allowed()
    {
        await ShowAsync("");

        Assert.Equal("deleted", await _page.EvaluateAsync<string>(
            "url => fetch(url, { method: 'POST', headers: { 'X-App': '1' }, body: new URLSearchParams('Delete=') })"
            + ".then(response => response.text())",
            OtherOrigin + "/edit"));
    }

    [BrowserFact]
    public async Task A_refusal_gets_the_status_page_and_a_script_gets_problem_details()
    {
        foreach (var fields in new[] { "<input name='Delete'>", string.Concat(Enumerable.Repeat("<input name='f'>", 1100)) })
        {
            await ShowAsync($"""<form method="post" action="/edit"><button name="Save">Go</button>{fields}</form>""");
            await ClickAsync("status page 400");
        }

        Assert.Contains("more than one action", await _page.EvaluateAsync<string>(
            "fetch('/edit', { method: 'POST', body: new URLSearchParams('Save=&Delete=') }).then(response => response.text())"));
    }

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateBuilder(["--urls", "http://127.0.0.1:0;http://127.0.0.1:0/"]);
        builder.Logging.ClearProviders();
        builder.Services.AddCors().AddControllers().AddApplicationPart(typeof(WireTests).Assembly).AddActionSelectors();
        _app = builder.Build();
        _app.UseStatusCodePagesWithReExecute("/status/{0}").UseCors();
        _app.MapControllers();
        _app.Map("/status/{code}", (int code) => $"status page {code}");
        _app.MapGet("/", () => Results.Content("<!DOCTYPE html>", "text/html"));
        _app.MapPost("/edit", () => "saved").RequireButton("Save").RequireCors(AllowFirstOrigin);
        _app.MapPost("/edit", () => "deleted").RequireButton("Delete").RequireCors(AllowFirstOrigin);
        await _app.StartAsync();
        Assert.NotEqual(_app.Urls.First(), OtherOrigin);
        _page = await chromium.NewPageAsync(new(_app.Urls.First()));

        void AllowFirstOrigin(CorsPolicyBuilder policy) =>
            policy.SetIsOriginAllowed(origin => origin == _app.Urls.First()).AllowAnyHeader();
    }

    public async Task DisposeAsync()
    {
        await _page.CloseAsync();
        await _app.DisposeAsync();
    }

    private async Task ShowAsync(string html)
    {
        await _page.GotoAsync("/");
        await _page.EvaluateAsync("html => document.body.innerHTML = html", html);
    }

    private async Task ClickAsync(string expected)
    {
        await _page.Locator("button").ClickAsync();
        await Expect(_page.Locator("body")).ToHaveTextAsync(expected);
    }
}

public sealed class WireController : ControllerBase
{
    [HttpPost("up"), ParametersMatch]
    public ContentResult Up(string title) => Content(nameof(title));

    [HttpPost("up"), ParametersMatch]
    public ContentResult Up(string title, IFormFile file) => Content($"file {file.FileName}");

    [HttpDelete("row")]
    public ContentResult Delete() => Content("deleted");

    [HttpDelete("row"), Button("archive")]
    public ContentResult Archive() => Content("archived");
}
