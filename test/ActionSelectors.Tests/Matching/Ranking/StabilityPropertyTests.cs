namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>Generated controllers give the same answers, whatever should not matter.</summary>
public sealed class StabilityPropertyTests
{
    private const int Urls = 70;

    private const string OwnAttributes = """
        public class EvenAttribute(string name) : QueryValueAttribute(name)
        {
            protected override bool Matches(string value) => int.Parse(value) % 2 == 0;
        }

        public class FlagAttribute : Microsoft.AspNetCore.Mvc.ActionConstraints.ActionMethodSelectorAttribute
        {
            public override bool IsValidForRequest(
                Microsoft.AspNetCore.Routing.RouteContext route, Microsoft.AspNetCore.Mvc.Abstractions.ActionDescriptor action) =>
                route.HttpContext.Request.Query["flag"] is [var sent] ? bool.Parse(sent!) : true;
        }
        """;

    // Each comes with what a request needs in order to satisfy it.
    private static readonly (string Attribute, string Need)[] Selectors =
    [
        ("""QueryValue("a")""", "a="), ("""QueryValue("a", "x")""", "a=x"), ("""QueryValue("b", "2")""", "b=2"),
        ("""QueryValue("a", "x", Match = ValueMatch.Prefix)""", "a=x"), ("""RequireParameter("c")""", "c="),
        ("""RequireParameter("a", "c", Mode = MatchMode.Any)""", "c="), ("""QueryValue("c", Negate = true)""", "-"),
        ("""Button("go")""", "go="), ("""FormValue("f", "1")""", "f=1"), ("""HeaderValue("H", "1")""", "H: 1"),
        ("""HeaderValue("H", "2")""", "H: 1, 2"), ("""Even("b")""", "b=2"), ("ParametersMatch", "-"), ("ParametersMatch", "-"),
    ];

    private static readonly string[] Signatures = ["", "string a", "int b", "string a, int b", "string c, string? a", "int? b"];

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task The_environment_and_the_log_level_change_no_answer(Way way)
    {
        var random = new Random(31);
        var types = Compile(Generate(random, hasFlags: true));
        await using var quiet = Create(way, types, "Production", LogLevel.None);
        await using var informed = Create(way, types, "Production", LogLevel.Information);
        await using var traced = Create(way, types, "Production", LogLevel.Trace);
        await using var development = Create(way, types, "Development", LogLevel.Debug);

        var statuses = new HashSet<int>();
        for (var n = 0; n < 700; n++)
        {
            var request = $"{Request.Generate(n % Urls, random)} | {Clients.BrowserAccept}";
            var expected = await quiet.SendAsync(request);
            statuses.Add(expected.Status);
            foreach (var app in new[] { informed, traced, development })
            {
                Assert.Equal((request, expected.Outcome), (request, (await app.SendAsync(request)).Outcome));
            }
        }

        Assert.Superset(new HashSet<int> { 200, 400, 404, 500 }, statuses);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task The_order_of_methods_attributes_and_keys_changes_no_answer(Way way)
    {
        var random = new Random(32);
        var actions = Generate(random, hasFlags: false);
        var reversed = actions.Select(action => action with { Attributes = [.. action.Attributes.Reverse()] }).Reverse();
        await using var first = Create(way, Compile(actions));
        await using var second = Create(way, Compile(reversed));

        var outcomes = new HashSet<string>();
        for (var n = 0; n < 1000; n++)
        {
            var request = Request.Generate(n % Urls, random);
            var expected = (await first.SendAsync($"{request}")).Outcome;
            var reordered = request with { Query = [.. request.Query.Reverse()] };
            Assert.Equal(($"{request}", expected), ($"{request}", (await second.SendAsync($"{reordered}")).Outcome));
            outcomes.Add(expected);
        }

        Assert.Superset(new HashSet<string> { "0", "3", "400", "404", "500" }, outcomes);
    }

    [Fact]
    public async Task A_winner_never_loses_by_another_selector_that_the_request_satisfies()
    {
        var random = new Random(33);
        var actions = Generate(random, hasFlags: false);
        var added = Enumerable.Range(0, Urls).Select(_ => random.GetItems(Selectors, 1)[0]).ToArray();
        var stricter = actions.Select(action =>
            action.Index == 0 ? action with { Attributes = [.. action.Attributes, added[action.Url].Attribute] } : action);
        await using var before = Create(Way.Registered, Compile(actions));
        await using var after = Create(Way.Registered, Compile(stricter));

        var compared = 0;
        for (var n = 0; n < 5000; n++)
        {
            var request = $"{Request.Generate(n % Urls, random)}";
            var isSatisfied = added[n % Urls].Need != "-" && $"{request} ".Replace("?", "&").Contains(added[n % Urls].Need);
            if (isSatisfied && (await before.SendAsync(request)).Outcome == "0")
            {
                Assert.Equal((request, "0"), (request, (await after.SendAsync(request)).Outcome));
                compared++;
            }
        }

        Assert.True(compared > 100, $"Only {compared} requests were compared.");
    }

    private static List<Overload> Generate(Random random, bool hasFlags)
    {
        var actions = new List<Overload>();
        for (var url = 0; url < Urls; url++)
        {
            // From eight on, an index picks the overloads to test.
            var count = url % 10 == 0 ? 9 : 4;
            for (var index = 0; index < count; index++)
            {
                var isPlain = index == 3 && url % 2 == 0;
                var attributes =
                    random.GetItems(Selectors, isPlain ? 0 : random.Next(1, 4)).Select(each => each.Attribute).ToList();
                attributes.AddRange(hasFlags && random.Next(5) == 0 ? ["Flag"] : []);
                attributes.AddRange(random.Next(12) == 0 ? ["SelectorPriority(1)"] : []);
                actions.Add(new(url, index, [.. attributes.Distinct()], random.GetItems(Signatures, 1)[0]));
            }
        }

        return actions;
    }

    private static Type[] Compile(IEnumerable<Overload> actions) =>
        Compiler.ControllersOf($"{OwnAttributes} public class ShopController {{ {string.Concat(actions)} }}");

    private static TestApp Create(Way way, Type[] types, string environment = "Production", LogLevel level = LogLevel.None) =>
        new(way, types)
        {
            Environment = environment,
            Level = level,
            Options = options => options.MatchParameters = true,
            BeforeRouting = web => web.Use(async (context, next) =>
            {
                if (await Record.ExceptionAsync(() => next(context)) is FormatException)
                {
                    context.Response.StatusCode = 500;
                }
            }),
        };

    private sealed record Overload(int Url, int Index, string[] Attributes, string Signature)
    {
        public override string ToString() =>
            $"[{string.Join(", ", Attributes.Prepend($"HttpPost(\"{Url}\")"))}] "
            + $"public string A{Url}_{Index}({Signature}) => \"{Index}\";\n";
    }

    private sealed record Request(int Url, string[] Query, string Form, string Header)
    {
        public static Request Generate(int url, Random random)
        {
            string Pick(params string[] choices) => choices[random.Next(choices.Length)];
            string[] query =
                [Pick("", "a=x", "a=y"), Pick("", "b=2", "b=2", "b=3", "b=dune"), Pick("", "c=1"),
                    Pick("", "", "flag=false", "flag=no")];
            var form = Pick("z=1", "go=", "f=1", "go=&f=1", "og=");
            return new(url, [.. query.Where(pair => pair != "")], form, Pick("Z: 1", "H: 1", "H: 1, 2"));
        }

        public override string ToString() => $"POST /{Url}?{string.Join('&', Query)} | {Form} | {Header}";
    }
}
