using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Errors;

public static partial class ErrorApp
{
    /// <summary>Starts an app in which an exception that passes on comes back as 599 and its message.</summary>
    public static TestApp Create(Type[] controllers, Way way = Way.Unregistered, Action<IServiceCollection>? setup = null,
        Action<WebApplication>? pipeline = null) =>
        new(way, controllers)
        {
            Kestrel = HttpProtocols.Http1,
            Routes = ["{area:exists}/{controller}/{action}", "{controller}/{action}"],
            Setup = setup,
            Pipeline = web =>
            {
                web.Use(async (context, next) =>
                {
                    if (await Record.ExceptionAsync(() => next(context)) is { } exception)
                    {
                        if (!context.Response.HasStarted)
                        {
                            context.Response.StatusCode = 599;
                        }

                        await context.Response.WriteAsync($"passed on: {exception.Message}");
                    }
                });
                pipeline?.Invoke(web);
            },
        };

    public static void AddGlobal(IServiceCollection services) =>
        services.Configure<MvcOptions>(mvc => mvc.Filters.Add(new HandleErrorAttribute()));

    public static string Page(this Reply reply) => $"{reply.Status} {Spaces().Replace(reply.Body, " ").Trim()}";

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
