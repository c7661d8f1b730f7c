using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Benchmarks;

/// <summary>Measures the processor time from the start of a fresh process to its first answer on Kestrel.</summary>
internal static class FirstAnswer
{
    private const int Rounds = 9;

    private enum Use
    {
        None,
        Registered,

        /// <summary>One in ten actions or handlers has a selector.</summary>
        Selectors,
    }

    public static void Compare()
    {
        Console.WriteLine("app | without the package, s | times that: registered | with selectors");
        foreach (var app in new[] { "handlers", "actions" })
        {
            var rounds =
                Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(Enum.GetValues<Use>(), use => SecondsOf(app, use)))
                .ToList();
            string Of(Func<double[], double> figure) => Figures.WithSpread([.. rounds.Select(figure)]);
            Console.WriteLine($"{app} | {Of(s => s[0])} | {Of(s => s[1] / s[0])} | {Of(s => s[2] / s[0])}");
        }
    }

    /// <summary>Starts the app, gets one answer, and prints the seconds.</summary>
    public static async Task RunOnceAsync(string kind, string useName)
    {
        var use = Enum.Parse<Use>(useName);
        var builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        if (use != Use.None)
        {
            builder.Services.AddActionSelectors();
        }

        await using var app = kind == "handlers" ? WithHandlers(builder, use) : WithActions(builder, use);
        app.Urls.Add("http://127.0.0.1:0");
        await app.StartAsync();
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var response = await client.GetAsync($"{app.Urls.First()}/c0/a0/1");
        response.EnsureSuccessStatusCode();
        Console.WriteLine(Environment.CpuUsage.TotalTime.TotalSeconds.ToString(CultureInfo.InvariantCulture));
    }

    private static double SecondsOf(string app, Use use) =>
        double.Parse(FreshProcess.OutputOf("answer-once", app, $"{use}"), CultureInfo.InvariantCulture);

    // Every tenth shares the URL of the one before it.
    private static bool IsSelected(int index, Use use) => use == Use.Selectors && index % 10 == 9;

    private static WebApplication WithHandlers(WebApplicationBuilder builder, Use use)
    {
        var app = builder.Build();
        for (var i = 0; i < 500; i++)
        {
            var handler = app.MapGet($"/c0/a{(IsSelected(i, use) ? i - 1 : i)}/{{id}}", (int id, string? text) => $"{id} {text}");
            if (IsSelected(i, use))
            {
                handler.RequireQueryValue("preview");
            }
        }

        return app;
    }

    private static WebApplication WithActions(WebApplicationBuilder builder, Use use)
    {
        builder.Services.AddCors().AddSingleton<IApplicationModelProvider>(new ManyActions(use)).AddControllers();
        var app = builder.Build();
        app.UseCors();
        foreach (var prefix in new[] { "", "shop/", "admin/", "{language}/" })
        {
            app.MapControllerRoute(prefix + "default", prefix + "{controller}/{action}/{id?}")
                .RequireCors(policy => policy.AllowAnyOrigin());
        }

        FullApp.MapFallback(app);
        return app;
    }

    private sealed class ManyActions(Use use) : IApplicationModelProvider
    {
        public int Order => 0;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            for (var i = 0; i < 100; i++)
            {
                var controller = new ControllerModel(typeof(Endpoints).GetTypeInfo(), [])
                {
                    ControllerName = $"c{i}",
                    Application = context.Result,
                };
                context.Result.Controllers.Add(controller);
                for (var j = 0; j < 20; j++)
                {
                    controller.Actions.Add(Declare(controller, j));
                }
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private ActionModel Declare(ControllerModel controller, int index)
        {
            var method = typeof(Endpoints).GetMethod(nameof(Endpoints.Target))!;
            IActionConstraint[] selectors = IsSelected(index, use) ? [new QueryValueAttribute("preview")] : [];
            var action =
                new ActionModel(method, selectors) { ActionName = $"a{index - selectors.Length}", Controller = controller };
            var route = new SelectorModel();
            route.ActionConstraints.Add(new HttpMethodActionConstraint(["GET"]));
            Array.ForEach(selectors, route.ActionConstraints.Add);
            action.Selectors.Add(route);
            action.Parameters.Add(new(method.GetParameters()[0], []) { ParameterName = "id", Action = action });
            return action;
        }
    }
}
