using Microsoft.AspNetCore.Antiforgery;

namespace ActionSelectors.Tests.MinimalApis;

/// <summary>Handlers beside middleware.</summary>
public sealed class HandlerSurroundingsTests
{
    [Fact]
    public async Task A_form_that_overrides_its_method_needs_a_token_too()
    {
        await using var app = new TestApp(Way.Registered)
        {
            BeforeRouting = web => web.UseHttpMethodOverride(new() { FormFieldName = "_method" }),
            Pipeline = web =>
            {
                web.UseAntiforgery();
                web.MapGet("/", (HttpContext context, IAntiforgery tokens) => tokens.GetAndStoreTokens(context).RequestToken);
                web.MapDelete("/", [RequireAntiforgeryToken, Button("Delete")] () => "deleted");
                web.MapDelete("/open", [RequireAntiforgeryToken, Button("Delete")] () => "deleted").DisableAntiforgery();
            },
        };
        var page = await app.GetAsync("/");
        var cookie = "Cookie: " + page["Set-Cookie"]!.Split(';')[0];
        const string Form = "_method=DELETE&Delete=";

        Assert.Equal("400", (await app.PostAsync("/", Form, cookie)).Outcome);
        Assert.Equal("400", (await app.PostAsync("/", $"{Form}&__RequestVerificationToken=x", cookie)).Outcome);
        Assert.Equal("deleted", (await app.PostAsync("/", $"{Form}&__RequestVerificationToken={page.Body}", cookie)).Outcome);
        Assert.Equal("deleted", (await app.SendAsync("DELETE /?Delete")).Outcome);
        Assert.Equal("deleted", (await app.PostAsync("/open", Form)).Outcome);
    }

    [Fact]
    public async Task Middleware_sees_the_headers_that_a_handler_changes()
    {
        var seen = "";
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.Use(async (context, next) =>
                {
                    await next(context);
                    seen = string.Join(' ', context.Request.Headers.Keys.Where(name => name[0] == 'X').Order());
                });
                web.MapPost("/", ([FromButton("stay")] bool stay, HttpRequest request) =>
                {
                    request.Headers["X-Set"] = "1";
                    request.Headers.Append("X-Added", "1");
                    request.Headers.Remove("X-Removed");
                });
            },
        };

        await app.PostAsync("/", "stay=", "X-Removed: 1", "X-Kept: 1");

        Assert.Equal("X-Added X-Kept X-Set", seen);
    }
}
