using System.Text.RegularExpressions;
using ActionSelectors.TestHost;
using Microsoft.AspNetCore.Mvc.ApplicationModels;

namespace ActionSelectors.Tests.TagHelpers;

/// <summary>Renders made-up forms, right and wrong, and compares what <c>asp-button</c> says with what the click does.</summary>
public sealed partial class ButtonPropertyTests
{
    private const int Controllers = 48;

    private static readonly (string Declared, string Name, string? Value)[] Buttons =
    [
        ("Button(\"Delete\")", "Delete", null), ("Button", "Remove", null), ("Button(\"row-\", IsPrefix = true)", "row-7", null),
        ("Button(\"do\", Value = \"a&b\")", "do", "a&b"), ("FormValue(\"go\", \"on\")", "go", "on"),
    ];

    [Theory]
    [InlineData(1, "", false), InlineData(2, "/shop", false), InlineData(3, "", true)]
    public async Task It_throws_only_when_the_click_misses_and_tells_of_each_miss(int seed, string pathBase, bool hasSlugs)
    {
        var random = new Random(seed);
        var shapes = Enumerable.Range(0, Controllers).Select(i => new Shape(i, random)).ToList();
        var types = Compiler.ControllersOf(string.Concat(shapes.Select(shape => shape.Source)));
        await using var development = Create("Development", types, pathBase, hasSlugs);
        await using var production = Create("Production", types, pathBase, hasSlugs);

        var outcomes = new List<bool>();
        var warned = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var shape in shapes.SelectMany(shape => Enumerable.Repeat(shape, 12)))
        {
            var edit = pathBase + shape.UrlOf(hasSlugs ? "edit-order" : "EditOrder");
            var page = random.Next(5) == 0 ? pathBase + "/Buttons" : edit;
            var form = FormFor(shape, random, edit, pathBase, isOnPage: page != edit);
            var html = (await production.GetAsync(page + form.ToQuery())).Body;
            var works = await ClickAsync(production, html, page) == "hit";
            var error = await Record.ExceptionAsync(() => development.GetAsync(page + form.ToQuery(), "Accept: text/plain"))
                ?? development.Logs.All.Select(line => line.Exception).FirstOrDefault(each => each is not null);
            warned.UnionWith(
                development.Logs.Trouble.Any(line => line.Message.StartsWith("asp-button=", StringComparison.Ordinal))
                ? [form.Name]
                : []);
            development.Logs.Clear();

            // A Razor Page may bind any name. A warning comes once for a name.
            var isKnown = form.Form != "helper" && form.Place != "body" && !(page != edit && form.Form == "current");
            var isTold = error is not null || warned.Contains(form.Name);
            Assert.True(works ? error is null : isTold || !isKnown, $"{form}\n{shape.Source}\n{html}\n{error?.Message}");
            Assert.True(error is null || error.Message.StartsWith("asp-button=", StringComparison.Ordinal), error?.ToString());
            outcomes.Add(works);
        }

        Assert.InRange(outcomes.Count(works => works), 100, outcomes.Count - 100);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static ButtonForm FormFor(Shape shape, Random random, string edit, string pathBase, bool isOnPage)
    {
        var name = Pick(random, shape.Button.Name, shape.Button.Name, shape.Button.Name.ToLowerInvariant(), "stay", "Wrong");
        var place = isOnPage ? "partial" : Pick(random, "view", "partial", "component", "section", "body");
        var isInLayout = place is "section" or "body";
        var form = isInLayout ? "generated" : Pick(random, "generated", "written", "current", "helper");
        return new ButtonForm(name, form, place, Pick(random, "button", "button", "submit", "image", "formaction"))
        {
            // A form's first button may be the fallback action's.
            Html = "<input name=\"Save\" type=\"submit\">",
            Value = shape.Button.Value ?? "",
            Method = Pick(random, "post", "post", "post", "POST", "get", null),
            Action = Pick(random, "EditOrder", "EditOrder", "EditOrder", "Remove"),
            Controller = $"C{shape.Index}",
            Area = shape.Area,
            Url = Pick(random, edit, edit, $"{pathBase}/handlers/{shape.Index % 2}", "http://localhost" + edit),
        };
    }

    // What a browser makes of the markup.
    private static async Task<string> ClickAsync(TestApp app, string html, string page)
    {
        var form = FormTag().Match(html).Value;
        var button = ButtonTag().Match(html).Value;
        var url = AttributeOf(button, "formaction") ?? AttributeOf(form, "action");
        var method = AttributeOf(button, "formmethod") ?? AttributeOf(form, "method");
        var name = Uri.EscapeDataString(AttributeOf(button, "name")!);
        var fields = AttributeOf(button, "type") == "image"
            ? $"{name}.x=1&{name}.y=1"
            : $"{name}={Uri.EscapeDataString(AttributeOf(button, "value") ?? "")}";
        url = string.IsNullOrEmpty(url) ? page : url.Split('?')[0];
        var isPost = "post".Equals(method, StringComparison.OrdinalIgnoreCase);
        return (await (isPost ? app.PostAsync(url, fields) : app.GetAsync($"{url}?{fields}"))).Outcome;
    }

    private static string? AttributeOf(string tag, string name) =>
        Regex.Match(tag, $"\\s{name}=\"([^\"]*)\"") is { Success: true } match
            ? WebUtility.HtmlDecode(match.Groups[1].Value)
            : null;

    private static TestApp Create(string environment, Type[] types, string pathBase, bool hasSlugs) => new(Way.Registered, types)
    {
        Environment = environment,
        Routes = hasSlugs
            ? ["{area:exists}/{controller}/{action:slug}", "{controller}/{action:slug}"]
            : ["{area:exists}/{controller}/{action}", "{controller}/{action}"],
        Setup = services => services.AddRouting(routing => routing.SetParameterPolicy<Slug>("slug")).AddRazorPages()
            .AddMvcOptions(mvc => AddSlugs(mvc, hasSlugs)),
        BeforeRouting = web => web.UsePathBase(pathBase).Use(MissAsync),
        Pipeline = web =>
        {
            web.MapRazorPages();
            web.MapPost("/handlers/0", ([FromButton("stay")] bool stay) => stay ? "hit" : "miss");
            web.MapPost("/handlers/0", () => "hit").RequireButton("Delete", "Remove");
            web.MapPost("/handlers/1", ([FromForm] string? title) => "miss").DisableAntiforgery();
            web.MapPost("/handlers/1", [Button("row-", IsPrefix = true)] () => "hit");
        },
    };

    private static void AddSlugs(MvcOptions mvc, bool hasSlugs)
    {
        if (hasSlugs)
        {
            mvc.Conventions.Add(new RouteTokenTransformerConvention(new Slug()));
        }
    }

    // A click that comes back to the page has no form to describe.
    private static async Task MissAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (System.Text.Json.JsonException)
        {
            context.Response.StatusCode = StatusCodes.Status409Conflict;
        }
    }

    [GeneratedRegex("<form[^>]*>")]
    private static partial Regex FormTag();

    [GeneratedRegex("<(button|input type=\"(submit|image)\")[^>]*>")]
    private static partial Regex ButtonTag();

    public sealed class Slug : IOutboundParameterTransformer
    {
        public string? TransformOutbound(object? value) => Equals(value, "EditOrder") ? "edit-order" : value?.ToString();
    }

    private sealed class Shape
    {
        private readonly string _routing;

        public Shape(int index, Random random)
        {
            Index = index;
            Button = Pick(random, Buttons);
            _routing = Pick(
                random, "", "[Area(\"Admin\")]", "[Route(\"[controller]/[action]\")]", $"[Route(\"fixed/{index}\")]");
            var page = Pick(random, "[HttpGet]", "[HttpGet]", "");
            var fallback =
                Pick(random, "", "Save() => \"miss\";", "Save([FromButton(\"stay\")] bool a) => a ? \"hit\" : \"miss\";");
            var name = Pick(random, "[ActionName(\"EditOrder\")]", "[ActionName(\"EditOrder\")]", "", "[ActionName(\"Edti\")]");
            Source = $$"""
                {{_routing}} public class C{{index}}Controller : Controller
                {
                    {{page}} public IActionResult EditOrder() => View("/Views/Buttons/Page.cshtml");
                    {{(fallback == "" ? "" : "[HttpPost, ActionName(\"EditOrder\")] public string " + fallback)}}
                    {{Pick(random, "[HttpPost]", "[HttpPost]", "[HttpPost]", "", "[HttpGet]")}} {{name}}
                    [{{Button.Declared}}] public string Remove() => "hit";
                }
                """;
        }

        public int Index { get; }

        public (string Declared, string Name, string? Value) Button { get; }

        public string Source { get; }

        public string Area => _routing.Contains("Area") ? "Admin" : "";

        public string UrlOf(string action) =>
            _routing.Contains("fixed") ? $"/fixed/{Index}" : $"{(Area == "" ? "" : "/Admin")}/C{Index}/{action}";
    }
}
