using System.Text;
using ActionSelectors.Tests.Matching.Bodies;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Docs;

/// <summary>The guide's own code, given the requests of the apps that it replaces.</summary>
public sealed class PortTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /api/values", """["first","second"]"""), InlineData("GET /api/Values/5", "value 5")]
    [InlineData("GET /api/values?id=5", "value 5"), InlineData("GET /api/values?_=1700000000", """["first","second"]""")]
    [InlineData("""POST /api/values | {"Text":"a"}""", "added a")]
    [InlineData("""PUT /api/values/5 | {"text":"a"}""", "set 5 to a")]
    [InlineData("""PUT /api/values?id=5 | {"text":"a"}""", "set 5 to a")]
    [InlineData("DELETE /api/values/5", "deleted 5"), InlineData("DELETE /api/values?id=5", "deleted 5")]
    [InlineData("DELETE /api/values", "deleted all"), InlineData("DELETE /api/values/abc", "400")]
    [InlineData("DELETE /api/values?id=", "400"), InlineData("GET /api/values/abc", "400")]
    [InlineData("POST /api/values | {", "400")]
    [InlineData("""PUT /api/values | {"text":"a"}""", "404"), InlineData("PATCH /api/values/5", "405")]
    public async Task The_Web_API_2_controller_answers_as_it_did(string request, string expected)
    {
        var app = apps.Get(0, () => new TestApp(Way.Registered, new Recipe("migrating.md", "A Web API 2 controller").Compile()));

        Assert.Equal(expected, (await app.SendAsync(request)).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, InlineData(1, 1), InlineData(1100, 1), InlineData(1, 5_000_000)]
    public async Task Yarp_forwards_the_old_apps_clicks_whole(int fields, int length)
    {
        await using var old = OldApp();
        await using var app = InFrontOf(old, order: int.MaxValue);
        var form = string.Concat(Enumerable.Repeat($"a={new string('x', length)}&", fields));
        using var sent = new MemoryStream(Encoding.UTF8.GetBytes(form + "Save="));

        Assert.Equal(await EchoController.HashAsync(sent), (await app.PostAsync("/Orders/Edit/3", form + "Save=")).Outcome);
        Assert.Equal("Deleted order 3", (await app.PostAsync("/Orders/Edit/3", form + "Delete=")).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    [Fact]
    public async Task Without_the_last_order_Yarp_takes_the_ported_click_too()
    {
        await using var old = OldApp();
        await using var app = InFrontOf(old, order: 0);
        using var sent = new MemoryStream("Delete="u8.ToArray());

        Assert.Equal(await EchoController.HashAsync(sent), (await app.PostAsync("/Orders/Edit/3", "Delete=")).Outcome);
    }

    private static TestApp OldApp() => new(Way.Unregistered)
    {
        Kestrel = HttpProtocols.Http1,
        Pipeline = web => web.MapPost("/Orders/Edit/3", (Stream body) => EchoController.HashAsync(body)),
    };

    private static TestApp InFrontOf(TestApp old, int order)
    {
        var address = old.Client.BaseAddress!.ToString();
        return new(Way.Registered, new Recipe("migrating.md", "Moving one button at a time").Compile())
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.AddHttpForwarder(),
            Pipeline = web => web.MapForwarder("/{**rest}", address).WithOrder(order),
        };
    }
}
