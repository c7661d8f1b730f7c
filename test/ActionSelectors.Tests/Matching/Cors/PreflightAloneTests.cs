using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Cors;

/// <summary>Policies that are equal but not the same instance answer as one would alone.</summary>
public sealed class PreflightAloneTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("listed", "POST", "https://a.test", true)]
    [InlineData("listed", "POST", "https://b.test", false)]
    [InlineData("listed", "PUT", "https://a.test", false)]
    [InlineData("any", "POST", "https://b.test", true)]
    [InlineData("any", "POST", "https://bücher.test", true)]
    [InlineData("json", "POST", "https://a.test", false)]
    [InlineData("accept", "POST", "https://a.test", false)]
    [InlineData("negated", "POST", "https://a.test", true)]
    public async Task A_browser_may_go_on(string path, string method, string origin, bool isAllowed)
    {
        var app = apps.Get(0, () => new TestApp(Way.Registered)
        {
            Kestrel = HttpProtocols.Http1,
            Setup = services => services.AddCors(),
            Pipeline = Map,
        });
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, app.Client.BaseAddress!.Port);

        await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(
            $"OPTIONS /{path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nOrigin: {origin}\r\n"
            + $"Access-Control-Request-Method: {method}\r\nAccess-Control-Request-Headers: x-one\r\n\r\n"));
        var reply = await new StreamReader(client.GetStream()).ReadToEndAsync();

        Assert.StartsWith("HTTP/1.1 204", reply);
        Assert.Equal(isAllowed, reply.Contains("Access-Control-Allow-Origin: ") && reply.Contains("Allow-Headers: x-one"));
    }

    private static void Map(WebApplication web)
    {
        web.UseCors();
        RouteHandlerBuilder Map(string path, string origin) => web.MapMethods(path, ["POST", "PUT"], () => "")
            .RequireCors(policy => policy.WithOrigins(origin).AllowAnyHeader());
        foreach (var button in new[] { "Save", "Delete" })
        {
            Map("/listed", "https://a.test").RequireButton(button);
            Map("/any", "*").RequireButton(button);
        }

        Map("/json", "https://a.test").RequireJsonValue("type", "a");
        Map("/json", "https://b.test").RequireJsonValue("type", "b");
        Map("/accept", "https://a.test").RequireAcceptHeader("text/csv");
        Map("/accept", "https://b.test");
        Map("/negated", "https://b.test").WithMetadata(new HeaderValueAttribute("X-One") { Negate = true });
        Map("/negated", "https://a.test");
    }
}
