using System.Reflection;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Mvc.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Client;

namespace ActionSelectors.Tests.Authorization;

/// <summary>Each subclass names ann, and adds a check for the role "staff". Both apply, or nobody is admitted.</summary>
public sealed class SubclassTests(SharedApps apps) : IClassFixture<SharedApps>
{
    private const string Both = "ann/staff";
    private const string Nobody = "";

    private static readonly string[] Users = ["", "bob", "bob/staff", "ann", "ann/staff"];

    public static TheoryData<string> Kinds => ["Sync", "Awaited", "Factory", "Requirements"];

    [Theory, MemberData(nameof(Kinds))]
    public async Task On_an_action_it_admits_the_named_among_those_whom_its_twin_admits(string kind)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = apps.Get(way, () => Create(way));

            Assert.Equal((way, Both), (way, await AdmittedAsync(app, $"/Named/{kind}")));
            Assert.Equal((way, Both), (way, await AdmittedAsync(app, "/Whole/Index")));
            Assert.Contains("bob/staff", await AdmittedAsync(app, $"/Twin/{kind}"));
            Assert.Contains(Both, await AdmittedAsync(app, $"/Twin/{kind}"));
        }
    }

    [Theory]
    [InlineData("Sync", Way.Unregistered, Both), InlineData("Sync", Way.UseMvc, Both)]
    [InlineData("Awaited", Way.Unregistered, Both), InlineData("Awaited", Way.UseMvc, Both)]
    [InlineData("Factory", Way.Unregistered, Both)]
    [InlineData("Requirements", Way.Registered, Both), InlineData("Requirements", Way.UseMvc, Both)]
    [InlineData("Requirements", Way.Unregistered, Nobody)]
    public async Task As_an_app_wide_filter(string kind, Way way, string expected)
    {
        await using var app = Create(way, mvc => mvc.Filters.Add(Make(kind)));

        Assert.Equal(expected, await AdmittedAsync(app, "/Named/Plain"));
    }

    [Theory, InlineData("Sync"), InlineData("Awaited"), InlineData("Requirements")]
    public async Task Through_a_type_filter(string kind)
    {
        await using var app = Create(Way.Unregistered, mvc => mvc.Filters.Add(Make(kind).GetType()));

        Assert.Equal(Both, await AdmittedAsync(app, "/Named/Plain"));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task Where_MVC_does_not_run_it_a_filter_refuses_and_requirements_need_registration(string kind)
    {
        var expected = kind == "Requirements" ? Both : Nobody;
        await using var wrapped = Create(Way.Registered, mvc => mvc.Filters.Add(new AuthorizeFilter([Make(kind)])));
        var registered = apps.Get(Way.Registered, () => Create(Way.Registered));
        var unregistered = apps.Get(Way.Unregistered, () => Create(Way.Unregistered));

        Assert.Equal(expected, await AdmittedAsync(wrapped, "/Named/Plain"));
        Assert.Equal(expected, await AdmittedAsync(registered, $"/handler/{kind}"));
        Assert.Equal(expected, await AdmittedAsync(user => CanCallAsync(registered, kind, user)));
        Assert.Equal(Nobody, await AdmittedAsync(unregistered, $"/handler/{kind}"));
    }

    [Theory, InlineData("ann/staff", 403), InlineData("ann/staff/boss", 200), InlineData("bob/staff/boss", 403)]
    public async Task Its_roles_still_apply(string user, int expected)
    {
        var app = apps.Get(Way.Registered, () => Create(Way.Registered));

        Assert.Equal(expected, (await app.GetAsync("/boss", $"User: {user}")).Status);
    }

    [Theory, InlineData("/twin", "bob/staff ann/staff"), InlineData("/named", Both), InlineData("/also", Both)]
    public async Task A_default_policy_that_names_schemes_signs_the_user_in(string url, string expected)
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services);
                services.AddAuthentication("Cookies").AddCookie();
                services.AddAuthorizationBuilder()
                    .SetDefaultPolicy(new AuthorizationPolicyBuilder("Header").RequireAuthenticatedUser().Build());
            },
            Pipeline = web =>
            {
                static IResult Staff(HttpContext context) => context.User.IsInRole("staff") ? Results.Ok() : Results.Conflict();
                web.MapGet("/twin", Staff).WithMetadata(new TwinRequirementsAttribute());
                web.MapGet("/named", Staff).WithMetadata(new RequirementsAttribute());
                web.MapGet("/also", Staff).WithMetadata(new RequirementsAttribute { AuthenticationSchemes = "Cookies" });
            },
        };

        Assert.Equal(expected, await AdmittedAsync(app, url));
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task On_an_actions_endpoint_but_not_among_its_filters_a_filter_refuses(string kind)
    {
        await using var app = new TestApp(Way.Registered, typeof(NamedController))
        {
            Setup = HeaderAuthentication.AddTo,
            Pipeline = web => web.MapControllerRoute("guarded", "guarded/{controller}/{action}").RequireAuthorization(Make(kind)),
        };

        Assert.Equal(kind == "Requirements" ? Both : Nobody, await AdmittedAsync(app, "/guarded/Named/Plain"));
    }

    [Fact]
    public async Task A_handler_that_grants_every_requirement_cannot_grant_the_names()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Setup = services => HeaderAuthentication.AddTo(services.AddSingleton<IAuthorizationHandler, GrantsAll>()),
            Pipeline = web => web.MapGet("/", [Requirements] () => ""),
        };

        Assert.Equal("ann ann/staff", await AdmittedAsync(app, "/"));
    }

    [Fact]
    public void One_that_leaves_no_way_to_check_the_names_cannot_be_made() =>
        Assert.Contains("nothing could check", Assert.Throws<InvalidOperationException>(() => new OwnRolesAttribute()).Message);

    [Theory, InlineData(Way.Registered, true), InlineData(Way.RegisteredUseMvc, false)]
    public void Where_MVC_would_run_only_its_factory_startup_fails(Way way, bool byType)
    {
        IFilterMetadata filter = byType ? new TypeFilterAttribute<FactoryAttribute>() : new FactoryAttribute();
        using var app = Create(way, mvc => mvc.Filters.Add(filter));

        var failure = Assert.Throws<InvalidOperationException>(() => app.Client);

        Assert.StartsWith("FactoryAttribute cannot check the user's name", failure.Message);
    }

    private static AuthorizeUsersAttribute Make(string kind) =>
        typeof(NamedController).GetMethod(kind)!.GetCustomAttribute<AuthorizeUsersAttribute>()!;

    private static Task<string> AdmittedAsync(TestApp app, string url) =>
        AdmittedAsync(async user => (await app.GetAsync(url, $"User: {user}")).Status == 200);

    private static async Task<string> AdmittedAsync(Func<string, Task<bool>> isAdmitted)
    {
        var results = await Task.WhenAll(Users.Select(isAdmitted));
        return string.Join(' ', Users.Where((_, i) => results[i]).Select(user => user == "" ? "anonymous" : user));
    }

    private static async Task<bool> CanCallAsync(TestApp app, string method, string user)
    {
        await using var hub = new HubConnectionBuilder().WithUrl(new Uri(app.Client.BaseAddress!, "/hub"), options =>
        {
            options.Headers["User"] = user;
            options.Proxy = new WebProxy();
        }).Build();
        await hub.StartAsync();
        return await Record.ExceptionAsync(() => hub.InvokeAsync(method)) is null;
    }

    private static TestApp Create(Way way, Action<MvcOptions>? configure = null) =>
        new(way, typeof(NamedController), typeof(TwinController), typeof(WholeController))
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services =>
            {
                HeaderAuthentication.AddTo(services);
                services.AddSignalR();
                services.Configure<MvcOptions>(mvc => configure?.Invoke(mvc));
            },
            Pipeline = web =>
            {
                foreach (var kind in Kinds.Cast<string>())
                {
                    web.MapGet($"/handler/{kind}", () => "").WithMetadata(Make(kind));
                }

                web.MapGet("/boss", [Requirements(Roles = "boss")] () => "");
                web.MapHub<NamedHub>("/hub");
            },
        };

    private static Task CheckStaff(AuthorizationFilterContext context)
    {
        context.Result = context.HttpContext.User.IsInRole("staff") ? null : new ForbidResult();
        return Task.CompletedTask;
    }

    public class NamedController
    {
        public void Plain() { }

        [Sync] public void Sync() { }

        [Async] public void Awaited() { }

        [Factory] public void Factory() { }

        [Requirements] public void Requirements() { }
    }

    [Requirements, Async]
    public class WholeController
    {
        public void Index() { }
    }

    public class TwinController
    {
        [TwinSync] public void Sync() { }

        [TwinAsync] public void Awaited() { }

        [TwinFactory] public void Factory() { }

        [TwinRequirements] public void Requirements() { }
    }

    public class NamedHub : Hub
    {
        [Sync] public void Sync() { }

        [Async] public void Awaited() { }

        [Factory] public void Factory() { }

        [Requirements] public void Requirements() { }
    }

    public sealed class SyncAttribute() : AuthorizeUsersAttribute("ann"), IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) => CheckStaff(context);
    }

    public sealed class AsyncAttribute() : AuthorizeUsersAttribute("ann"), IAsyncAuthorizationFilter
    {
        public Task OnAuthorizationAsync(AuthorizationFilterContext context) => CheckStaff(context);
    }

    public sealed class FactoryAttribute() : AuthorizeUsersAttribute("ann"), IFilterFactory
    {
        public IFilterMetadata CreateInstance(IServiceProvider serviceProvider) => new TwinSyncAttribute();
    }

    public sealed class RequirementsAttribute() : AuthorizeUsersAttribute("ann"), IAuthorizationRequirementData
    {
        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [new RolesAuthorizationRequirement(["staff"])];
    }

    public sealed class OwnRolesAttribute() : AuthorizeUsersAttribute("ann"), IAuthorizationRequirementData, IAuthorizeData
    {
        public new string? Roles { get; set; }

        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [];
    }

    public sealed class TwinSyncAttribute : AuthorizeAttribute, IAuthorizationFilter
    {
        public void OnAuthorization(AuthorizationFilterContext context) => CheckStaff(context);
    }

    public sealed class TwinAsyncAttribute : AuthorizeAttribute, IAsyncAuthorizationFilter
    {
        public Task OnAuthorizationAsync(AuthorizationFilterContext context) => CheckStaff(context);
    }

    public sealed class TwinFactoryAttribute : AuthorizeAttribute, IFilterFactory
    {
        public bool IsReusable => true;

        public IFilterMetadata CreateInstance(IServiceProvider serviceProvider) => new TwinSyncAttribute();
    }

    public sealed class TwinRequirementsAttribute : AuthorizeAttribute, IAuthorizationRequirementData
    {
        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [new RolesAuthorizationRequirement(["staff"])];
    }

    private sealed class GrantsAll : IAuthorizationHandler
    {
        public Task HandleAsync(AuthorizationHandlerContext context)
        {
            context.PendingRequirements.ToList().ForEach(context.Succeed);
            return Task.CompletedTask;
        }
    }
}
