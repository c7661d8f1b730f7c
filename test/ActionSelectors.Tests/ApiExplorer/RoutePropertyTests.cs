namespace ActionSelectors.Tests.ApiExplorer;

/// <summary>Wherever routing can tell actions apart, each generator makes a document of them.</summary>
public sealed class RoutePropertyTests
{
    private const int Urls = 40;

    private static readonly string[] Templates =
    [
        "", "{id}", "{id?}", "{id:int}", "{id:int?}", "{id=1}", "{key}", "{key:guid}", "{*id}", "{**rest}",
            "{id:length(2)}/{part?}",
        "{id}.{part?}", "{id:range(1,9)}/{*rest}", "{id:regex(^[[a-z]]{{2}}$)}",
    ];

    private static readonly string[] Signatures =
    [
        "", "int id", "string id", "int? id", "Guid key", "int id, string part", "string? rest", "DayOfWeek id", "int[] id",
        "[FromQuery] Filter filter", "[FromRoute] int id, [FromHeader] string part",
    ];

    [Theory]
    [InlineData(1, "[ApiController]", false), InlineData(2, "", false), InlineData(3, "[ApiController]", true)]
    [InlineData(4, "", true)]
    public async Task Each_generator_makes_a_document(int seed, string attribute, bool companions)
    {
        var random = new Random(seed);
        var actions = Enumerable.Range(0, Urls).SelectMany(url => OverloadsOf(url, random));
        var types = Compiler.ControllersOf($$"""
            public record Filter(int? Id, string? Part);
            {{attribute}} [ApiExplorerSettings(IgnoreApi = false)] public class ShopController { {{string.Concat(actions)}} }
            """);
        await using var app = new TestApp(Way.Registered, types)
        {
            Setup = services => Document.AddGenerators(services, companions, "v1"),
        };

        foreach (var generator in Enum.GetValues<Generator>())
        {
            var paths = (await Document.FromAsync(app, generator, validates: false)).Root["paths"]!.AsObject();
            Assert.Equal(Urls, paths.Select(path => path.Key.Split('/')[1]).Distinct().Count());
        }
    }

    [Theory, MemberData(nameof(VersionTests.Generators), MemberType = typeof(VersionTests))]
    public async Task The_worked_port_has_one_operation_for_its_overloads(Generator generator)
    {
        await using var app = new TestApp(Way.Registered, new Recipe("migrating.md", "A Web API 2 controller").Compile())
        {
            Setup = services => Document.AddGenerators(services.Configure<MvcOptions>(Show), companions: false, "v1"),
        };

        var operation = (await Document.FromAsync(app, generator)).Operation("get", "/api/Values/{id}");

        Assert.Contains("Otherwise.", $"{operation["description"]}");

        static void Show(MvcOptions mvc) =>
            mvc.Conventions.Add(new Microsoft.AspNetCore.Mvc.ApplicationModels.ApiVisibilityConvention());
    }

    // Each but the first has a name of its own to select by, so that routing can tell all of them apart.
    private static IEnumerable<string> OverloadsOf(int url, Random random)
    {
        var shared = random.GetItems(Templates, 1)[0];
        for (var index = 0; index < 3; index++)
        {
            var template = random.Next(3) == 0 ? random.GetItems(Templates, 1)[0] : shared;
            var selectors = (index == 0 ? "" : $", QueryValue(\"q{index}\")") + (random.Next(2) == 0 ? ", ParametersMatch" : "");
            var signature = random.GetItems(Signatures, 1)[0];
            yield return $"[HttpGet(@\"u{url}/{template}\"){selectors}] public int A{url}_{index}({signature}) => 0;\n";
        }
    }
}
