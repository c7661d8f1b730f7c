using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ActionSelectors.SampleTests;

/// <summary>The sample in a real browser. Screenshots go to the folder "screenshots" beside the test assembly.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime, IDisposable
{
    private readonly WebApplicationFactory<Program> _app = new();
    private IPage _page = null!;

    [BrowserFact]
    public async Task Each_button_of_the_edit_form_runs_its_own_action()
    {
        await _page.GotoAsync("/Orders/Edit/1");
        await _page.GetByLabel("Quantity").FillAsync("7");
        await _page.GetByLabel("Attachment")
            .SetInputFilesAsync(new FilePayload { Name = "plan.pdf", MimeType = "application/pdf", Buffer = new byte[200_000] });
        await ClickAsync("Save and continue", "Save(id, form, stay)");
        await Expect(_page.GetByText("plan.pdf (200000 bytes)")).ToBeVisibleAsync();
        await ShootAsync("edit");

        await _page.GetByLabel("Quantity").FillAsync("8");
        await ClickAsync("Cancel", "Cancel()");
        await Expect(_page.GetByText("7 × oak")).ToBeVisibleAsync();

        await _page.GotoAsync("/Orders/Edit/1");
        await _page.GetByLabel("Quantity").FillAsync("9");
        await ClickAsync("Save", "Save(id, form, stay)");
        await Expect(_page.GetByRole(AriaRole.Cell, new() { Name = "9 × oak" })).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task Enter_in_a_field_saves_and_bad_input_is_shown()
    {
        await _page.GotoAsync("/Orders/Edit/2");
        await _page.GetByLabel("Quantity").FillAsync("0");
        await _page.GetByLabel("Customer").FillAsync("<b>Åse</b> & 東京");
        await _page.Keyboard.PressAsync("Enter");
        await Expect(_page.GetByText("must be between 1 and 999")).ToBeVisibleAsync();
        await ShootAsync("invalid");

        await _page.GetByLabel("Quantity").FillAsync("3");
        await _page.Keyboard.PressAsync("Enter");
        await Expect(_page.Locator("#posted-to")).ToContainTextAsync(".Save(");
        await Expect(_page.GetByRole(AriaRole.Cell, new() { Name = "<b>Åse</b> & 東京" })).ToBeVisibleAsync();
    }

    [BrowserFact]
    public async Task An_order_goes_from_draft_to_approval_and_Enter_does_no_harm()
    {
        await _page.GotoAsync("/Account");
        await ClickAsync("Sign in as manager", "SignInAs(user)");
        await _page.GetByRole(AriaRole.Link, new() { Name = "New order" }).ClickAsync();
        await Button("Add a line").ClickAsync();
        await _page.Locator(".line select").Nth(1).SelectOptionAsync("oak");
        await ClickAsync("Save as draft", "SaveDraft(id, form)");
        await _page.GetByLabel("Customer").FillAsync("Harbour Joinery");
        await _page.Keyboard.PressAsync("Enter");
        await Expect(_page.Locator("#rows tr").Last).ToContainTextAsync("1 × saw, 1 × oak");

        await _page.GetByLabel("Select order 6").CheckAsync();
        await _page.Keyboard.PressAsync("Enter");
        await ClickAsync("Flag the selected", "FlagSelected(ids)");
        await Expect(_page.Locator(".flag.on")).ToHaveCountAsync(2);
        await Expect(_page.Locator(".flag.on[name=flag-6]")).ToBeVisibleAsync();

        await _page.GotoAsync("/Orders/Edit/6");
        await _page.GetByLabel("Reason").FillAsync("Too dear");
        await _page.Keyboard.PressAsync("Enter");
        await _page.ReloadAsync();
        await Expect(_page.Locator("#summary")).ToContainTextAsync("Open");
        await ClickAsync("Approve", "Approve(id)");
        await Expect(_page.Locator("#summary")).ToContainTextAsync("Approved");
        await ShootAsync("approved");
    }

    [BrowserFact]
    public async Task A_radio_button_and_two_small_forms_pick_their_actions()
    {
        await _page.GotoAsync("/Orders/Edit/3");
        await _page.GetByLabel("Pickup").CheckAsync();
        await ClickAsync("Dispatch", "HoldForPickup(id)");
        await _page.GetByLabel("Post").CheckAsync();
        await ClickAsync("Dispatch", "Send(id, delivery)");
        await _page.GetByLabel("Text").FillAsync("Ring first");
        await ClickAsync("Set note", "AddNote(id, note)");
        await _page.GetByLabel("Percent").FillAsync("50");
        await ClickAsync("Set discount", "GiveDiscount(id, percent)");

        await Expect(_page.Locator("#summary")).ToHaveTextAsync("40 × pine · £356.00 · Sent by post");
        await Expect(_page.GetByLabel("Text")).ToHaveValueAsync("Ring first");
    }

    [BrowserFact]
    public async Task The_list_has_an_image_button_a_search_and_a_refresh()
    {
        await _page.GotoAsync("/");
        await ClickAsync("Flag order 3", "Flag(id)");
        await Expect(_page.Locator(".flag.on[name=flag-3]")).ToBeVisibleAsync();
        await ShootAsync("orders");

        await _page.GetByLabel("Customer").FillAsync("harbour");
        await _page.Keyboard.PressAsync("Enter");
        await ExpectAnswerAsync("OrdersController.Search(customer, minimum)");
        await Expect(_page.Locator("#rows tr")).ToHaveCountAsync(2);

        await Button("Refresh").ClickAsync();
        await ExpectAnswerAsync("OrdersController.Rows()");
        await Expect(_page.Locator("#rows tr")).ToHaveCountAsync(5);
    }

    [BrowserFact]
    public async Task Delete_needs_the_named_user()
    {
        await _page.GotoAsync("/Orders/Edit/4");
        await Button("Delete").ClickAsync();
        await ExpectAnswerAsync("AccountController.Index()");
        await ShootAsync("sign-in");
        await ClickAsync("Sign in as clerk", "SignInAs(user)");
        await _page.Locator("[name=delete-4]").ClickAsync();
        await ClickAsync("Sign in as manager", "SignInAs(user)");
        await Expect(_page.Locator("#rows tr")).ToHaveCountAsync(5);

        await _page.Locator("[name=delete-4]").ClickAsync();
        await Expect(_page.Locator("#posted-to")).ToContainTextAsync(".DeleteRow(id)");
        await _page.GotoAsync("/Orders/Edit/5");
        await ClickAsync("Delete", "Delete(id)");
        await Expect(_page.Locator("#rows tr")).ToHaveCountAsync(3);

        await _page.GotoAsync("/Account");
        await ClickAsync("Sign out", "LeaveAsync()");
        await Expect(_page.Locator("nav .user")).ToHaveTextAsync("Sign in");
    }

    [BrowserFact]
    public async Task The_list_downloads_as_csv_from_its_own_url()
    {
        await _page.GotoAsync("/Orders/Edit/1");
        await _page.GetByLabel("Customer").FillAsync("=A1, \"B\"");
        await ClickAsync("Save", "Save(id, form, stay)");

        var download = await _page.RunAndWaitForDownloadAsync(() => Button("Download CSV").ClickAsync());

        await ExpectAnswerAsync("OrdersController.Csv()");
        Assert.Equal(
            ["Order,Customer,Status,Total", "1,\"'=A1, \"\"B\"\"\",\"Open\",734.40"],
            File.ReadLines(await download.PathAsync()).Take(2));
    }

    [BrowserFact]
    public async Task A_signed_webhook_updates_an_order_and_a_forged_one_does_not()
    {
        await _page.GotoAsync("/");
        await _page.GetByRole(AriaRole.Link, new() { Name = "webhook" }).ClickAsync();
        await Button("Delayed").ClickAsync();
        await ExpectAnswerAsync("CarrierController.Delayed(parcel)");
        await Button("Weighed").ClickAsync();
        await ExpectAnswerAsync("CarrierController.Other()");
        await ShootAsync("carrier");

        await _page.GetByLabel("Secret").FillAsync("a guess");
        await Button("Delivered").ClickAsync();
        await Expect(_page.Locator("#status")).ToContainTextAsync("got 401");
        await _page.GotoAsync("/");
        await Expect(_page.Locator("#rows tr").Nth(3)).ToContainTextAsync("Delayed");
    }

    [BrowserFact]
    public async Task Links_reach_overloads_and_error_views()
    {
        (string From, string Link, string Action, string Heading)[] links =
        [
            ("/Items", "Item 11", "ItemsController.Show(id)", "Item 11: saw"),
            ("/Items", "timber/oak", "ItemsController.Show(parentName, itemName)", "Item 21: oak"),
            ("/", "A missing order", "OrdersController.Edit(id)", "Not found"),
            ("/", "A fault", "OrdersController.Report()", "Something went wrong"),
        ];
        foreach (var (from, link, action, heading) in links)
        {
            await _page.GotoAsync(from);
            await _page.GetByRole(AriaRole.Link, new() { Name = link }).ClickAsync();
            await ExpectAnswerAsync(action);
            await Expect(_page.Locator("h1")).ToHaveTextAsync(heading);
        }

        await ShootAsync("error");
    }

    [BrowserFact]
    public async Task A_stale_form_gets_its_own_page()
    {
        await _page.GotoAsync("/Orders/Edit/1");
        await _page.Context.ClearCookiesAsync();

        await Button("Save").ClickAsync();

        await Expect(_page.Locator("h1")).ToHaveTextAsync("This form has expired");
    }

    public async Task InitializeAsync()
    {
        _app.UseKestrel(0);
        using var client = _app.CreateClient();
        _page = await chromium.NewPageAsync(client.BaseAddress!);
    }

    public Task DisposeAsync() => _page.CloseAsync();

    public void Dispose() => _app.Dispose();

    private ILocator Button(string caption) => _page.GetByRole(AriaRole.Button, new() { Name = caption, Exact = true });

    private async Task ClickAsync(string caption, string action)
    {
        await Button(caption).ClickAsync();
        await Expect(_page.Locator("#posted-to")).ToContainTextAsync("." + action);
    }

    private Task ExpectAnswerAsync(string action) => Expect(_page.Locator("#answered-by")).ToHaveTextAsync(action);

    private Task<byte[]> ShootAsync(string name) =>
        _page.ScreenshotAsync(
            new() { Path = Path.Combine(AppContext.BaseDirectory, "screenshots", name + ".png"), FullPage = true });
}
