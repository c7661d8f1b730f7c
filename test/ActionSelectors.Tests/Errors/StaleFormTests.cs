using Microsoft.AspNetCore.Antiforgery;

namespace ActionSelectors.Tests.Errors;

public sealed class StaleFormTests
{
    [Theory, InlineData(Way.Unregistered), InlineData(Way.Registered), InlineData(Way.UseMvc)]
    public async Task An_attribute_that_names_the_exception_answers_a_bad_token(Way way)
    {
        await using var app = ErrorApp.Create([typeof(StaleController)], way, ErrorApp.AddGlobal);

        Assert.StartsWith(
            "400 [site]shared error: Stale/Named: The antiforgery", (await app.PostAsync("/Stale/Named", "a=1")).Page());
        Assert.StartsWith("419 [site]", (await app.PostAsync("/Stale/Status", "a=1")).Page());
        Assert.Equal("400 ", (await app.PostAsync("/Stale/CatchAll", "a=1")).Page());
        Assert.Empty(app.Logs.Trouble);
        Assert.Equal(2, app.Logs.Ours(LogLevel.Information).Count());
    }

    [Fact]
    public async Task A_program_gets_problem_details_and_a_missing_view_leaves_the_400()
    {
        await using var app = ErrorApp.Create([typeof(StaleController)]);

        var reply = await app.PostAsync("/Stale/Named", "a=1", "Accept: application/json");

        Assert.Equal(400, reply.Problem.GetProperty("status").GetInt32());
        Assert.Equal("400 ", (await app.PostAsync("/Stale/NoView", "a=1")).Page());
    }

    [Theory]
    [InlineData("Filter", 1100, 1), InlineData("Filter", 1, 30_000), InlineData("Middleware", 1100, 1)]
    [InlineData("Middleware", 1, 30_000)]
    public async Task A_form_over_a_limit_is_not_called_stale(string check, int fields, int length)
    {
        await using var app = ErrorApp.Create([typeof(LimitedController)], pipeline: web => web.UseAntiforgery());
        var token = await app.GetAsync("/Limited/Token");
        var cookie = $"Cookie: {token["Set-Cookie"]!.Split(';')[0]}";
        var good = $"__RequestVerificationToken={token.Body}";
        var large = good + string.Concat(Enumerable.Repeat($"&a={new string('x', length)}", fields));

        var lone = await app.PostAsync($"/Limited/Plain{check}", large, cookie);

        Assert.InRange(lone.Status, 400, 413);
        Assert.Equal(lone.Page(), (await app.PostAsync($"/Limited/{check}", large, cookie)).Page());
        Assert.Equal(200, (await app.PostAsync($"/Limited/{check}", good, cookie)).Status);
        Assert.StartsWith("400 [site]", (await app.PostAsync($"/Limited/{check}", "a=1", cookie)).Page());
        Assert.StartsWith(
            "400 [site]", (await app.PostAsync($"/Limited/{check}", large, cookie, "RequestVerificationToken: old")).Page());
    }

    [RequestSizeLimit(20_000)]
    public class LimitedController : ControllerBase
    {
        public string Token([FromServices] IAntiforgery tokens) => tokens.GetAndStoreTokens(HttpContext).RequestToken!;

        [ValidateAntiForgeryToken]
        public void PlainFilter() { }

        [RequireAntiforgeryToken]
        public void PlainMiddleware() { }

        [ValidateAntiForgeryToken, HandleError<AntiforgeryValidationException>]
        public void Filter() { }

        [RequireAntiforgeryToken, HandleError<AntiforgeryValidationException>]
        public void Middleware() { }
    }

    [ValidateAntiForgeryToken]
    public class StaleController
    {
        [HandleError<AntiforgeryValidationException>]
        public void Named() { }

        [HandleError<AntiforgeryValidationException>(StatusCode = 419)]
        public void Status() { }

        [HandleError<AntiforgeryValidationException>(View = "Nowhere")]
        public void NoView() { }

        [HandleError]
        public void CatchAll() { }
    }
}
