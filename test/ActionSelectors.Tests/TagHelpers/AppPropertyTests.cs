using ActionSelectors.TestHost;

namespace ActionSelectors.Tests.TagHelpers;

/// <summary>Apps of several controllers that share the names Save, Delete and remove-.</summary>
public sealed class AppPropertyTests
{
    private const int Controllers = 60;

    private static readonly string[] Mistakes =
        ["misspelled", "renamed", "no [ActionName]", "no [HttpPost]", "no IsPrefix", "no action", "no method", "hidden", "no @"];

    [Theory, InlineData(1), InlineData(2)]
    public async Task Forms_that_work_never_throw(int seed)
    {
        var random = new Random(seed);
        var editors = Enumerable.Range(0, Controllers).Select(index => Editor.Generate(index, random)).ToList();
        await using var site = new FormSite(string.Concat(editors.Select(editor => editor.Source)));
        Assert.Empty(site.AtStartup);

        foreach (var editor in editors)
        {
            Assert.Equal((editor, "quiet"), (editor, await site.CheckAsync(editor.Url("Edit"), editor.EditPage)));
            foreach (var (button, action) in editor.Clicks)
            {
                Assert.Equal((editor, action), (editor, await site.ClickAsync(editor.Url("Edit"), editor.EditPage, button)));
            }

            // Only a button that a class hides looks as if it could be clicked.
            var onCreate = await site.CheckAsync(editor.Url("Create"), editor.CreatePage);
            Assert.True(onCreate == "quiet" || (editor.DeleteOnCreate == "Delete" && onCreate.Contains("both routes")), onCreate);
            Assert.DoesNotContain("throws", onCreate);
            Assert.Equal($"{editor.Index} Create", await site.ClickAsync(editor.Url("Create"), editor.CreatePage, "Save"));
        }
    }

    [Theory, InlineData(3), InlineData(4)]
    public async Task Each_click_that_misses_is_told(int seed)
    {
        var random = new Random(seed);
        var editors = Enumerable.Range(0, Controllers)
            .Select(index => Editor.Generate(index, random) with { Mistake = Mistakes[index % Mistakes.Length] })
            .ToList();
        await using var site = new FormSite(string.Concat(editors.Select(editor => editor.Source)));

        var told = new HashSet<string>();
        foreach (var editor in editors)
        {
            var verdict = await site.CheckAsync(editor.Url("Edit"), editor.EditPage);
            foreach (var (index, (button, action)) in editor.Clicks.Index())
            {
                var misses = await site.ClickAsync(editor.Url("Edit"), editor.EditPage, button) != action;

                // The holes that the manual lists.
                var passesAsSave = index == 0 && editor.HasFallback;
                var isUnknown = editor.Form == "helper";
                Assert.True(!misses || verdict != "quiet" || passesAsSave || isUnknown, $"{editor}: {button} missed in silence.");
                told.UnionWith(misses && verdict.StartsWith("throws", StringComparison.Ordinal) ? [editor.Mistake] : []);
            }

            Assert.DoesNotMatch($@"C(?!{editor.Index}Controller)\d+Controller", verdict);
        }

        Assert.Equal(Mistakes.Order(), told.Order());
    }

    private sealed record Editor(int Index, string Route, bool HasFallback, bool ShowsSave, string Form, string DeleteOnCreate)
    {
        public string Mistake { get; init; } = "";

        /// <summary>The buttons of the page, each with the answer of its action. A role may hide Save.</summary>
        public (string Button, string Action)[] Clicks =>
        [
            .. ShowsSave ? [("Save", $"{Index} Save")] : Array.Empty<(string, string)>(),
            (Mistake switch { "misspelled" => "Delte", "renamed" => "Erase", _ => "Delete" }, $"{Index} Delete"),
            (Mistake == "no @" ? "remove-i" : "remove-2", $"{Index} remove 2"),
        ];

        public ButtonPage EditPage =>
            new([Mistake == "hidden" ? "<input type=hidden name=Delete value=>" : "<hr>", .. Clicks.Select(each => each.Button)])
            {
                Form = Form,
                Action = "Edit",
                Method = Mistake == "no method" ? "get" : "post",
            };

        public ButtonPage CreatePage => new(["Save", .. DeleteOnCreate.Split('|')]) { Form = Form, Action = "Create" };

        public string Source => $$"""
            {{Route}} public class C{{Index}}Controller : Controller
            {
                [HttpGet] public IActionResult Create() {{FormSite.Shows}}
                [HttpPost] public string Create(int id) => "{{Index}} Create";
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost, ActionName("Edit"){{(HasFallback ? "" : ", Button")}}] public string Save() => "{{Index}} Save";
                [{{OnDelete}}] public string Delete() => "{{Index}} Delete";
                [HttpPost, ActionName("Edit"), Button("remove-", IsPrefix = {{(Mistake == "no IsPrefix" ? "false" : "true")}})]
                public string Remove([FromButton] int line) => "{{Index}} remove " + line;
            }
            """;

        private string OnDelete => Mistake switch
        {
            "no [ActionName]" => "HttpPost, Button",
            "no [HttpPost]" => "ActionName(\"Edit\"), Button",
            "no action" => "NonAction",
            _ => "HttpPost, ActionName(\"Edit\"), Button",
        };

        public static Editor Generate(int index, Random random)
        {
            string Pick(params string[] choices) => choices[random.Next(choices.Length)];
            return new(
                index,
                Pick("", "[Route(\"[controller]/[action]\")]"),
                HasFallback: random.Next(2) == 0,
                ShowsSave: random.Next(4) > 0,
                Pick("current", "generated", "generated", "helper"),
                Pick("<hr>", "Delete", "Delete disabled", "Delete hidden", "<fieldset disabled>|Delete|</fieldset>"));
        }

        public string Url(string action) => $"/C{Index}/{action}";

        public override string ToString() => $"{Source} in a {Form} form, {Mistake}";
    }
}
