using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc.Authorization;

namespace ActionSelectors.Tests.Diagnostics;

/// <summary>Each mistake with a button, beside the code that silences its warning.</summary>
public sealed class StartupRuleTests
{
    private const string Save = """[HttpPost] public void Edit(Order order) { } """;
    private const string Edit = """[HttpPost, ActionName("Edit"), Button] """;
    private const string Delete = Edit + "public void Delete() { } ";
    private const string RolePage = """[HttpGet, Authorize(Roles = "Approver")] public void Edit() { } """;
    private const string OwnUrl = "has a URL of its own";

    [Theory]
    [InlineData("", Save + """[HttpPost, Button("row-", IsPrefix = true)] public void Row() { }""", OwnUrl)]
    [InlineData("""[Area("Admin")]""", Save + """[HttpPost, Button("a", Value = "b")] public void B() { }""", OwnUrl)]
    [InlineData("""[Route("[controller]/[action]")]""", Save + """[HttpPost, Button("btnB")] public void B() { }""", OwnUrl)]
    [InlineData("""[Route("[controller]/[action]")]""", Save + """[HttpPost("b"), Button] public void B() { }""", null)]
    [InlineData("", Save + """[HttpPost, ActionName("Edits"), Button] public void Edits() { }""", null)]
    [InlineData("", Save + """[HttpPost, ActionName("Edti"), Button] public void B() { }""", "write \"Edit\"")]
    [InlineData("", Save + """[HttpPost, ActionName("EditAsync"), Button] public void B() { }""", "write \"Edit\"")]
    [InlineData("", """public void Step1() { } [HttpPost, ActionName("Step2"), Button] public void Next() { }""", null)]
    [InlineData("", Save + """public void Edit() { } [ActionName("Edit"), Button] public void B() { }""",
        "a GET link can run it")]
    [InlineData("", Delete + """[ActionName("Edit"), Button] public void B() { }""", "Add [HttpPost], or [HttpGet]")]
    [InlineData("", Save + """public void Edit() { } [HttpGet, ActionName("Edit"), Button] public void B() { }""", null)]
    [InlineData("", "[Authorize]" + Save + Delete, "Delete() runs without sign-in, which ShopController.Edit(order)")]
    [InlineData("", Save + """[AuthorizeUsers("ann")]""" + Delete, "Edit(order) runs without sign-in")]
    [InlineData("", "[Authorize]" + Save + "[AllowAnonymous]" + Delete, null)]
    [InlineData("[Authorize]", Save + """[Authorize(Roles = "a")]""" + Delete, null)]
    [InlineData("", "[ValidateAntiForgeryToken]" + Save + Delete, "Delete() runs without an antiforgery token")]
    [InlineData("", "[ValidateAntiForgeryToken]" + Save + "[IgnoreAntiforgeryToken]" + Delete, null)]
    [InlineData("[AutoValidateAntiforgeryToken]", "[ValidateAntiForgeryToken]" + Save + Delete, null)]
    [InlineData("", "public void Edit() { } [Authorize, ValidateAntiForgeryToken]" + Delete, null)]
    [InlineData("", Save + Edit + "public void Publish() { }", "binds the property 'Publish'")]
    [InlineData("", Save + """[HttpPost, ActionName("Edit"), Button("Publish", Value = "now")] public void B() { }""", null)]
    [InlineData("", Save + Edit + "public void Delete([FromButton] int id) { }", "write [FromForm(Name = \"Delete\")]")]
    [InlineData("", Save + Edit + "public void Friday([FromButton] DayOfWeek day) { }", null)]
    [InlineData("", Save + Edit + "public void Invoice() { }", null)]
    [InlineData(
        "", """public void ImportList() { } [HttpPost, ActionName("ExportList"), Button("all")] public void B() { }""", null)]
    [InlineData("", """[HttpGet] public void Index() { } [HttpPost, Button("join")] public void Subscribe() { }""", null)]
    [InlineData("", """[HttpGet] public void Index() { } [HttpPost, Button] public void Subscribe() { }""", OwnUrl)]
    [InlineData("", Save
        + """[HttpPost, ActionName("Edit"), Button("row-")] public void B([FromButton] int row) { }""", "IsPrefix = true")]
    [InlineData("", "[HttpPost] public void Edit(bool archive) { }" + Edit
        + "public void Archive() { }", "the parameter 'archive'")]
    [InlineData("", "[HttpPost] public void Edit(IFormFile? upload) { }" + Edit
        + "public void Upload() { }", "the parameter 'upload'")]
    [InlineData("", Save + Edit + "public void Delete([FromForm(Name = \"Delete\")] int id) { }", null)]
    [InlineData("[Authorize]", RolePage + Delete, "whoever is refused the page")]
    [InlineData("[Authorize]", RolePage + "[Authorize]" + Delete, null)]
    [InlineData("[Authorize]", RolePage + """[Authorize("Approve")]""" + Delete, null)]
    [InlineData("""[Authorize(Roles = "Staff")]""", RolePage + Delete, null)]
    public void The_controller_is_judged(string attributes, string actions, string? warning)
    {
        var warnings = WarningsOf(attributes, actions, _ => { });

        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning!, text));
    }

    [Fact]
    public void What_protects_every_action_counts()
    {
        const string Actions = "[Authorize, ValidateAntiForgeryToken]" + Save + Delete;

        Assert.Equal(2, WarningsOf("", Actions, _ => { }).Count);
        Assert.Empty(WarningsOf("", Actions, services => services.AddControllers(mvc =>
        {
            mvc.Filters.Add(new AuthorizeFilter());
            mvc.Filters.Add<AutoValidateAntiforgeryTokenAttribute>();
        })));
        Assert.Empty(WarningsOf("[AutoValidateAntiforgeryToken]", Actions, services =>
            services.AddAuthorization(options => options.FallbackPolicy = options.DefaultPolicy)));
    }

    [Theory]
    [InlineData("nothing", "row", true), InlineData("attribute", "400", false), InlineData("disabled", "row", false)]
    public async Task A_handler_beside_one_that_binds_the_form_needs_a_token(string cure, string outcome, bool warns)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.UseAntiforgery();
                web.MapGet("/", (HttpContext context, IAntiforgery tokens) => tokens.GetAndStoreTokens(context).RequestToken);
                web.MapPost("/", ([FromForm] string customer) => "saved").RequireButton("Save");
                var rest = web.MapGroup("/");
                rest.MapPost("/", [Button("row-", IsPrefix = true)] ([FromButton] int id) => "row");
                rest.MapPost("/", () => "row");
                _ = cure switch
                {
                    "attribute" => rest.WithMetadata(new RequireAntiforgeryTokenAttribute()),
                    "disabled" => rest.DisableAntiforgery(),
                    _ => rest,
                };
            },
            Environment = "Development",
        };
        var page = await app.GetAsync("/");
        var cookie = "Cookie: " + page["Set-Cookie"]!.Split(';')[0];

        Assert.Equal(outcome, (await app.PostAsync("/", "row-7=")).Outcome);
        Assert.Equal(outcome, (await app.PostAsync("/", "other=")).Outcome);
        Assert.Equal("row", (await app.PostAsync("/", $"row-7=&__RequestVerificationToken={page.Body}", cookie)).Outcome);
        Assert.Equal(warns ? 2 : 0, app.Logs.Trouble.Count(line => line.Message.Contains("[RequireAntiforgeryToken]")));
    }

    private static List<string> WarningsOf(string attributes, string actions, Action<IServiceCollection> setup)
    {
        var source = "public record Invoice(int Total); public record Order(bool Publish, Invoice Invoice);"
            + $"{attributes} public class ShopController : Controller {{ {actions} }}";
        using var app = new TestApp(Way.Registered, Compiler.ControllersOf(source))
        {
            Routes = ["{area:exists}/{controller}/{action}", "{controller}/{action}", "old/{controller}/{action}"],
            Setup = setup,
        };
        _ = app.Client;
        return [.. app.Logs.Trouble.Select(line => line.Message)];
    }
}
