using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActionSelectors.SampleTests;

/// <summary>The page for Development, in a real browser. Each cure leaves a screenshot.</summary>
public sealed class DevelopmentPageTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime, IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly WebApplicationFactory<Program> _app = new();
    private IPage _page = null!;

    [BrowserFact]
    public async Task The_misspelled_button_leads_to_it()
    {
        await _page.GotoAsync("/Orders/Edit/1");

        await _page.GetByRole(AriaRole.Button, new() { Name = "A misspelled button" }).ClickAsync();

        await ExpectCureAsync("misspelled", "The request has 'Cancle', where an action expects 'Cancel'.");
        await _page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await ExpectCureAsync("dark", "Correct one of the two names.");
    }

    [BrowserFact]
    public async Task Each_cure_is_shown_and_markup_stays_text()
    {
        await SubmitAsync("/Orders/Edit/1", new() { [Markup] = "a", ["delivery"] = Markup });
        await ExpectCureAsync("no-button", "No button of these actions was sent.");
        await Expect(_page.GetByText(Markup)).ToHaveCountAsync(3);
        await Expect(_page.Locator("img, script")).ToHaveCountAsync(0);

        await SubmitAsync("/Orders/Edit/1", new() { ["flag-1"] = "" });
        await ExpectCureAsync("other-url", "OrdersController.Flag(id), which has another URL.");

        await SubmitAsync("/Orders/Edit/1?save=", new() { ["Customer"] = "Ann" });
        await ExpectCureAsync("query", "'save' is in the query string");
    }

    [BrowserFact]
    public async Task It_fits_a_phone()
    {
        await _page.SetViewportSizeAsync(360, 640);
        await SubmitAsync("/Orders/Edit/1", new() { [new string('x', 500)] = "", ["action"] = "Delete" });

        await ExpectCureAsync("phone", "[Button] looks at names.");
        Assert.Equal(360, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [BrowserFact]
    public async Task The_cures_for_JSON_are_shown()
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = "Development" });
        builder.Services.AddActionSelectors();
        await using var hooks = builder.Build();
        hooks.MapPost("/hook", () => "paid").RequireJsonValue("type", "paid");
        hooks.Urls.Add("http://127.0.0.1:0");
        await hooks.StartAsync();
        var url = hooks.Urls.Single() + "/hook";

        await SubmitAsync(url, new() { ["type"] = "paid" });
        await ExpectCureAsync("not-json", "The body is not JSON.");

        // No form can send JSON, so the navigation's body is replaced on its way.
        await _page.RouteAsync(url, route => route.ContinueAsync(new()
        {
            PostData = """[{"type":"paid"}]"""u8.ToArray(),
            Headers = new Dictionary<string, string>(route.Request.Headers) { ["content-type"] = "application/json" },
        }));
        await SubmitAsync(url, []);
        await ExpectCureAsync("array", "Put an index such as [0] before 'type'.");
    }

    public async Task InitializeAsync()
    {
        _app.UseKestrel(0);
        using var client = _app.CreateClient();
        _page = await chromium.NewPageAsync(client.BaseAddress!);
    }

    public Task DisposeAsync() => _page.CloseAsync();

    public void Dispose() => _app.Dispose();

    private async Task SubmitAsync(string url, Dictionary<string, string> fields)
    {
        await _page.GotoAsync("/Orders/Edit/1");
        var inputs = fields.Select(field =>
            $"<input name=\"{WebUtility.HtmlEncode(field.Key)}\" value=\"{WebUtility.HtmlEncode(field.Value)}\">");
        await _page.SetContentAsync($"<form method=post action='{url}'>{string.Concat(inputs)}<button>Send</button></form>");
        await _page.GetByRole(AriaRole.Button).ClickAsync();
    }

    private async Task ExpectCureAsync(string name, string cure)
    {
        await Expect(_page.Locator("#cure")).ToContainTextAsync(cure);
        var path = Path.Combine(AppContext.BaseDirectory, "screenshots", $"cure-{name}.png");
        await _page.ScreenshotAsync(new() { Path = path, FullPage = true });
    }
}
