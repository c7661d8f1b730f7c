namespace ActionSelectors.Tests.Routing;

public sealed class FallbackRouteTests
{
    [Theory]
    [InlineData("/books/new", "by id"), InlineData("/books/new?draft", "draft"), InlineData("/books/5", "by id")]
    [InlineData("/other", "page"), InlineData("/other?api", "api")]
    public async Task A_route_beside_folded_fallback_routes_is_not_taken_for_one(string url, string expected)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Options = options => options.NoMatch = NoMatchBehavior.BadRequest,
            Pipeline = web =>
            {
                web.MapGet("/books/new", () => "draft").RequireQueryValue("draft");
                web.MapGet("/books/{id}", () => "by id");
                web.MapFallback(() => "page");
                web.MapFallback(() => "api").RequireQueryValue("api");
            },
        };

        Assert.Equal(expected, (await app.GetAsync(url)).Outcome);
    }
}
