using Microsoft.Extensions.Options;

namespace ActionSelectors.Tests.Diagnostics;

public sealed class StartupTests
{
    [Theory]
    [InlineData(typeof(BlankName), "[QueryValue] on BlankName.Run() has a blank name. Write the name")]
    [InlineData(typeof(BlankButton), "[Button] on BlankButton.Run() has a blank name.")]
    [InlineData(typeof(NoNames), "[RequireRouteValues] on NoNames.Run() has no names. List at least one")]
    [InlineData(typeof(NoSource), "[RequireParameter] on NoSource.Run() has no source. Set one of IncludeGET")]
    [InlineData(typeof(BadMode), "[RequireParameter] on BadMode.Run() has an unknown Mode. Use MatchMode.All")]
    [InlineData(typeof(NullValue), "[QueryValue] on NullValue.Run() lists a null value. Use \"\"")]
    [InlineData(typeof(BadHeader), "[HeaderValue] on BadHeader.Run() looks for a header 'X Mode', which no request can have.")]
    [InlineData(typeof(UnnamedField), "[FormValue] on UnnamedField.Run() has no name. Name the field")]
    [InlineData(typeof(ValuesOnParameter), "[FormValue] on parameter 'a' of ValuesOnParameter.Run(a) lists values. To select")]
    [InlineData(typeof(BlankMarker), "[FormValue] on parameter 'a' of BlankMarker.Run(a) has a blank name.")]
    [InlineData(typeof(BlankClick), "[FromButton] on parameter 'a' of BlankClick.Run(a) has a blank name.")]
    [InlineData(typeof(NoButton), "[FromButton] on parameter 'a' of NoButton.Run(a) has no button to read. Add [Button]")]
    [InlineData(
        typeof(NamedText), "[FromButton] on parameter 'a' of NamedText.Run(a) tells whether one button was clicked. Make")]
    [InlineData(typeof(ClickedModel), "[FromButton] on parameter 'a' of ClickedModel.Run(a) binds one piece of text. Use")]
    [InlineData(typeof(BadMatch), "[QueryValue] on BadMatch.Run() has an unknown Match. Use ValueMatch.Exact")]
    [InlineData(typeof(MatchAlone), "[HeaderValue] on MatchAlone.Run() has a Match, but no value to compare. List")]
    [InlineData(typeof(NegatedMarker), "[FormValue] on parameter 'a' of NegatedMarker.Run(a) sets Negate or Match.")]
    [InlineData(typeof(BadPath), "[JsonValue] on BadPath.Run() has the path '$.items[*]'. Write names joined by dots")]
    [InlineData(typeof(NoTypes), "[AcceptHeader] on NoTypes.Run() has no media types. List at least one")]
    [InlineData(typeof(BadType), "[AcceptHeader] on BadType.Run() lists 'csv', which is not one media type. Write")]
    [InlineData(typeof(OnController), "[QueryValue] on OnController.Run() has a blank name.")]
    public async Task A_misdeclared_selector_fails_startup_in_every_way(Type controller, string message)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered, Way.RegisteredUseMvc })
        {
            using var app = new TestApp(way, controller);
            Assert.StartsWith(message, Assert.Throws<InvalidOperationException>(() => app.Client).Message);
        }

        // UseMvc alone does not look at the controllers until the first request.
        await using var legacy = new TestApp(Way.UseMvc, controller);
        Assert.StartsWith(message, (await Assert.ThrowsAsync<InvalidOperationException>(() => legacy.GetAsync("/"))).Message);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task Conflicts_are_warned_of_once_each(Way way)
    {
        await using var app =
            new TestApp(way, typeof(ConflictsController)) { Routes = ["{controller}/{action}", "old/{controller}/{action}"] };
        _ = app.Client;
        if (way is Way.Unregistered or Way.UseMvc)
        {
            // Without registration there is no logger until the first selection.
            await app.GetAsync("/any?b");
        }

        Assert.Equal(
            [
                "ConflictsController.First() and ConflictsController.Second() share a URL and have identical conditions "
                + "(the button 'Save'), so a request for them gets 400 unless another constraint separates them. "
                + "Give one a different selector, route or HTTP method.",
                NeverWins(
                    "NoVerb()", "Posted()", "An action that names its HTTP method goes first, so add [HttpPost] to this one."),
                NeverWins("Plain()", "Always(page)"),
            ],
            app.Logs.Ours(LogLevel.Warning).Select(line => line.Message).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task A_plain_upload_action_that_takes_every_click_is_warned_of()
    {
        await using var app = new TestApp(Way.Registered, typeof(Uploads));

        Assert.Equal("upload", (await app.PostAsync("/up", RequestBody.Multipart(RequestBody.Field("Delete")))).Outcome);
        var warning = Assert.Single(app.Logs.Trouble).Message;
        Assert.StartsWith("Uploads.Delete() can never win: Uploads.Upload(file)", warning);
        Assert.EndsWith("Give the second a selector, or both the same [Consumes].", warning);
    }

    [Fact]
    public async Task Actions_that_can_each_win_raise_no_warning()
    {
        await using var app = new TestApp(
            Way.Registered,
            [.. SharedApps.ControllersIn<Selectors.SelectorTests>(), typeof(Matching.Ranking.RankingTests.LadderController),
                typeof(
                Separate)]);

        _ = app.Client;
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory]
    [InlineData(0, NoMatchBehavior.NotFound, "MaxFormSize")]
    [InlineData(1, (NoMatchBehavior)9, "NoMatch")]
    public void Bad_options_fail_startup(long size, NoMatchBehavior behavior, string name)
    {
        using var app =
            new TestApp(Way.Registered) { Options = options => (options.MaxFormSize, options.NoMatch) = (size, behavior) };

        Assert.Contains(name, Assert.Throws<OptionsValidationException>(() => app.Client).Message);
    }

    [Fact]
    public async Task Registering_twice_is_harmless_and_needs_no_order()
    {
        await using var app = new TestApp(Way.Registered, typeof(Matching.Refusals.RefusalTests.OrdersController))
        {
            AddMvc = services =>
                services.AddActionSelectors(options => options.NoMatch = NoMatchBehavior.BadRequest).AddControllers(),
        };

        Assert.Equal(400, (await app.PostAsync("/Orders/Edit", "x=")).Status);
        Assert.Single(app.Logs.Ours(LogLevel.Information));
    }

    [Fact]
    public async Task The_conflict_check_leaves_ranks_as_they_were()
    {
        await using var app = new TestApp(Way.Registered, typeof(ItemsController));

        // One name counts once, though Twice binds it from two places.
        Assert.Equal("400", (await app.GetAsync("/items/1?id=2&a=3&b=4")).Outcome);
    }

    [Theory]
    [InlineData("[ApiController, Route(\"a\"), ParametersMatch]", "Post(Cat c) { } public void Post(Dog d)",
        "Give one a [JsonValue]")]
    [InlineData("[ParametersMatch]", "A(int? v) { } public void A(string? v)", "only in the types of optional parameters")]
    [InlineData("[ParametersMatch]", "Get()", "ShopController.Get() (inherited from Base)")]
    [InlineData("", "A() { } [JsonValue(\"$\")] public void B()", "has the path '$', which reads a property")]
    [InlineData("", "A() { } [JsonValue(\"$ .a\")] public void B()", "starts or ends with a space")]
    [InlineData("", "A() { } [JsonValue(\"a. b\")] public void B()", "starts or ends with a space")]
    [InlineData("", "A() { } [JsonValue(\"['$'][' a'].b c\")] public void B()", null)]
    public void Startup_says_what_is_wrong(string attributes, string actions, string? warning)
    {
        using var app = new TestApp(Way.Registered, Compiler.ControllersOf($$"""
            public record Cat(int Lives); public record Dog(int Bones); public abstract class Base { public void Get() { } }
            {{attributes}} public class ShopController {{(actions == "Get()" ? ": Base" : "")}} { public void {{actions}} { } }
            """));
        _ = app.Client;

        Assert.Equal(warning is null ? 0 : 1, app.Logs.Trouble.Count());
        Assert.All(app.Logs.Trouble, line => Assert.Contains(warning!, line.Message));
    }

    private static string NeverWins(
        string action, string rival, string cure = "Give the first a condition that the second lacks, or narrow the second.") =>
        $"ConflictsController.{action} can never win: ConflictsController.{rival} takes every request for it and ranks at least "
        + $"as high, unless another constraint separates them. {cure}";

    public class ConflictsController
    {
        [HttpPost, ActionName("Same"), Button("Save")]
        public void First() { }

        [HttpPost, ActionName("Same"), Button("SAVE")]
        public void Second() { }

        [Route("any"), RequireParameter("a", "b", Mode = MatchMode.Any)]
        public void Either() { }

        [Route("any"), QueryValue("a")]
        public void One() { }

        [Route("values/{id}"), FormValue("k", "1", "2")]
        public void Wide() { }

        [Route("values/{id}"), FormValue("k", "2")]
        public void Narrow() { }

        [Route("verb"), Button("Save")]
        public void NoVerb() { }

        [HttpPost("verb")]
        public void Posted() { }

        [HttpGet("always"), ParametersMatch]
        public void Always(int? page) { }

        [HttpGet("always")]
        public void Plain() { }
    }

    [ApiController]
    public class Uploads
    {
        [HttpPost("up")]
        public string Upload(IFormFile? file) => "upload";

        [HttpPost("up"), HttpPost("json"), Button]
        public string Delete() => "delete";

        [HttpPost("json"), Consumes("application/json")]
        public string Json() => "json";
    }

    public class Separate
    {
        [HttpGet("x"), QueryValue("a")]
        public void Get() { }

        [HttpPost("x"), QueryValue("a"), Consumes("text/plain")]
        public void Text() { }

        [HttpPost("x"), QueryValue("a"), Consumes("text/csv")]
        public void Csv() { }

        [HttpGet("x/{id:int}"), QueryValue("a")]
        public void Number() { }

        [HttpGet("x/{id:guid}"), QueryValue("a")]
        public void Key() { }

        [HttpGet("y"), ParametersMatch]
        public void ByPage(int? page) { }

        [HttpGet("y"), ParametersMatch]
        public void ByTag(string? tag) { }

        [HttpGet("z"), QueryValue("a", "x", CaseSensitive = true)]
        public void Lower() { }

        [HttpGet("z"), QueryValue("a", "X", CaseSensitive = true)]
        public void Upper() { }
    }

#pragma warning disable ASEL001 // The rest are misdeclared on purpose.
    public class BadMatch { [QueryValue("a", "1", Match = (ValueMatch)7)] public void Run() { } }

    public class MatchAlone { [HeaderValue("a", Match = ValueMatch.Prefix)] public void Run() { } }

    public class NegatedMarker { public void Run([FormValue(Negate = true)] string a) { } }

    public class BadPath { [JsonValue("$.items[*]")] public void Run() { } }

    public class NoTypes { [AcceptHeader] public void Run() { } }

    public class BadType { [AcceptHeader("csv")] public void Run() { } }

    [QueryValue("")]
    public class OnController { public void Run() { } }

    public class BlankName { [QueryValue(" ")] public void Run() { } }

    public class BlankButton { [Button("Save", "")] public void Run() { } }

    public class NoNames { [RequireRouteValues] public void Run() { } }

    public class NoSource { [RequireParameter("a", IncludeGET = false, IncludePOST = false)] public void Run() { } }

    public class BadMode { [RequireParameter("a", Mode = (MatchMode)7)] public void Run() { } }

    public class NullValue { [QueryValue("a", "1", null!)] public void Run() { } }

    public class BadHeader { [HeaderValue("X Mode")] public void Run() { } }

    public class UnnamedField { [FormValue] public void Run() { } }

    public class ValuesOnParameter { public void Run([FormValue("a", "1")] string a) { } }

    public class BlankMarker { public void Run([FormValue("")] string a) { } }

    public class BlankClick { [Button] public void Run([FromButton("")] bool a) { } }

    public class NoButton { public void Run([FromButton] string a) { } }

    public class NamedText { [Button] public void Run([FromButton("Run")] string a) { } }

    public class ClickedModel { [Button] public void Run([FromButton] ProblemDetails a) { } }

    [Route("items/{id}"), ParametersMatch]
    public class ItemsController
    {
        public string Twice([FromRoute] string id, [FromQuery(Name = "id")] string other, string a) => id + other + a;

        public string Once([FromRoute] string id, string b) => id + b;
    }
}
