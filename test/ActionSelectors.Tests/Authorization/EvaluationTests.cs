using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Infrastructure;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Mvc.Authorization;

namespace ActionSelectors.Tests.Authorization;

/// <summary>What the app's own authorization code sees of <c>[AuthorizeUsers]</c>.</summary>
public sealed class EvaluationTests
{
    [Theory, InlineData("/handler"), InlineData("/Codes/Subclass"), InlineData("/Codes/Policy"), InlineData("/policy")]
    public async Task A_requirement_is_evaluated_once_and_reported_if_it_fails(string url)
    {
        var codes = new OneTimeCodes();
        await using var app = new TestApp(Way.Registered, typeof(CodesController))
        {
            Setup = services => AddCodes(services, codes),
            Pipeline = web =>
            {
                web.MapGet("/handler", [Code] () => "");
                web.MapGet("/policy", [SignedIn(Policy = "Code")] () => "");
            },
        };

        Assert.Equal(200, (await app.GetAsync(url, "User: ann", "Code: 1")).Status);
        Assert.Equal(1, codes.Calls);
        Assert.Equal(403, (await app.GetAsync(url, "User: ann", "Code: 1")).Status);
        Assert.IsType<CodeRequirement>(Assert.Single(codes.Failure!.FailedRequirements));
        Assert.Equal(403, (await app.GetAsync(url, "User: bob", "Code: 2")).Status);
    }

    [Theory, InlineData("ann", "1", 200), InlineData("ann", "", 403), InlineData("bob", "1", 403), InlineData("", "1", 401)]
    public async Task A_subclass_on_the_route_works_beside_a_global_filter(string user, string code, int status)
    {
        // On .NET 11, AuthorizeFilter evaluates the requirements of any attribute on the endpoint again, so the code is reusable.
        var codes = new OneTimeCodes { AreReusable = true };
        await using var app = new TestApp(Way.Registered, typeof(CodesController))
        {
            Setup = services => AddCodes(services.Configure<MvcOptions>(mvc => mvc.Filters.Add(new AuthorizeFilter())), codes),
            Pipeline = web => web.MapControllerRoute("a", "a/{controller}/{action}").RequireAuthorization(new CodeAttribute()),
        };

        Assert.Equal(status, (await app.GetAsync("/a/Codes/Plain", $"User: {user}", $"Code: {code}")).Status);
    }

    private static void AddCodes(IServiceCollection services, OneTimeCodes codes)
    {
        HeaderAuthentication.AddTo(services);
        services.AddSingleton<IAuthorizationHandler>(codes).AddSingleton<IAuthorizationMiddlewareResultHandler>(codes);
        services.AddAuthorizationBuilder().AddPolicy("Code", policy => policy.AddRequirements(new CodeRequirement()));
    }

    public class CodesController
    {
        public void Plain() { }
        [Code] public void Subclass() { }
        [AuthorizeUsers("ann", Policy = "Code")] public void Policy() { }
    }

    public sealed class CodeAttribute() : AuthorizeUsersAttribute("ann"), IAuthorizationRequirementData
    {
        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [new CodeRequirement()];
    }

    public sealed class SignedInAttribute() : AuthorizeUsersAttribute("ann"), IAuthorizationRequirementData
    {
        public IEnumerable<IAuthorizationRequirement> GetRequirements() => [new DenyAnonymousAuthorizationRequirement()];
    }

    private sealed class CodeRequirement : IAuthorizationRequirement;

    private sealed class OneTimeCodes : AuthorizationHandler<CodeRequirement>, IAuthorizationMiddlewareResultHandler
    {
        private readonly HashSet<string> _used = [];

        public bool AreReusable { get; init; }

        public int Calls { get; private set; }

        public AuthorizationFailure? Failure { get; private set; }

        public Task HandleAsync(
            RequestDelegate next, HttpContext context, AuthorizationPolicy policy, PolicyAuthorizationResult authorizeResult)
        {
            Failure = authorizeResult.AuthorizationFailure;
            return new AuthorizationMiddlewareResultHandler().HandleAsync(next, context, policy, authorizeResult);
        }

        protected override Task HandleRequirementAsync(AuthorizationHandlerContext context, CodeRequirement requirement)
        {
            Calls++;
            var http = context.Resource as HttpContext ?? ((ActionContext)context.Resource!).HttpContext;
            var code = http.Request.Headers["Code"].ToString();
            if (code.Length > 0 && (AreReusable || _used.Add(code)))
            {
                context.Succeed(requirement);
            }

            return Task.CompletedTask;
        }
    }
}
