using Microsoft.AspNetCore.Cors;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Tests.Matching.Cors;

public sealed class PreflightRouteTests
{
    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_preflight_has_the_route_and_values_that_it_would_have_alone(Way way)
    {
        await using var app = new TestApp(way, typeof(Hooks))
        {
            Setup = services => services.AddSingleton<ICorsPolicyProvider, TenantPolicies>(),
            Pipeline = web => web.Use((context, next) =>
            {
                var route = context.GetEndpoint()?.Metadata.GetMetadata<IRouteDiagnosticsMetadata>()?.Route;
                context.Response.Headers["Route"] = $"{route} {context.Request.RouteValues["controller"]}";
                return next(context);
            }).UseCors(),
        };

        foreach (var url in new[] { "lone", "same", "mixed" })
        {
            var own =
                await app.SendAsync($"OPTIONS /acme/{url} | - | Origin: https://acme.test | Access-Control-Request-Method: POST");
            var other =
                await app.SendAsync($"OPTIONS /ajax/{url} | - | Origin: https://acme.test | Access-Control-Request-Method: POST");

            Assert.Equal(("https://acme.test", $"{{tenant}}/{url} Hooks"), (own["Access-Control-Allow-Origin"], own["Route"]));
            Assert.Null(other["Access-Control-Allow-Origin"]);
        }
    }

    [Route("{tenant}"), EnableCors("a")]
    public class Hooks
    {
        [HttpPost("lone")] public void Lone() { }

        [HttpPost("same"), HttpPost("mixed"), JsonValue("type", "paid")] public void Paid() { }

        [HttpPost("same"), JsonValue("type", "sent")] public void Sent() { }

        [HttpPost("mixed"), JsonValue("type", "lost"), EnableCors("b")] public void Lost() { }
    }

    private sealed class TenantPolicies : ICorsPolicyProvider
    {
        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            Task.FromResult<CorsPolicy?>(
                new CorsPolicyBuilder($"https://{context.Request.RouteValues["tenant"]}.test").AllowAnyMethod().Build());
    }
}
