using System.Reflection;
using System.Security.Claims;
using System.Text;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace ActionSelectors.Tests.Authorization;

/// <summary>Wherever the attribute can go, it admits ann alone or fails. Each is tried by nobody, bob and ann.</summary>
public sealed class EveryPlaceTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private static readonly string[] Users = ["", "bob", "ann"];

    [Theory]
    [InlineData("Typed", "401 403 200")]
    [InlineData("Service", "401 403 200")]
    [InlineData("Made", "401 403 200")]
    [InlineData("Subclass", "401 403 200")]
    [InlineData("Policy", "401 403 200")]
    [InlineData("Anonymous", "200 200 200")]
    public async Task However_MVC_comes_by_it(string action, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            Assert.Equal((way, expected), (way, await StatusesAsync(apps.Get(way, () => Create(way)), $"/Made/{action}")));
        }
    }

    [Theory]
    [InlineData(Way.Registered, "AuthorizeFilter")]
    [InlineData(Way.RegisteredUseMvc, "AuthorizeFilter")]
    [InlineData(Way.Unregistered, "type")]
    [InlineData(Way.UseMvc, "type")]
    public async Task As_an_app_wide_filter(Way way, string how)
    {
        await using var app = Create(way, services => services.Configure<MvcOptions>(mvc =>
        {
            mvc.Filters.Add(new AuthorizeFilter([how == "type" ? new AuthorizeAttribute() : new AuthorizeUsersAttribute("ann")]));
            _ = how == "type" ? mvc.Filters.Add<AnnOnlyAttribute>() : null;
        }));

        Assert.Equal("401 403 200", await StatusesAsync(app, "/Made/Plain"));
    }

    [Theory]
    [InlineData(Way.Unregistered, "/group/a")]
    [InlineData(Way.Unregistered, "/metadata")]
    [InlineData(Way.UseMvc, "/Private")]
    public async Task On_groups_and_pages(Way way, string url)
    {
        await using var app = Create(way, services => services.AddRazorPages(), web =>
        {
            web.MapGroup("/group").RequireAuthorization(new AuthorizeUsersAttribute("ann")).MapGet("/a", () => "");
            web.MapGet("/metadata", () => "").WithMetadata(new AuthorizeUsersAttribute("ann"));
        });

        Assert.Equal("401 403 200", await StatusesAsync(app, url));
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public void On_a_pages_handler_it_fails_startup(Way way)
    {
        using var app = Create(
            way,
            services => services.AddSingleton<IPageApplicationModelProvider>(new PageHandler(typeof(MadeController), "Subclass"))
                .AddRazorPages(),
            web => web.MapRazorPages());

        Assert.StartsWith(
            "[AuthorizeUsers] on MadeController.Subclass cannot protect it",
            Assert.Throws<InvalidOperationException>(() => app.Client).Message);
    }

    [Theory]
    [InlineData(Way.Registered, "/open", nameof(OpenHub.Named), "refused refused ok")]
    [InlineData(Way.Registered, "/open", nameof(OpenHub.SignedIn), "refused ok ok")]
    [InlineData(Way.Unregistered, "/open", nameof(OpenHub.ByPolicy), "refused refused ok")]
    [InlineData(Way.Unregistered, "/closed", nameof(OpenHub.SignedIn), "Unauthorized Forbidden ok")]
    public async Task On_hubs_and_their_methods(Way way, string path, string method, string expected)
    {
        await using var app = Create(way, services => services.AddSignalR(), web =>
        {
            web.MapHub<OpenHub>("/open");
            web.MapHub<ClosedHub>("/closed");
        });

        var results = await Task.WhenAll(Users.Select(user => CallAsync(new Uri(app.Client.BaseAddress!, path), method, user)));

        Assert.Equal(expected, string.Join(' ', results));
    }

    [Fact]
    public async Task On_a_gRPC_method()
    {
        await using var app = new TestApp(Way.Unregistered)
        {
            Kestrel = HttpProtocols.Http2,
            Setup = services => HeaderAuthentication.AddTo(services.AddGrpc().Services),
            Pipeline = web => web.MapGrpcService<Echo>(),
        };
        using var channel = GrpcChannel.ForAddress(app.Client.BaseAddress!, new() { HttpClient = app.Client });

        var failures = await Task.WhenAll(Users.Select(user => Record.ExceptionAsync(() => channel.CreateCallInvoker()
            .AsyncUnaryCall(EchoBase.Method, null, new([new("user", user)]), "hello").ResponseAsync)));

        Assert.Equal([StatusCode.Unauthenticated, StatusCode.PermissionDenied, null], failures.Select(e =>
            ((RpcException?)e)?.StatusCode));
    }

    [Theory]
    [InlineData(typeof(NamedPage), "throws throws throws")]
    [InlineData(typeof(PolicyPage), "Not authorized Not authorized secret")]
    public async Task Behind_Blazors_router(Type page, string expected)
    {
        await using var app = Create(Way.Unregistered);
        var results = new List<string>();
        foreach (var user in Users)
        {
            await using var renderer = new HtmlRenderer(app.Services, app.Services.GetRequiredService<ILoggerFactory>());
            var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { ["Page"] = page, ["User"] = user });
            var failure = await Record.ExceptionAsync(() => renderer.Dispatcher.InvokeAsync(
                async () => results.Add((await renderer.RenderComponentAsync<Shell>(parameters)).ToHtmlString())));
            results.AddRange(failure is NotSupportedException ? ["throws"] : []);
        }

        Assert.Equal(expected, string.Join(' ', results));
    }

    [Fact]
    public async Task A_Blazor_pages_endpoint_is_protected_and_startup_names_the_cure()
    {
        await using var app =
            Create(Way.Registered, services => services.AddRazorComponents(), web =>
                web.MapRazorComponents<NamedPage>().DisableAntiforgery());

        Assert.Equal("401 403 200", await StatusesAsync(app, "/named-page"));
        Assert.EndsWith("Use a policy with RequireUsers().", Assert.Single(app.Logs.Ours(LogLevel.Warning)).Message);
    }

    [Fact]
    public void A_policy_without_names_is_an_error() => Assert.StartsWith(
        "RequireUsers() names no user.",
        Assert.Throws<ArgumentException>(() => new AuthorizationPolicyBuilder().RequireUsers(" ")).Message);

    private static async Task<string> CallAsync(Uri url, string method, string user)
    {
        await using var hub = new HubConnectionBuilder()
            .WithUrl(url, options => (options.Headers["User"], options.Proxy) = (user, new WebProxy())).Build();
        try
        {
            await hub.StartAsync();
            return await hub.InvokeAsync<string>(method);
        }
        catch (Exception exception) when (exception is HttpRequestException || exception.Message.Contains("unauthorized"))
        {
            return (exception as HttpRequestException)?.StatusCode.ToString() ?? "refused";
        }
    }

    private static async Task<string> StatusesAsync(TestApp app, string url) =>
        string.Join(' ', (await Task.WhenAll(Users.Select(user => app.GetAsync(url, $"User: {user}")))).Select(r => r.Status));

    private static TestApp Create(Way way, Action<IServiceCollection>? setup = null, Action<WebApplication>? pipeline = null) =>
        new(way, typeof(MadeController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services.AddSingleton(new AuthorizeUsersAttribute("ann")));
                services.AddAuthorizationBuilder().AddPolicy("ann", policy => policy.RequireUsers("cy, ANN"));
                setup?.Invoke(services);
            },
            Pipeline = pipeline,
        };

    public sealed class AnnOnlyAttribute() : AuthorizeUsersAttribute("ann");

    public class MadeController
    {
        public void Plain() { }

        [TypeFilter(typeof(AuthorizeUsersAttribute), Arguments = [new[] { "ann" }])]
        public void Typed() { }

        [ServiceFilter<AuthorizeUsersAttribute>]
        public void Service() { }

        [MakesOne]
        public void Made() { }

        [AnnOnly]
        public void Subclass() { }

        [Authorize("ann")]
        public void Policy() { }

        [MakesOne, AllowAnonymous]
        public void Anonymous() { }
    }

    public class OpenHub : Hub
    {
        [AuthorizeUsers("ann")]
        public string Named() => "ok";

        [Authorize("ann")]
        public string ByPolicy() => "ok";

        [Authorize]
        public string SignedIn() => "ok";
    }

    [AuthorizeUsers("ann")]
    public class ClosedHub : OpenHub;

    [BindServiceMethod(typeof(EchoBase), nameof(BindService))]
    public abstract class EchoBase
    {
        private static readonly Marshaller<string> Text = Marshallers.Create(Encoding.UTF8.GetBytes, Encoding.UTF8.GetString);

        public static Method<string, string> Method { get; } = new(MethodType.Unary, "Echo", nameof(Say), Text, Text);

        public static void BindService(ServiceBinderBase binder, EchoBase? service) =>
            binder.AddMethod(Method, service is null ? null : new UnaryServerMethod<string, string>(service.Say));

        public virtual Task<string> Say(string request, ServerCallContext context) => throw new NotSupportedException();
    }

    public sealed class Echo : EchoBase
    {
        [AuthorizeUsers("ann")]
        public override Task<string> Say(string request, ServerCallContext context) => Task.FromResult(request);
    }

    public sealed class Shell : ComponentBase
    {
        [Parameter]
        public Type Page { get; set; } = null!;

        [Parameter]
        public string User { get; set; } = "";

        protected override void BuildRenderTree(RenderTreeBuilder builder)
        {
            var identity = User == "" ? new ClaimsIdentity() : new([new Claim(ClaimTypes.Name, User)], "test");
            builder.OpenComponent<CascadingValue<Task<AuthenticationState>>>(0);
            builder.AddComponentParameter(1, "Value", Task.FromResult(new AuthenticationState(new(identity))));
            builder.AddComponentParameter(2, "ChildContent", (RenderFragment)(inner =>
            {
                inner.OpenComponent<AuthorizeRouteView>(0);
                inner.AddComponentParameter(
                    1, "RouteData", new Microsoft.AspNetCore.Components.RouteData(Page, new Dictionary<string, object?>()));
                inner.CloseComponent();
            }));
            builder.CloseComponent();
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class MakesOneAttribute : Attribute, IFilterFactory
    {
        public bool IsReusable => false;

        public IFilterMetadata CreateInstance(IServiceProvider serviceProvider) => new AuthorizeUsersAttribute("ann");
    }
}

[Authorize("ann")]
public class PolicyPage : ComponentBase
{
    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, "secret");
}

#pragma warning disable ASEL004 // Misplaced on purpose.
[Microsoft.AspNetCore.Components.Route("/named-page"), AuthorizeUsers("ann")]
#pragma warning restore ASEL004
public class NamedPage : ComponentBase;

/// <summary>Gives the page Survey one more handler. In the test host it would be part of every app.</summary>
public sealed class PageHandler(Type type, string name) : IPageApplicationModelProvider
{
    public int Order => 0;

    public void OnProvidersExecuting(PageApplicationModelProviderContext context)
    {
        if (context.ActionDescriptor.ViewEnginePath == "/Survey" && type.GetMethod(name) is { } method)
        {
            context.PageApplicationModel.HandlerMethods.Add(
                new(method, [.. method.GetCustomAttributes()]) { Name = name, HttpMethod = "Put" });
        }
    }

    public void OnProvidersExecuted(PageApplicationModelProviderContext context)
    {
    }
}
