using ActionSelectors.TestHost;

namespace ActionSelectors.Tests.TagHelpers;

/// <summary>Each cure that a message names, applied. Then the click works, and so does everything that worked before.</summary>
public sealed class AdviceTests
{
    private const string Edit = """[HttpPost, ActionName("Edit"), Button]""";
    private const string Routed = """[HttpPost, Route("Orders/Edit"), Button]""";
    private const string Hidden = "<input type=hidden name=Print value=>";

    private static readonly ButtonPage Form = new("Save", "Print", "Go");

    private static readonly Dictionary<string, (Draft Broken, string Advice, Draft Cured)> Cures = new()
    {
        ["the name"] = (new(Edit) { Page = new("Save", "Pritn"), Click = "Pritn" }, "Correct one of the two names", new(Edit)),
        ["a name that is far off"] = (new(Edit) { Page = new("Save", "Start"), Click = "Start" }, "correct it", new(Edit)),
        ["a missing action"] = (new("[NonAction]"), "add one with [Button(\"Go\")]", new(Edit)),
        ["add [ActionName]"] = (new("[HttpPost, Button]"), "Add [ActionName(\"Edit\")] to it", new(Edit)),
        ["link the button"] = (new("[HttpPost, Button]"), "give the button asp-action=\"Go\"",
            new("[HttpPost, Button]") { Page = Form with { ButtonAction = "Go" } }),
        ["change [ActionName]"] =
            (new("""[HttpPost, ActionName("Old"), Button]"""), "Change its [ActionName] to \"Edit\"", new(Edit)),
        ["the same route"] = (new("""[HttpPost("go"), Button]"""), "Give it the same route as", new(Edit)),
        ["[HttpPost]"] = (new("""[ActionName("Edit"), Button]"""), "Add [HttpPost] to it", new(Edit)),
        ["the form's method"] = (new("""[HttpPut, ActionName("Edit"), Button]"""), "the HTTP method of the form", new(Edit)),
        ["method=post"] = (new(Edit) { Page = Form with { Method = null } }, "add method=\"post\"", new(Edit)),
        ["a filter"] = (new(Edit) { Page = new("Go") { Method = "get" } }, "give the action [HttpGet]",
            new("""[HttpGet, ActionName("Edit"), Button]""") { Page = new("Go") { Method = "get" } }),
        ["method=put"] = (new("""[HttpPut, ActionName("Edit"), Button]""") { Page = new("Go") { Method = "put" } },
            "give the form method=\"post\", and the action [HttpPost]", new(Edit)),
        ["IsPrefix"] = (new("""[HttpPost, ActionName("Edit"), Button("go-")]""") { Page = new("Save", "go-1"), Click = "go-1" },
            "Set IsPrefix = true",
            new("""[HttpPost, ActionName("Edit"), Button("go-", IsPrefix = true)]""")
            {
                Page = new("Save", "go-1"),
                Click =
                "go-1"
            }),
        ["a name as the value"] =
            (new(Edit) { Page = new("Save", "do=Go"), Click = "do=Go" }, "give [Button] this name and a Value",
            new("""[HttpPost, ActionName("Edit"), Button("do", Value = "Go")]""")
            {
                Page = new("Save", "do=Go"),
                Click =
                "do=Go"
            }),
        ["a caption"] = (
            new("""[HttpPost, ActionName("Edit"), Button("Go", Value = "Go")]""")
            {
                Page = new("Save", "Go=Starten"),
                Click =
                "Go=Starten"
            },
            "select by name",
            new(Edit) { Page = new("Save", "Go=Starten"), Click = "Go=Starten" }),
        ["a hidden field"] = (new(Edit) { Page = new(Hidden, "Go") }, "Rename or remove it", new(Edit)),
        ["text/plain"] = (new(Edit) { Page = Form with { Enctype = "text/plain" } }, "Remove the form's enctype", new(Edit)),
        ["multipart"] = (new($"""{Edit} [Consumes("multipart/form-data")]"""), "enctype=\"multipart/form-data\"",
            new($"""{Edit} [Consumes("multipart/form-data")]""") { Page = new("Go") { Enctype = "multipart/form-data" } }),
        ["a renamed action"] = (new(Edit) { Page = Form with { Form = "generated", Action = "Go", Parts = ["Go"] } },
            "Send the form to the action \"Edit\"", new(Edit) { Page = Form with { Form = "generated", Action = "Edit" } }),
        ["a shared view"] = (new(Edit) { Url = "/Orders/Create", Page = new("Save", "Go") }, "give the form asp-action=\"Edit\"",
            new(Edit) { Url = "/Orders/Create", Page = Form with { Form = "generated", Action = "Edit" } }),
        ["both routes"] = (new(Edit) { Url = "/Orders/Create", Page = new("Save", "Go") }, "give the action both routes",
            new($"""{Routed} [Route("Orders/Create")]""") { Url = "/Orders/Create", Page = new("Save", "Go") }),
        ["a nested form"] =
            (new(Edit) { Page = Form with { Outer = "tag", Form = "written", Action = "/Orders/Edit" }, Url = "/Orders/Create" },
            "move one out of the other",
                new(Edit) { Page = Form with { Form = "written", Action = "/Orders/Edit" }, Url = "/Orders/Create" }),
    };

    public static TheoryData<string> Names => [.. Cures.Keys];

    [Theory, MemberData(nameof(Names))]
    public async Task The_cure_makes_the_click_work_and_breaks_nothing(string name)
    {
        var (broken, advice, cured) = Cures[name];
        await using var before = new FormSite(broken.Source);
        await using var after = new FormSite(cured.Source);

        Assert.NotEqual("went", await before.ClickAsync(broken.Url, broken.Page, broken.Click));
        Assert.Contains(advice, await before.CheckAsync(broken.Url, broken.Page));

        Assert.Equal("quiet", await after.CheckAsync(cured.Url, cured.Page));
        Assert.Equal("went", await after.ClickAsync(cured.Url, cured.Page, cured.Click));
        Assert.Equal("saved", await after.ClickAsync("/Orders/Edit", new("Save", "Print"), "Save"));
        Assert.Equal("printed", await after.ClickAsync("/Orders/Edit", new("Save", "Print"), "Print"));
        Assert.Equal("created", await after.ClickAsync("/Orders/Create", new("Save"), "Save"));
        Assert.Equal("another's", await after.ClickAsync("/Customers/Edit", new("Go"), "Go"));
    }

    /// <param name="Attributes">Those of the action that the click is meant for.</param>
    private sealed record Draft(string Attributes)
    {
        public string Url { get; init; } = "/Orders/Edit";

        public ButtonPage Page { get; init; } = Form;

        public string Click { get; init; } = "Go";

        public string Source => $$"""
            public class OrdersController : Controller
            {
                [HttpGet] public IActionResult Create() {{FormSite.Shows}}
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost] public string Create(int id) => "created";
                [HttpPost] public string Edit(int id) => "saved";
                {{Edit}} public string Print() => "printed";
                {{Attributes}} public string Go() => "went";
            }

            public class CustomersController : Controller
            {
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                {{Edit}} public string Go() => "another's";
            }
            """;
    }
}
