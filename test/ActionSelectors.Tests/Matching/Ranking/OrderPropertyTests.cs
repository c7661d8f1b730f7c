using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>Changes to an app that must change no choice.</summary>
public sealed class OrderPropertyTests
{
    private const int Urls = 60;

    private static readonly string[] Types = ["int", "long", "Guid", "string", "DateTime", "decimal", "DayOfWeek", "bool"];
    private static readonly string[] Texts =
        ["5", "5000000000", "1.5", "dune", "Monday", "true", "2026-12-21", "0f8fad5b-d9cb-469f-a165-70867728950e"];

    [Fact]
    public async Task A_selector_that_wins_without_MatchParameters_wins_with_it()
    {
        var random = new Random(25);
        string[] selectors =
        [
            """QueryValue("x")""", """QueryValue("x", "1")""", """FormValue("y")""", """HeaderValue("H")""", """Button("y")""",
            """RequireParameter("x", "a")""", """RequireParameter("a")""", """QueryValue("x", Negate = true)""",
        ];
        string[] signatures = ["", "int id", "int id, string a", "string a, string b", "int id, string a, string b, int? c"];
        var urls = Enumerable.Range(0, Urls)
            .Select(_ => (Own: random.GetItems(selectors, 2).Distinct().ToArray(), Plain: random.GetItems(signatures, 1)[0]))
            .ToArray();
        var actions = urls.SelectMany((url, i) => url.Own
            .Select(
                (selector, j) => $$"""[HttpPost("{{i}}/{id}"), {{selector}}] public string S{{i}}_{{j}}(int id) => "{{j}}";""")
            .Append($$"""[HttpPost("{{i}}/{id}")] public string P{{i}}({{url.Plain}}) => "plain";"""));
        var types = Compiler.ControllersOf($"public class ShopController {{ {string.Concat(actions)} }}");
        await using var without = new TestApp(Way.Registered, types);
        await using var with = new TestApp(Way.Registered, types) { Options = options => options.MatchParameters = true };

        var compared = 0;
        for (var n = 0; n < 900; n++)
        {
            var (own, plain) = urls[n % Urls];
            var request = $"POST /{n % Urls}/1?{Fields()} | {Fields()}{(random.Next(2) == 0 ? " | H: 1" : "")}";
            var winner = (await without.SendAsync(request)).Outcome;

            // The exception: the parameters have the one name that this selector reads.
            if (winner is "0" or "1" && !(own[winner[0] - '0'] == """RequireParameter("a")""" && plain.Contains(" a")))
            {
                Assert.Equal((request, winner), (request, (await with.SendAsync(request)).Outcome));
                compared++;
            }
        }

        Assert.True(compared > 300, $"Only {compared} requests were compared.");

        string Fields() => string.Join('&', random.GetItems(["x=1", "x=", "y=", "a=1", "b=1", "c=1"], 3));
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Renaming_a_route_parameter_changes_nothing(Way way)
    {
        await using var same = new TestApp(way, Overloads(_ => "id", hasText: false));
        await using var renamed = new TestApp(way, Overloads(overload => $"key{overload}", hasText: false));

        await CompareAsync(same, renamed);
    }

    // Without an overload for text, a value that none converts goes to the app's binder.
    [Fact]
    public async Task A_binder_that_only_wraps_the_standard_one_changes_nothing()
    {
        var types = Overloads(_ => "id", hasText: true);
        await using var standard = new TestApp(Way.Registered, types);
        await using var wrapped =
            new TestApp(Way.Registered, types) { Setup = Wrap(typeof(int), typeof(DateTime), typeof(decimal)) };

        await CompareAsync(standard, wrapped);
    }

    [Theory, InlineData("x7Fa", "int"), InlineData("5", "int"), InlineData("0f8fad5b-d9cb-469f-a165-70867728950e", "guid")]
    public async Task A_text_that_no_overload_converts_goes_to_the_apps_binder(string text, string expected)
    {
        var types = Compiler.ControllersOf("""
            [Route("{id}"), ParametersMatch]
            public class ShopController { public string A(int id) => "int"; public string A(Guid id) => "guid"; }
            """);
        await using var app = new TestApp(Way.Registered, types) { Setup = Wrap(typeof(int)) };

        Assert.Equal(expected, (await app.GetAsync($"/{text}")).Outcome);
    }

    private static Action<IServiceCollection> Wrap(params Type[] types) => services => services.Configure<MvcOptions>(
        mvc => mvc.ModelBinderProviders.Insert(0, new Wrapping([.. mvc.ModelBinderProviders], types)));

    private static Type[] Overloads(Func<int, string> nameOf, bool hasText)
    {
        var random = new Random(25);
        string[] others = ["", "", ", bool details = false", ", string? lang", ", int page"];
        var actions =
            from url in Enumerable.Range(0, Urls)
            from overload in Enumerable.Range(0, 3)
            let isText = hasText && overload == 0
            let type = isText ? "string" : random.GetItems(Types, 1)[0]
            let name = nameOf(overload)
            let rest = isText ? "" : random.GetItems(others, 1)[0]
            let route = $"[HttpGet(\"{url}/{{{name}}}\")]"
            select $"{route} public string A{url}_{overload}({type} {name}{rest}) => \"{overload}\";";
        var source = string.Concat(actions);

        // A further required value outranks the overload for text, which this property needs as the last resort.
        source = hasText ? source.Replace(", int page", ", int? page") : source;
        return Compiler.ControllersOf($"[ParametersMatch] public class ShopController {{ {source} }}");
    }

    private static async Task CompareAsync(TestApp first, TestApp second)
    {
        var random = new Random(25);
        var outcomes = new HashSet<string>();
        for (var n = 0; n < 600; n++)
        {
            var url = $"/{n % Urls}/{random.GetItems(Texts, 1)[0]}{random.GetItems(["", "", "?lang=en", "?page=2"], 1)[0]}";
            var expected = (await first.GetAsync(url)).Outcome;
            Assert.Equal((url, expected), (url, (await second.GetAsync(url)).Outcome));
            outcomes.Add(expected);
        }

        Assert.Superset(new HashSet<string> { "0", "1", "2", "400" }, outcomes);
    }

    private sealed class Wrapping(IModelBinderProvider[] standard, Type[] types) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            types.Contains(context.Metadata.UnderlyingOrModelType)
            ? new Wrapper(standard.Select(provider => provider.GetBinder(context)).OfType<IModelBinder>().First())
            : null;
    }

    private sealed class Wrapper(IModelBinder inner) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext) => inner.BindModelAsync(bindingContext);
    }
}
