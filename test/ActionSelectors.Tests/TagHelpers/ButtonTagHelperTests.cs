using ActionSelectors.TestHost;

namespace ActionSelectors.Tests.TagHelpers;

public sealed class ButtonTagHelperTests(SharedApps apps) : IClassFixture<SharedApps>
{
    // A form's first button may be the fallback action's.
    private const string Save = "<button>Save</button>";
    private const string Override = """<input type="hidden" name="_method" value="PUT">""";

    private static readonly Dictionary<string, (ButtonForm Form, string Message)> Mistakes = new()
    {
        ["misspelled"] = (new("Delte"), "The request has 'Delte', where an action expects 'Delete'."),
        ["renamed"] = (new("Erase") { Html = Save }, "If the name is wrong, correct it."),
        ["name as value"] = (new("action") { Value = "Delete" }, "but [Button] looks at names."),
        ["no method"] = (new("Delete") { Method = null }, "add method=\"post\" to it."),
        ["no [ActionName]"] =
            (new("Cancel"), "OrdersController.Cancel(), which has another URL. Add [ActionName(\"Edit\")] to it"),
        ["no [HttpPost]"] = (new("Archive"), "goes first. Add [HttpPost] to it."),
        ["no override"] = (new("Replace"), "takes only PUT."),
        ["the method's name"] = (new("Delete", "generated") { Action = "Delete", Controller = "Orders" },
            "Send the form to the action \"Edit\""),
        ["read, but not selected"] =
            (new("stay") { Html = Save }, "OrdersController.Send(stay) reads the button, but is not chosen"),
        ["asks first"] = (new("Cancel", Element: "confirm"), "has another URL"),
        ["unknown target"] = (new("Delte", "none"), "is not a button of any action. The request has 'Delte'"),
    };

    private static readonly Dictionary<string, ButtonForm> Unknowable = new()
    {
        ["BeginForm"] = new("Cancel", "helper"),
        ["form="] = new("Cancel", Element: "outside"),
        ["no form"] = new("Cancel", "none"),
        ["hx-post"] = new("Cancel", "htmx") { Url = "/Orders/Cancel" },
        ["onclick"] = new("Cancel", Element: "script"),
        ["override"] = new("Replace") { Html = Override },
        ["override in the URL"] = new("Replace", "written") { Url = "/Orders/Edit?_method=PUT" },
        ["another host"] = new("Cancel", "written") { Url = "https://other.example/Orders/Edit" },
        ["a CMS"] = new("Cancel", "written") { Url = "/about-us" },
        ["a dialog"] = new("Cancel") { Method = "dialog" },
        ["a wizard's step"] = new("Next"),
        ["a hidden button"] = new("stay") { Html = "<input name='Send' type=hidden>" },
    };

    public static TheoryData<string> MistakeNames => [.. Mistakes.Keys];

    public static TheoryData<string> UnknowableNames => [.. Unknowable.Keys];

    [Theory, MemberData(nameof(MistakeNames))]
    public async Task A_mistake_throws_with_its_cure(string name)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            Assert.Contains(Mistakes[name].Message, await ErrorAsync(Mistakes[name].Form, way));
        }
    }

    [Theory, MemberData(nameof(UnknowableNames))]
    public async Task A_form_that_may_work_passes(string name) => Assert.Null(await ErrorAsync(Unknowable[name], Way.Registered));

    [Fact]
    public async Task The_error_names_the_view_the_url_and_the_buttons() => Assert.StartsWith(
        "asp-button=\"Erase\" in /Views/Buttons/_Button.cshtml is sent to POST /Orders/Edit, where OrdersController.Edit(id) "
        + "would run. That URL has the button 'Delete', ",
        await ErrorAsync(new("Erase", Place: "partial") { Html = Save }, Way.Registered));

    [Fact]
    public async Task A_fragment_does_not_know_the_url_of_its_page() =>
        Assert.Null(await ErrorAsync(new("Cancel"), Way.Registered, "HX-Request: true"));

    [Fact]
    public async Task Under_UseMvc_the_button_must_be_declared()
    {
        Assert.Null(await ErrorAsync(new("Delete", "generated") { Action = "Edit" }, Way.RegisteredUseMvc));
        Assert.NotNull(await ErrorAsync(new("Delte", "generated") { Action = "Edit" }, Way.RegisteredUseMvc));
    }

    [Theory]
    [InlineData("Production", "\"><b>", "&quot;&gt;&lt;b&gt;"), InlineData("Development", "Delete", "Delete")]
    public async Task It_writes_the_name_and_nothing_else(string environment, string name, string written)
    {
        var reply =
            await App(Way.Registered, environment).GetAsync("/Orders/Edit" + new ButtonForm(name) { Value = "1" }.ToQuery());

        Assert.Contains($"<button value=\"1\" name=\"{written}\">Go</button>", reply.Body);
    }

    private TestApp App(Way way, string environment) => apps.Get((way, environment), () => new(way, typeof(OrdersController))
    {
        Environment = environment,
        Pipeline = way == Way.RegisteredUseMvc ? null : web => web.MapFallback(() => "the CMS"),
    });

    private async Task<string?> ErrorAsync(ButtonForm form, Way way, params string[] headers)
    {
        var app = App(way, "Development");
        var reply = await app.GetAsync("/Orders/Edit" + form.ToQuery(), headers);
        var error = app.Logs.All.Select(line => line.Exception).FirstOrDefault(each => each is not null);
        Assert.Equal(error is null ? 200 : 500, reply.Status);
        return error?.Message;
    }

#pragma warning disable ASEL003, ASEL007 // The mistakes are made on purpose.
    public class OrdersController : Controller
    {
        [HttpGet]
        public IActionResult Edit() => View("/Views/Buttons/Page.cshtml");

        [HttpPost]
        public void Edit(int id) { }

        [HttpPost, ActionName("Edit"), Button]
        public void Delete() { }

        [HttpPost, Button]
        public void Cancel() { }

        [ActionName("Edit"), Button]
        public void Archive() { }

        [HttpPut, ActionName("Edit"), Button]
        public void Replace() { }

        [HttpPost, ActionName("Edit"), Button, FormValue("step", "2")]
        public void Next() { }

        [HttpPost, ActionName("Edit"), Button]
        public void Send([FromButton("stay")] bool stay) { }
    }
}
