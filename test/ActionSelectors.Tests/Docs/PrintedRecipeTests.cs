using System.Net.Http.Headers;
using System.Net.WebSockets;
using System.Security.Claims;
using System.Transactions;
using ActionSelectors.Testing;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Docs;

/// <summary>Runs the recipes as they are printed.</summary>
public sealed class PrintedRecipeTests
{
    private const string Forms = "recipes.md";
    private const string Apis = "recipes-apis.md";

    [Theory]
    [InlineData(Forms, "Several buttons", "POST /Orders/Edit/3 | stay=&customer=a => Save(3, a, True) 302",
        "POST /Orders/Edit | a= => 404")]
    [InlineData(Forms, "Create and Edit in one view", "GET /orders/create => Show() view",
        "POST /orders/create | Save=&id=9 => Save() 302",
        "POST /orders/4/edit | Save= => Save(4) 302", "POST /orders/4/edit | Cancel= => Cancel() 302")]
    [InlineData(Forms, "Invalid forms and drafts", "POST /Customers/Edit | Save= => Save(Customer { Name =  }) view",
        "POST /Customers/Edit | SaveDraft= => SaveDraft(Customer { Name =  }) 302")]
    [InlineData(Forms, "Roles for each button", "POST /Orders/Review/1 | Approve= | Role: Approver => Approve(1) 200",
        "POST /Orders/Review/1 | Approve= | Role: Auditor => 302",
            "POST /Orders/Review/1 | Reject=&reason=r | Role: Auditor => Reject(1, r) 200")]
    [InlineData(Forms, "Row buttons and bulk actions", "POST /Orders/Index | delete-7= => DeleteRow(7) 302",
        "POST /Orders/Index | delete-x= => DeleteRow() 400", "POST /Orders/Index | ids=1&ids=2&Archive= => Archive(1+2) 302")]
    [InlineData(Forms, "Adding and removing a line", "POST /Orders/Edit | lines=a&AddLine= => AddLine(a) view a+",
        "POST /Orders/Edit | lines=a&lines=b&remove-0= => RemoveLine(a+b, 0) view b",
            "POST /Orders/Edit | lines=a&remove-x= => RemoveLine(a) view a")]
    [InlineData(Forms, "One Cancel for several forms", "POST /address | Cancel= => Cancel() 302",
        "POST /payment | Cancel= => Cancel() 302")]
    [InlineData(Forms, "A filter with Export", "GET /Orders/Index?customer=a => Index(a) view",
        "GET /Orders/Index?customer=a&Export= => Export(a) 200")]
    [InlineData(Forms, "Translated captions, and shared names", "POST /Orders/Review/1 | command=reject => Reject(1) 200")]
    [InlineData(Forms, "A wizard", "POST /Orders/Checkout | Next=&step=payment&card=1 => Pay(1) 302")]
    [InlineData(Forms, "A fallback action", "POST /Orders/Edit/1 | Cancle=&customer=a => Edit(1, a) 302")]
    [InlineData(Forms, "A passkey button", "POST /login | Input.Passkey.Error=no => Passkey() 200",
        "POST /login | Password= => Password() 200")]
    [InlineData(
        Apis, "One URL in several formats", "GET /orders | - | Accept: text/csv => Csv() 200", "GET /orders => Page() view")]
    [InlineData(Apis, "An OAuth token endpoint", "POST /token | grant_type=x => Unsupported() 400")]
    [InlineData("recipes-hypermedia.md", "Datastar", """POST /orders | {"command":"cancel"} => Cancel() 200""",
        "POST /orders | {} => 404")]
    [InlineData("errors.md", "Showing the form again", "POST /stock | Save=&count=x => Save(x) view",
        "POST /stock | Save=&count=1 => Save(1) 200")]
    public async Task The_recipe_runs_its_actions(string page, string heading, params string[] rows)
    {
        await using var app = AppOf(new(page, heading));

        foreach (var row in rows.Select(row => row.Split(" => ")))
        {
            Assert.Equal(row[1], Describe(await app.SendAsync(row[0])));
        }
    }

    [Theory]
    [InlineData("Roles for each button", "reason", "Reject")]
    [InlineData("Row buttons and bulk actions", "ids", "Archive")]
    public async Task Enter_sends_nothing(string heading, string field, string button)
    {
        var markup = new Recipe(Forms, heading).Markup.Replace("asp-button=", "name=");
        await using var app =
            new TestApp(Way.Registered) { Pipeline = web => web.Map("/", () => Results.Text(markup, "text/html")) };
        var page = await app.Client.GetPageAsync("/");

        Assert.Contains("sends nothing", Assert.Throws<InvalidOperationException>(() => page.PressEnter(field)).Message);
        Assert.Equal(HttpStatusCode.OK, (await page.ClickAsync(button)).Response.StatusCode);
    }

    [Theory, InlineData(4_000_000, "Cancel() 302"), InlineData(5_000_001, "413")]
    public async Task Each_button_has_the_limit_of_the_upload(int size, string expected)
    {
        await using var app = AppOf(new(Forms, "Uploads"));
        using var form = new MultipartFormDataContent { { new ByteArrayContent(new byte[size]), "receipt", "a.pdf" } };
        form.Add(new StringContent(""), "Cancel");

        Assert.Equal(expected, Describe(await app.PostAsync("/Claims/Edit", form)));
    }

    [Theory]
    [InlineData("text/xml", "SOAPAction: \"urn:Quote\"", "Quote() 200")]
    [InlineData("application/soap+xml; charset=utf-8; action=\"urn:Quote\"", "Other: 1", "Quote12() 200")]
    [InlineData("application/soap+xml; action=\"urn:Other\"", "Other: 1", "415")]
    public async Task Soap_is_selected_in_both_versions(string type, string header, string expected)
    {
        await using var app = AppOf(new(Apis, "SOAP"));
        using var body = new StringContent("<a/>", MediaTypeHeaderValue.Parse(type));

        Assert.Equal(expected, Describe(await app.PostAsync("/soap", body, header)));
    }

    [Theory]
    [InlineData(HttpProtocols.Http1, "1.1")]
    [InlineData(HttpProtocols.Http2, "2.0")]
    public async Task A_socket_connects_beside_its_page(HttpProtocols protocol, string version)
    {
        await using var app = new TestApp(Way.Registered, new Recipe(Apis, "A WebSocket beside a page").Compile())
        {
            Kestrel = protocol,
            Pipeline = web => web.UseWebSockets(),
        };
        using var socket = new ClientWebSocket();
        socket.Options.HttpVersion = Version.Parse(version);
        socket.Options.HttpVersionPolicy = HttpVersionPolicy.RequestVersionExact;

        await socket.ConnectAsync(new($"ws://{app.Client.BaseAddress!.Authority}/chat"), app.Client, CancellationToken.None);

        Assert.Equal(WebSocketState.Open, socket.State);
    }

    [Fact]
    public async Task The_error_view_has_the_status_that_the_exception_carries()
    {
        var controllers = Compiler.ControllersOf($$"""
            using System.Net.Http; {{new Recipe("errors.md", "Subclassing").Code}}
            public class FaultController : Controller
            {
                [CarriedStatus] public void Index() => throw new HttpRequestException("", null, System.Net.HttpStatusCode.Gone);
            }
            """);
        await using var app = new TestApp(Way.Registered, controllers);

        Assert.Equal(410, (await app.GetAsync("/Fault/Index")).Status);
    }

    [Theory, InlineData("Works", "Committed"), InlineData("Fails", "Aborted")]
    public async Task A_handled_error_commits_nothing(string action, string expected)
    {
        var code = new Recipe("errors.md", "Middleware that catches").Code.Split("var app = builder.Build();");
        var example = Compiler.TypesOf($$"""
            using Microsoft.AspNetCore.Builder; {{code[0]}}
            public static class Example { public static void Use(WebApplication app) { {{code[1]}} } }
            """);
        var ended = new TaskCompletionSource<string>();
        await using var app = new TestApp(Way.Registered, typeof(ChangeController))
        {
            Setup = services => services.AddSingleton(ended),
            Pipeline = example[0].GetMethod("Use")!.CreateDelegate<Action<WebApplication>>(),
        };

        await app.GetAsync($"/Change/{action}");

        Assert.Equal(expected, await ended.Task.WaitAsync(TimeSpan.FromSeconds(30)));
    }

    private static string Describe(Reply reply) =>
        $"{reply["Ran"]} {(reply.Body.StartsWith("view", StringComparison.Ordinal) ? reply.Body : reply.Status)}".Trim();

    private static TestApp AppOf(Recipe recipe) => new(Way.Registered, recipe.Compile())
    {
        AddMvc = services => services.AddControllersWithViews(mvc => mvc.Filters.Add(new Recorder())),
        Setup = services => services.AddAuthentication().AddCookie(),
        BeforeRouting = web => web.Use((context, next) =>
        {
            context.User = new(new ClaimsIdentity([new Claim(ClaimTypes.Role, $"{context.Request.Headers["Role"]}")], "Test"));
            return next(context);
        }),
        Pipeline = web => web.UseAuthorization(),
    };

    [HandleError]
    public class ChangeController(TaskCompletionSource<string> ended)
    {
        public void Works() => Transaction.Current!.TransactionCompleted +=
            (_, change) => ended.SetResult($"{change.Transaction!.TransactionInformation.Status}");

        public void Fails()
        {
            Works();
            throw new InvalidOperationException();
        }
    }

    // The manual has no views, and no actions to redirect to, so this stands in for them.
    private sealed class Recorder : IActionFilter
    {
        public void OnActionExecuting(ActionExecutingContext context)
        {
            var name = ((ControllerActionDescriptor)context.ActionDescriptor).MethodInfo.Name;
            context.HttpContext.Response.Headers["Ran"] =
                $"{name}({string.Join(", ", context.ActionArguments.Values.Select(Text))})";
        }

        public void OnActionExecuted(ActionExecutedContext context) => context.Result = context.Result switch
        {
            ViewResult view => new ContentResult { Content = $"view {Text(view.Model as Array)}" },
            RedirectToActionResult => new RedirectResult("/"),
            var other => other,
        };

        private static string Text(object? value) => value is Array items ? string.Join('+', items.Cast<object>()) : $"{value}";
    }
}
