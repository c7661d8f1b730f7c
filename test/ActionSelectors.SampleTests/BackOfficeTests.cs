using ActionSelectors.Testing;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Sample.Controllers;
using Sample.Models;

namespace ActionSelectors.SampleTests;

public sealed class BackOfficeTests : IDisposable
{
    private readonly WebApplicationFactory<Program> _app = new();
    private readonly HttpClient _client;

    public BackOfficeTests() => _client = _app.CreateClient();

    [Fact]
    public async Task One_editor_creates_an_order_with_lines_and_an_upload()
    {
        var page = await _client.GetPageAsync("/Orders/Edit");
        page = await page.Set("Customer", "Ann").ClickAsync("Add a line");
        page = await page.Set("Lines[1].ItemId", "21").Set("Lines[1].Quantity", "2").ClickAsync("Add a line");
        page = await page.ClickAsync("remove-0");
        page = await page.Attach("Attachment", "plan.pdf", new byte[10]).ClickAsync("Save and continue");

        Assert.Equal("/Orders/Edit/6", page.Url.AbsolutePath);
        Assert.Equal("2 × oak, 1 × saw · £146.90 · Open", SummaryOf(page));
        Assert.Contains("plan.pdf (10 bytes)", page.Document.Body!.TextContent);
    }

    [Fact]
    public async Task Only_a_draft_may_lack_its_customer()
    {
        var page = await (await _client.GetPageAsync("/Orders/Edit")).ClickAsync("save");
        Assert.Contains("Customer field is required", page.Document.Body!.TextContent);

        Assert.EndsWith("Draft", SummaryOf(await page.ClickAsync("Save as draft")));
    }

    [Fact]
    public async Task An_upload_over_the_limit_gets_a_status_page()
    {
        var production = _app.WithWebHostBuilder(host => host.UseEnvironment("Production"));
        var page = await production.CreateClient().GetPageAsync("/Orders/Edit/1");

        var next = await page.Attach("Attachment", "big.pdf", new byte[5_000_001]).ClickAsync("save");

        Assert.StartsWith("Status Code: 413", await next.Response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Only_an_approver_approves_or_rejects()
    {
        await SignInAsync("manager");
        var page = await (await _client.GetPageAsync("/Orders/Edit/1")).ClickAsync("Approve");
        Assert.EndsWith("Approved", SummaryOf(page));
        Assert.EndsWith("Rejected", SummaryOf(await page.Set("reason", "Too dear").ClickAsync("Reject")));

        await SignInAsync("clerk");
        Assert.Null((await _client.GetPageAsync("/Orders/Edit/1")).Document.QuerySelector("[name=Approve]"));
        Assert.Equal("/Account", (await page.ClickAsync("Approve")).Url.AbsolutePath);
    }

    [Fact]
    public async Task The_bulk_action_takes_the_ticked_rows()
    {
        var page = await (await _client.GetPageAsync("/")).Set("ids", "1", "4").ClickAsync("FlagSelected");

        Assert.Equal(["flag-1", "flag-2", "flag-4"], page.Document.QuerySelectorAll(".on")
            .Select(flag => flag.GetAttribute("name")));
    }

    [Fact]
    public async Task A_click_is_routed_without_running_its_action()
    {
        var page = await _client.GetPageAsync("/Orders/Edit/3");

        await _app.Route(page.Click("Delete")).ShouldMapTo<OrdersController>(c => c.Delete(3));
        await _app.Route(page.PressEnter("Customer"))
            .ShouldMapTo<OrdersController>(c => c.Save(3, RouteArg.Any<OrderForm>(), false));
        await _app.Route(page.Click("A misspelled button")).ShouldNotMatch();
        await _app.Route((await _client.GetPageAsync("/")).Set("minimum", "5").Click("Search"))
            .ShouldMapTo<OrdersController>(c => c.Search(null, 5));
        await Assert.ThrowsAsync<RouteAssertionException>(
            () => _app.Route(page.Click("Cancel")).ShouldMapTo<OrdersController>(c => c.Delete(3)));
        Assert.StartsWith("40 × pine", SummaryOf(await _client.GetPageAsync("/Orders/Edit/3")));
    }

    public void Dispose() => _app.Dispose();

    private static string SummaryOf(TestPage page) => page.Document.GetElementById("summary")!.TextContent;

    private async Task SignInAsync(string user) => await (await _client.GetPageAsync("/Account")).ClickAsync(user);
}
