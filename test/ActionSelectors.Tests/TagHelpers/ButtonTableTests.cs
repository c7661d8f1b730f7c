using ActionSelectors.TestHost;

namespace ActionSelectors.Tests.TagHelpers;

/// <summary>The table of forms.md, on forms that work and on mistakes.</summary>
public sealed class ButtonTableTests(ButtonTableTests.Site site) : IClassFixture<ButtonTableTests.Site>
{
    private const string OpDraft = "<input type=hidden name=op value=draft>";

    private static readonly Dictionary<string, (string Url, ButtonPage Page)> Working = new()
    {
        ["save and continue"] = ("/Nop/Edit", new("save", "save-continue")),
        ["the fallback's Save, alone"] = ("/Orders/Edit", new("Save")),
        ["the fallback's Save, first"] = ("/Orders/Edit", new("Save", "Delete", "remove-1", "Save")),
        ["a shared view"] = ("/Customers/Create", new("Save")),
        ["disabled"] = ("/Customers/Create", new("Save", "Delete disabled")),
        ["hidden"] = ("/Customers/Create", new("Save", "Delete hidden")),
        ["a disabled fieldset"] =
            ("/Customers/Create", new("Save", "<fieldset disabled><fieldset>", "Delete", "</fieldset></fieldset>")),
        ["a template"] = ("/Orders/Edit", new("Save", "<template><form>", "remove-__row__", "</form></template>")),
        ["bound by the fallback"] = ("/Orders/Edit", new("Save", "command=print", "stay=true", "Note.Text")),
        ["the app's constraint"] = ("/Own/Edit", new("<button>Save</button>", "export")),
        ["no name"] = ("/Orders/Edit", new("Save", "")),
        ["a bound action"] = ("/Orders/Edit", new("Save", "Archive") { Form = "bound" }),
        ["a bound value"] = ("/Orders/Edit", new("Save", "op bound")),
        ["a relative URL"] = ("/Orders/Edit", new("Save", "Archive") { Form = "written", Action = "Edit" }),
        ["a hidden field after the button"] = ("/Orders/Edit", new("op=publish", OpDraft)),
        ["a disabled hidden field"] =
            ("/Orders/Edit", new("Save", "<input type=hidden name=op value=draft disabled>", "op=publish")),
        ["Import beside Export"] = ("/Orders/Edit", new("Import")),
        ["a step's only button"] = ("/Own/Wizard", new("Next")),
        ["a form in a comment"] = ("/Orders/Edit", new("Save", "<!-- <form> -->", "Delete")),
    };

    private static readonly Dictionary<string, (string Url, ButtonPage Page, string Said)> Doubtful = new()
    {
        ["hidden by a class"] = ("/Customers/Create", new("Save", "Delete"), "give the form asp-action=\"Edit\""),
        ["no POST action"] = ("/Customers/Show", new("Archive"), "give the action both routes"),
        ["known to no action"] = ("/Orders/Edit", new("Unheard") { Form = "helper" }, "is not a button of any action"),
    };

    private static readonly Dictionary<string, (string Url, ButtonPage Page, string Said)> Wrong = new()
    {
        ["another controller's"] =
            ("/Orders/Edit", new("Save", "Archive"), "where OrdersController.Edit(command, stay, note) would"),
        ["a caption as the value"] = ("/Own/Review", new("do=Speichern"), "sends the value 'Speichern'. If that is its caption"),
        ["a near value"] = ("/Orders/Edit", new("op=pubilsh"), "nearly the Value"),
        ["a hidden value"] = ("/Orders/Edit", new(OpDraft, "op=publish"), "OrdersController.Draft() would run"),
        ["a hidden button"] = ("/Orders/Edit", new("<input type=hidden name=Export value=>", "Delete"), "hidden field 'Export'"),
        ["a rest that is no number"] = ("/Orders/Edit", new("Save", "remove-i"), "'i' does not convert to 'line' as Int32"),
        ["in a form"] = ("/Orders/Edit", new("Delete") { Outer = "tag" }, "nested form"),
        ["in Html.BeginForm"] = ("/Orders/Edit", new("Delete") { Outer = "helper" }, "nested form"),
        ["Html.BeginForm in a form"] = ("/Orders/Edit", new("Delete") { Form = "helper", Outer = "tag" }, "nested form"),
        ["text/plain"] = ("/Orders/Edit", new("Delete") { Enctype = "text/plain" }, "sent as text/plain"),
        ["method=put"] = ("/Orders/Edit", new("Delete") { Method = "put" }, "is sent to GET /Orders/Edit"),
        ["a handler's file"] =
            ("/Orders/Edit", new("Up") { Form = "written", Action = "/up" }, "enctype=\"multipart/form-data\""),
        ["under [HandleError]"] = ("/Own/Guarded", new("Delte") { Form = "helper" }, "where an action expects 'Delete'"),
    };

    public static TheoryData<string> WorkingNames => [.. Working.Keys];

    public static TheoryData<string> DoubtfulNames => [.. Doubtful.Keys];

    public static TheoryData<string> WrongNames => [.. Wrong.Keys];

    [Theory, MemberData(nameof(WorkingNames))]
    public async Task A_form_that_works_is_quiet(string name) =>
        Assert.Equal("quiet", await site.Forms.CheckAsync(Working[name].Url, Working[name].Page));

    [Theory, MemberData(nameof(DoubtfulNames))]
    public async Task A_form_that_may_work_renders_and_warns_once(string name)
    {
        var (url, page, said) = Doubtful[name];

        var verdict = await site.Forms.CheckAsync(url, page);

        Assert.StartsWith("warns", verdict);
        Assert.Contains(said, verdict);
        Assert.Equal("quiet", await site.Forms.CheckAsync(url, page));
    }

    [Theory, MemberData(nameof(WrongNames))]
    public async Task A_click_that_is_sure_to_miss_throws(string name)
    {
        var verdict = await site.Forms.CheckAsync(Wrong[name].Url, Wrong[name].Page);

        Assert.StartsWith("throws", verdict);
        Assert.Contains(Wrong[name].Said, verdict);
        Assert.DoesNotContain("Customers", verdict);
        Assert.EndsWith("write a plain name= in place of asp-button.", verdict);
    }

    [Theory]
    [InlineData("/Customers/Create", "Save="), InlineData("/Orders/Edit", "Save=&approver=ann")]
    [InlineData("/Own/Edit", "export="), InlineData("/Orders/Edit", "Import=&removeAll=1")]
    public async Task The_log_is_quiet_for_a_post_that_works(string url, string form) =>
        Assert.Empty(await site.Forms.WarningsOfPostAsync(url, form));

    [Fact]
    public async Task Each_branch_has_its_own_endpoints()
    {
        await using var forms = new FormSite(
            Site.Controllers,
            web => web.Map("/shop", shop => shop.UseRouting().UseEndpoints(routes => routes.MapDefaultControllerRoute())));

        Assert.Empty(forms.AtStartup);
        Assert.Equal("quiet", await forms.CheckAsync("/shop/Orders/Edit", new("Delete", "remove-1")));
        Assert.Equal("quiet", await forms.CheckAsync("/Orders/Edit", new("Delete", "remove-1")));
    }

    public sealed class Site : IAsyncLifetime
    {
        public const string Controllers = $$"""
            public record Note(string Text);

            public class OrdersController : Controller
            {
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost] public void Edit(string? command, bool stay, Note note) { }
                [HttpPost, ActionName("Edit"), Button] public void Delete() { }
                [HttpPost, ActionName("Edit"), Button] public void Export() { }
                [HttpPost, ActionName("Edit"), Button] public void Approve(string approver) { }
                [HttpPost, ActionName("Edit"), Button("op", Value = "draft")] public void Draft() { }
                [HttpPost, ActionName("Edit"), Button("op", Value = "publish")] public void Publish(string op) { }
                [HttpPost, ActionName("Edit"), Button("remove-", IsPrefix = true)] public void Remove([FromButton] int line) { }
            }

            public class CustomersController : Controller
            {
                [HttpGet] public IActionResult Show() {{FormSite.Shows}}
                [HttpGet] public IActionResult Create() {{FormSite.Shows}}
                [HttpPost] public void Create(int id) { }
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost, ActionName("Edit"), Button] public void Save() { }
                [HttpPost, ActionName("Edit"), Button] public void Delete() { }
                [HttpPost, ActionName("Edit"), Button] public void Archive() { }
            }

            public class NopController : Controller
            {
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost] public void Edit([FromButton("save-continue")] bool stay) { }
            }

            public class OwnController : Controller
            {
                [HttpGet] public IActionResult Edit() {{FormSite.Shows}}
                [HttpPost, ActionName("Edit"), Button("import")] public void Import() { }
                [HttpPost, ActionName("Edit"), Pasted] public void Export() { }
                [HttpGet] public IActionResult Wizard() {{FormSite.Shows}}
                [HttpPost, ActionName("Wizard"), FormValue("step", "1")] public void First() { }
                [HttpGet] public IActionResult Review() {{FormSite.Shows}}
                [HttpPost, ActionName("Review"), Button("do", Value = "Save")] public void Save() { }
                [HttpGet, HandleError] public IActionResult Guarded() {{FormSite.Shows}}
            }

            public class PastedAttribute : Microsoft.AspNetCore.Mvc.ActionConstraints.ActionMethodSelectorAttribute
            {
                public override bool IsValidForRequest(
                    Microsoft.AspNetCore.Routing.RouteContext route,
                        Microsoft.AspNetCore.Mvc.Abstractions.ActionDescriptor action) =>
                    route.HttpContext.Request.Form.ContainsKey("export");
            }
            """;

        public FormSite Forms { get; } = new(Controllers, web =>
        {
            web.MapPost("/up", () => "saved").DisableAntiforgery();
            web.MapPost("/up", (IFormFile? file) => "uploaded").RequireButton("Up").DisableAntiforgery();
        });

        public Task InitializeAsync() => Task.CompletedTask;

        public async Task DisposeAsync() => await Forms.DisposeAsync();
    }
}
