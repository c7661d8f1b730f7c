namespace ActionSelectors.Tests.Docs;

/// <summary>The recipes that depend on other middleware.</summary>
public sealed class RecipeTests
{
    [Theory]
    [InlineData("GET /checkout | - | Cookie: a=2; beta=1", "new")]
    [InlineData("GET /checkout | - | Cookie: beta=10", "old")]
    [InlineData("GET /greeting | - | Accept-Language: en, de;q=0.1", "hallo")]
    [InlineData("POST /order | _method=PUT&Save=", "put")]
    [InlineData("POST /order | Delete=", "deleted")]
    [InlineData("POST /order | Save=&a=%41", "forwarded Save=&a=%41")]
    public async Task It_does_what_the_manual_says(string request, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(ShopController))
        {
            BeforeRouting = request.Contains("_method") ? web =>
                web.UseHttpMethodOverride(new() { FormFieldName = "_method" }) : null,

            // YARP's catch-all is such a route.
            Pipeline = web => web.Map("/{**rest}", ForwardAsync).WithOrder(int.MaxValue),
        };

        Assert.Equal(expected, (await app.SendAsync(request)).Outcome);
    }

    private static async Task<string> ForwardAsync(Stream body)
    {
        using var reader = new StreamReader(body);
        return $"forwarded {await reader.ReadToEndAsync()}";
    }

    public class ShopController
    {
        [HttpGet("checkout"), HeaderValue("Cookie", "beta=1")]
        public string NewCheckout() => "new";

        [HttpGet("checkout")]
        public string Checkout() => "old";

        [HttpGet("greeting"), HeaderValue("Accept-Language", "de", Match = ValueMatch.Prefix)]
        public string German() => "hallo";

        [HttpGet("greeting")]
        public string English() => "hello";

        [HttpPut("order"), Button]
        public string Save() => "put";

        [HttpPost("order"), Button]
        public string Delete() => "deleted";
    }
}
