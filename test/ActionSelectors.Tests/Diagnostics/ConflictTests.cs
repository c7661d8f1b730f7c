namespace ActionSelectors.Tests.Diagnostics;

/// <summary>Which pairs of conditions the startup check reports.</summary>
public sealed class ConflictTests
{
    private const string NeverWins = "can never win";

    private static readonly Dictionary<string, (SelectorAttribute[] Rival, SelectorAttribute[] Action, string? Warning)> Pairs =
        new()
        {
            ["a submitted field is stricter than query or form"] =
            ([new RequireParameterAttribute("a")], [new FormValueAttribute("a")], null),
            ["a form field is stricter than a submitted field"] =
            ([new FormValueAttribute("a")], [new RequireParameterAttribute("a") { IncludeGET = false }], null),
            ["a submitted field does not cover the query"] =
                ([new FormValueAttribute("a")], [new QueryValueAttribute("a")], null),
            ["a value does not cover presence"] = ([new QueryValueAttribute("a", "1")], [new QueryValueAttribute("a")], null),
            ["one case is stricter than any"] =
            ([new QueryValueAttribute("a", "x")], [new QueryValueAttribute("a", "X") { CaseSensitive = true }], null),
            ["fewer values are stricter"] = ([new QueryValueAttribute("a", "x", "y")], [new QueryValueAttribute("A", "x")], null),
            ["fewer exact values are stricter"] = (
            [new QueryValueAttribute("a", "x", "y") { CaseSensitive = true }],
            [new QueryValueAttribute("a", "x") { CaseSensitive = true }],
            null),
            ["the same prefix"] = (
            [new ButtonAttribute("row-") { IsPrefix = true }],
            [new ButtonAttribute("ROW-") { IsPrefix = true }],
            "(a button whose name starts with 'row-')"),
            ["the same values"] = (
            [new FormValueAttribute("a", "1", "2"),
                new RequireParameterAttribute("b", "c") { Mode = MatchMode.Any, AllowEmpty = false }],
            [new RequireParameterAttribute("c", "b") { Mode = MatchMode.Any, AllowEmpty = false }, new FormValueAttribute(
                "a", "2", "1")],
            "(the field 'a' set to '1' or '2', and the non-blank query value or form field 'b' or the non-blank query value or"),
            ["the same absence"] = (
            [new RequireParameterAttribute("a") { Mode = MatchMode.None }],
            [new RequireParameterAttribute("a") { Mode = MatchMode.None }],
            "(a request without the query value or form field 'a')"),
            ["the same types"] = (
            [new AcceptHeaderAttribute("text/csv", "text/xml")], [new AcceptHeaderAttribute("text/xml", "text/csv")],
            "(an Accept header that asks for 'text/csv' or 'text/xml')"),
            ["the same property"] =
            ([new JsonValueAttribute("a.b", "1")], [new JsonValueAttribute("A.B", "1")], "(the JSON property 'a.b' set to '1')"),
            ["fewer JSON values are stricter"] =
                ([new JsonValueAttribute("a", "1", "2")], [new JsonValueAttribute("a", "1")], null),
            ["the same button value"] = (
            [new ButtonAttribute("do") { Value = "a" }], [new ButtonAttribute("do") { Value = "A" }],
            "(the button 'do' set to 'a')"),
            ["a button's value outranks its name"] =
                ([new ButtonAttribute("do")], [new ButtonAttribute("do") { Value = "a" }], null),
            ["an exact value is closer than a prefix"] =
            ([new QueryValueAttribute("a", "x") { Match = ValueMatch.Prefix }], [new QueryValueAttribute("a", "x")], null),
            ["the same negation"] = (
            [new HeaderValueAttribute("a", "1") { Negate = true }], [new HeaderValueAttribute("a", "1") { Negate = true }],
            "(a request without the header 'a' set to '1')"),
            ["subclasses are not compared"] =
            ([new Selectors.ValueMatchTests.CodeAttribute("a")], [new Selectors.ValueMatchTests.CodeAttribute("a")], null),
            ["no parameters"] = ([new ParametersMatchAttribute()], [new ParametersMatchAttribute()], "(no parameters)"),
        };

    public static TheoryData<string> Names => [.. Pairs.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_pair_is_judged(string name)
    {
        var (rival, action, warning) = Pairs[name];

        var warnings = WarningsOf(web =>
        {
            web.Map("/", () => "").WithName("rival").WithMetadata(rival);
            web.Map("/", () => "").WithName("action").WithMetadata(action);
        });

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning == NeverWins ? $"action {NeverWins}: rival" : warning!, text));
    }

    [Fact]
    public void Exact_overloads_are_identical_only_if_they_use_the_same_names()
    {
        var exact = new ParametersMatchAttribute { Exact = true };

        var warnings = WarningsOf(web =>
        {
            web.MapPost("/same", (int a, int? b) => "").WithMetadata(exact);
            web.MapPost("/same", (int a, int? b) => "").WithMetadata(exact, exact);
            web.MapPost("/typed", (int a, int? b) => "").WithMetadata(exact);
            web.MapPost("/typed", (string a, string? b) => "").WithMetadata(exact);
            web.MapPost("/other", ([FromForm] int a, [FromForm] ProblemDetails model) => "").WithMetadata(exact);
            web.MapPost("/other", ([FromForm] int a, [FromForm] ApiExplorer.OpenApiTests.Extent size) => "").WithMetadata(exact);
        });

        Assert.Contains(
            "(the query value 'a', and optionally the query value 'b', "
                + "and no other route value and at most one other form field)",
            Assert.Single(warnings));
    }

    [Fact]
    public void Different_urls_do_not_conflict() => Assert.Empty(WarningsOf(web =>
    {
        string[] patterns = ["/{a}", "/{*a}", "/{a:int}", "/{a:guid}", "/{a}.{b}"];
        foreach (var pattern in patterns)
        {
            web.Map(pattern, () => "").RequireQueryValue("q");
        }

        web.Map("/{a}", () => "").RequireQueryValue("q").WithMetadata(new SuppressMatchingMetadata());
    }));

    [Fact]
    public void Different_conventional_actions_do_not_conflict_under_UseMvc()
    {
        using var app = new TestApp(Way.RegisteredUseMvc, typeof(TwoController));
        _ = app.Client;

        Assert.Empty(app.Logs.Trouble);
    }

    private static List<string> WarningsOf(Action<WebApplication> map)
    {
        using var app = new TestApp(Way.Registered) { AddMvc = null, Environment = "Development", Pipeline = map };
        _ = app.Client;
        return [.. app.Logs.Trouble.Select(line => line.Message)];
    }

    public class TwoController
    {
        [QueryValue("q")]
        public void First() { }

        [QueryValue("q")]
        public void Second() { }
    }
}
