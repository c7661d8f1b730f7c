namespace ActionSelectors.Tests.Matching.Refusals;

public sealed class RefusalTests
{
    private static readonly Action<ActionSelectorOptions> BadRequest = options => options.NoMatch = NoMatchBehavior.BadRequest;

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task No_match_logs_one_line_with_each_failed_condition(Way way)
    {
        await using var app =
            new TestApp(way, typeof(OrdersController)) { Routes = ["{controller}/{action}", "{controller}/{action}/{id?}"] };

        Assert.Equal(404, (await app.PostAsync("/Orders/Edit?secret1", "secret2=secret3&mode=secret4")).Status);
        Assert.Equal(
            "No action's selectors hold: OrdersController.Save(id) expects the button 'Save'; "
            + "OrdersController.Delete() expects the button 'Delete'; "
            + "OrdersController.Draft() expects the field 'mode' with a listed value.",
            Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_tie_is_400_problem_details_and_one_log_line(Way way)
    {
        await using var app = new TestApp(way, typeof(OrdersController));

        var reply = await app.PostAsync("/Orders/Edit", "Save=secret&Delete=<secret>&mode=draft&owner=", "Accept: text/html");

        Assert.Equal(400, reply.Status);
        Assert.Equal("The request matches more than one action.", reply.Problem.GetProperty("title").GetString());
        Assert.Equal(
            "Save matches the button 'Save'; Delete matches the button 'Delete'. Send the values of only one.", reply.Detail);
        Assert.Equal(
            "The request fits several actions equally, so none runs: OrdersController.Save(id) matches the button 'Save'; "
            + "OrdersController.Delete() matches the button 'Delete'; OrdersController.Draft() ranks lower.",
            Assert.Single(app.Logs.Ours(LogLevel.Information)).Message);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_match_logs_at_debug_and_only_a_blocking_read_warns_once(Way way)
    {
        await using var app = new TestApp(way, typeof(OrdersController));

        await app.SendAsync("POST /Orders/Edit?Save");
        Assert.Equal("Selected OrdersController.Save(id).", Assert.Single(app.Logs.Ours(LogLevel.Debug)).Message);
        Assert.Empty(app.Logs.Trouble);

        await app.PostAsync("/Orders/Edit", "Save=");
        await app.PostAsync("/Orders/Edit", "Save=");
        await app.PostAsync("/Orders/Edit", "Save=");
        Assert.Empty(app.Logs.Ours(LogLevel.Information));
        Assert.Equal(
            way == Way.Registered ? 0 : 1, app.Logs.Trouble.Count(line => line.Message.Contains("AddActionSelectors()")));
    }

    [Theory]
    [InlineData(Way.Registered)]
    [InlineData(Way.RegisteredUseMvc)]
    public async Task BadRequest_names_what_each_action_expects(Way way)
    {
        await using var app = new TestApp(way, typeof(OrdersController)) { Options = BadRequest };

        var reply = await app.PostAsync("/Orders/Edit", "secret=1");

        Assert.Equal(400, reply.Status);
        Assert.Equal(
            "Save expects the button 'Save'; Delete expects the button 'Delete'; "
            + "Draft expects the field 'mode' with a listed value, and the query value or form field 'owner'.",
            reply.Detail);
        Assert.Equal(404, (await app.GetAsync("/nowhere")).Status);
        Assert.Equal(way == Way.Registered ? 405 : 404, (await app.GetAsync("/Orders/Edit")).Status);
    }

    [Theory]
    [InlineData("handler", NoMatchBehavior.NotFound, "fallback")]
    [InlineData("handler", NoMatchBehavior.BadRequest, "400")]
    [InlineData("controller", NoMatchBehavior.NotFound, "fallback")]
    [InlineData("controller", NoMatchBehavior.BadRequest, "400")]
    [InlineData("page", NoMatchBehavior.NotFound, "page")]
    [InlineData("page", NoMatchBehavior.BadRequest, "400")]
    public async Task BadRequest_replaces_a_fallback_but_not_a_lower_route(string kind, NoMatchBehavior behavior, string expected)
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController))
        {
            Options = options => options.NoMatch = behavior,
            Setup = services => services.AddRazorPages(),
            Pipeline = web =>
            {
                web.MapRazorPages();
                _ = kind switch
                {
                    "handler" => web.MapFallback(() => "fallback"),
                    "controller" => web.MapFallbackToController("Fallback", "Orders"),
                    _ => web.MapFallbackToPage("/Survey"),
                };
            },
        };

        Assert.Equal(expected, (await app.PostAsync("/Orders/Edit", "x=1")).Outcome);
        Assert.Single(app.Logs.Ours(LogLevel.Information));
        Assert.Equal("save", (await app.PostAsync("/Orders/Edit", "Save=")).Outcome);
        Assert.Equal("lower", (await app.GetAsync("/list/new")).Outcome);
        app.Logs.Clear();
        Assert.Equal(200, (await app.GetAsync("/nowhere")).Status);
        Assert.Empty(app.Logs.Ours(LogLevel.Information).Concat(app.Logs.Ours(LogLevel.Debug)));
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task Refusals_use_the_apps_problem_details(Way way)
    {
        await using var app = new TestApp(way, typeof(OrdersController))
        {
            Setup = services =>
                services.AddProblemDetails(o => o.CustomizeProblemDetails = c => c.ProblemDetails.Extensions.Add("app", 1)),
        };

        foreach (var accept in new[] { "Accept: text/html", "Accept: application/json" })
        {
            Assert.Equal(1, (await app.PostAsync("/Orders/Edit", "Save=&Delete=", accept)).Problem.GetProperty("app").GetInt32());
        }
    }

    [Theory]
    [InlineData("/price?amount=1.5", "They need the same names, and these values fit each.")]
    [InlineData("/price?amount=x&code=a", "Send the values of only one.")]
    public async Task A_client_is_told_to_leave_a_value_out_only_if_it_can(string url, string advice)
    {
        await using var app = new TestApp(Way.Registered, typeof(PricesController));

        Assert.EndsWith(advice, (await app.GetAsync(url)).Detail);
    }

    public class OrdersController
    {
        [HttpPost, ActionName("Edit"), Button]
        public string Save(int id) => "save";

        [HttpPost, ActionName("Edit"), Button]
        public string Delete() => "delete";

        [HttpPost, ActionName("Edit"), RequireParameter("owner"), FormValue("mode", "draft")]
        public string Draft() => "draft";

        [HttpPost]
        public string Fallback() => "fallback";

        [ActionName("Fallback")]
        public string AnyFallback() => "fallback";

        [HttpGet("list/new"), QueryValue("draft")]
        public string NewDraft() => "new draft";

        [HttpGet("list/{name}")]
        public string Lower() => "lower";
    }

    [Route("price"), ParametersMatch]
    public class PricesController
    {
        public string Exact(decimal amount) => $"{amount}";

        public string Rough(double amount) => $"{amount}";

        public string Coded(int code) => $"{code}";
    }
}
