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
