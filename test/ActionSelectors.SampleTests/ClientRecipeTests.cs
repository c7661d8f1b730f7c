using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActionSelectors.SampleTests;

/// <summary>The manual's recipes, called by the clients that they are for.</summary>
public sealed class ClientRecipeTests(Chromium chromium) : IClassFixture<Chromium>
{
    [ClientTheory, InlineData("htmx 2"), InlineData("htmx 4")]
    public async Task Htmx_gets_the_fragment_for_its_target(string client)
    {
        await using var site = new RecipeSite(client);
        var page = await OpenAsync(site);

        await page.ClickAsync("button");

        await Expect(page.Locator("#rows")).ToHaveTextAsync("fragment");
        Assert.Equal("Page Rows", site.Ran);
    }

    public static TheoryData<string, string> WholePages
    {
        get
        {
            string[] elements =
            [
                """<button id="go" hx-get="/orders" hx-target="body">Go</button>""",
                """<button id="go" hx-get="/orders" hx-target="#title" hx-select="h1">Go</button>""",
                """<button id="go" hx-get="/moved" hx-target="#rows">Go</button>""",
                """<a id="go" href="/orders?page=2" hx-boost="true">Go</a>""",
            ];
            var data = new TheoryData<string, string>();
            foreach (var element in elements)
            {
                data.Add("htmx 2", element);
                data.Add("htmx 4", element);
            }

            return data;
        }
    }

    [ClientTheory, MemberData(nameof(WholePages))]
    public async Task Htmx_gets_the_page_when_it_wants_the_page(string client, string markup)
    {
        await using var site = new RecipeSite(client, markup);
        var page = await OpenAsync(site);
        var request = page.WaitForRequestAsync(sent => sent.Url.Contains("/orders"));

        await page.ClickAsync("#go");

        await Expect(page.GetByText("page 2")).ToBeVisibleAsync();
        Assert.Equal(("true", "Page Page"), (await (await request).HeaderValueAsync("HX-Request"), site.Ran));
    }

    [ClientTheory, InlineData("htmx 2"), InlineData("htmx 4")]
    public async Task Htmx_restores_history_from_the_page(string client)
    {
        await using var site = new RecipeSite(
            client, """<button hx-get="/orders?page=2" hx-target="#rows" hx-push-url="true" hx-history="false">Go</button>""");
        var page = await OpenAsync(site);
        await page.ClickAsync("button");
        await Expect(page.Locator("#rows")).ToHaveTextAsync("fragment");

        await page.GoBackAsync();

        await Expect(page.Locator("h1")).ToHaveTextAsync("page 3");
        Assert.Equal("Page Rows Page", site.Ran);
    }

    [ClientFact]
    public async Task Htmx_4_names_the_target_with_its_tag_and_sends_no_trigger()
    {
        await using var site = new RecipeSite("htmx 4", """<button id="go" hx-get="/orders" hx-target="#rows">Go</button>""");
        var page = await OpenAsync(site);

        var request = await page.RunAndWaitForRequestAsync(() => page.ClickAsync("#go"), "**/orders");

        Assert.Equal(
            ("div#rows", null), (await request.HeaderValueAsync("HX-Target"), await request.HeaderValueAsync("HX-Trigger")));
    }

    [ClientFact]
    public async Task Turbo_gets_a_stream_for_a_post_and_the_page_after_a_redirect()
    {
        await using var site = new RecipeSite("Turbo");
        var page = await OpenAsync(site);

        await page.ClickAsync("[name=Add]");
        await Expect(page.Locator("#rows")).ToHaveTextAsync("fragment");
        await page.ClickAsync("[name=Finish]");

        await Expect(page.Locator("h1")).ToHaveTextAsync("page 4");
        Assert.Equal("Page AddAsStream Finish Page", site.Ran);
    }

    [ClientFact]
    public async Task Without_Turbo_the_same_form_is_redirected()
    {
        await using var site = new RecipeSite("Turbo");
        var page = await OpenAsync(site);
        await page.EvaluateAsync("Turbo.session.drive = false");

        await page.ClickAsync("[name=Add]");

        await Expect(page.Locator("h1")).ToHaveTextAsync("page 3");
        Assert.Equal("Page Add Page", site.Ran);
    }

    [ClientFact]
    public async Task Unpoly_validates_a_field_without_saving()
    {
        await using var site = new RecipeSite("Unpoly");
        var page = await OpenAsync(site);
        await page.EvaluateAsync("() => { window.validated = new Promise(done => up.on('up:fragment:inserted', () => done())) }");

        await page.FillAsync("[name=customer]", "Ann");
        var validation = await page.RunAndWaitForRequestAsync(() => page.Keyboard.PressAsync("Tab"), "**/orders");
        await page.EvaluateAsync("window.validated");

        Assert.Contains("Save", validation.PostData);
        Assert.Equal("Page Validate", site.Ran);

        // The stand-in page shows no values. Setting one so starts no second validation.
        await page.EvaluateAsync("document.querySelector('[name=customer]').value = 'Ann'");
        await page.ClickAsync("[name=Save]");
        await Expect(page.Locator("h1")).ToHaveTextAsync("page 4");
        Assert.Equal("Page Validate Save Page", site.Ran);
    }

    private async Task<IPage> OpenAsync(RecipeSite site)
    {
        var page = await chromium.NewPageAsync(await site.StartAsync());
        await page.GotoAsync("/orders");
        return page;
    }
}
