using System.Linq.Expressions;
using ActionSelectors.Testing;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace ActionSelectors.Tests.Support;

/// <summary>Holds each route assertion to what a real request has just done.</summary>
public static class RouteAgreement
{
    public static async Task CheckAsync(TestApp app, string request, Reply reply)
    {
        var (route, action) = (Translate(app, request), app.LastRouted?.Metadata.GetMetadata<ControllerActionDescriptor>());
        if (reply.Status is 401 or 403)
        {
            // Only an endpoint can ask for this.
            Assert.False(await PassesAsync(route.ShouldNotMatch()));
            return;
        }

        var isFallback = action?.ControllerTypeInfo == typeof(Crowd.CrowdController) && action.ActionName == "Missing";

        Assert.Equal(action is null || isFallback, await PassesAsync(route.ShouldNotMatch()));
        Assert.Equal(action is null, await PassesAsync(route.ShouldBeRefused(reply.Status)));
        if (action is not null)
        {
            var controller = Expression.Parameter(action.ControllerTypeInfo);
            var call = Expression.Call(controller, action.MethodInfo, action.MethodInfo.GetParameters()
                .Select(parameter => Expression.Call(typeof(RouteArg), nameof(RouteArg.Any), [parameter.ParameterType])));
            await route.ShouldMapTo(
                (dynamic)Expression.Lambda(typeof(Action<>).MakeGenericType(controller.Type), call, controller));
        }
    }

    private static async Task<bool> PassesAsync(Task assertion)
    {
        try
        {
            await assertion;
            return true;
        }
        catch (RouteAssertionException)
        {
            return false;
        }
    }

    private static RouteRequest Translate(TestApp app, string request)
    {
        var parts = request.Split('|', StringSplitOptions.TrimEntries);
        var line = parts[0].Split(' ', 2);
        var route = app.Route(line[1]);
        route = parts.Length == 1 || parts[1] == "-" ? route
            : parts[1].StartsWith('{') ? route.PostJson(parts[1])
            : route.Post([.. parts[1].Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='))
                .Select(pair => (WebUtility.UrlDecode(pair[0]), WebUtility.UrlDecode(pair.ElementAtOrDefault(1) ?? "")))]);
        return parts.Skip(2).Select(header => header.Split(':', 2, StringSplitOptions.TrimEntries))
            .Aggregate(route.WithMethod(new HttpMethod(line[0])), (all, header) => all.WithHeader(header[0], header[1]));
    }
}
