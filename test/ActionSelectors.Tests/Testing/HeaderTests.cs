using ActionSelectors.Testing;

namespace ActionSelectors.Tests.Testing;

public sealed class HeaderTests
{
    [Theory]
    [InlineData("Content-Type", "text/csv;header=present"), InlineData("Accept", "text/csv;q=0.5,text/html")]
    [InlineData("Accept-Language", "de;q=0.5"), InlineData("Referer", "HTTP://Shop.test:80"), InlineData("Content-Type", "odd")]
    public async Task A_route_test_sends_a_header_as_it_is_written(string name, string value)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
                web.MapPost("/", () => "").WithMetadata(new HeaderValueAttribute(name, value) { CaseSensitive = true })
                    .WithName("it"),
        };

        await app.Route("/").Post().WithHeader(name, value).ShouldMapTo("it");
        await app.Route("/").Post().WithHeader(name, "other").ShouldNotMatch();
    }
}
