using System.Diagnostics;
using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Benchmarks;

/// <summary>Renders a form in Development, with a hidden field and an <c>asp-button</c> in each row.</summary>
internal static class LargePage
{
    public static async Task RunAsync()
    {
        Console.WriteLine("other actions, form, rows | ms | MB allocated");
        foreach (var others in new[] { 0, 2000 })
        {
            await using var app = await StartAsync(others);
            using var client =
                new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.First()) };
            foreach (var (usesHelper, rows) in new[] { (false, 1000), (false, 10_000), (true, 1000), (true, 10_000) })
            {
                var figures = await MeasureAsync(client, $"/rows?rows={rows}&usesHelper={usesHelper}");
                Console.WriteLine($"{others}, {(usesHelper ? "Html.BeginForm" : "<form>")}, {rows} | {figures}");
            }
        }
    }

    private static async Task<string> MeasureAsync(HttpClient client, string url)
    {
        List<double> times = [];
        List<double> megabytes = [];
        for (var round = 0; round < 25; round++)
        {
            var before = GC.GetTotalAllocatedBytes(precise: true);
            var started = Stopwatch.GetTimestamp();
            await client.GetByteArrayAsync(url);
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
            megabytes.Add((GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6);
        }

        return FormattableString.Invariant($"{Figures.WithSpread(times[10..])} | {Figures.Median(megabytes):F0}");
    }

    private static async Task<WebApplication> StartAsync(int others)
    {
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions { EnvironmentName = "Development" });
        builder.Logging.ClearProviders();
        builder.Services.AddSingleton<IApplicationModelProvider>(new Buttons(others));
        builder.Services.AddControllersWithViews().AddApplicationPart(typeof(TestHost.ButtonPage).Assembly).AddActionSelectors();

        var app = builder.Build();
        app.MapControllers();
        app.Urls.Add("http://127.0.0.1:0");
        await app.StartAsync();
        return app;
    }

    private sealed class Buttons(int others) : IApplicationModelProvider
    {
        public int Order => 0;

        public void OnProvidersExecuting(ApplicationModelProviderContext context)
        {
            var controller =
                new ControllerModel(typeof(Rows).GetTypeInfo(), []) { ControllerName = "Rows", Application = context.Result };
            context.Result.Controllers.Add(controller);
            Add(controller, nameof(Rows.Show), "rows");
            Add(controller, nameof(Rows.Remove), "rows", new ButtonAttribute("remove-") { IsPrefix = true });
            for (var i = 0; i < others; i++)
            {
                Add(controller, nameof(Rows.Remove), $"other/{i}", new ButtonAttribute($"b{i}"));
            }
        }

        public void OnProvidersExecuted(ApplicationModelProviderContext context)
        {
        }

        private static void Add(ControllerModel controller, string method, string template, params ButtonAttribute[] buttons)
        {
            var action = new ActionModel(typeof(Rows).GetMethod(method)!, buttons)
            {
                ActionName = method + template,
                Controller =
                controller
            };
            action.Selectors.Add(new SelectorModel { AttributeRouteModel = new() { Template = template } });
            Array.ForEach(buttons, action.Selectors[0].ActionConstraints.Add);
            controller.Actions.Add(action);
        }
    }
}

[NonController]
public class Rows : Controller
{
    public IActionResult Show() =>
        View("/Views/Buttons/Rows.cshtml", (int.Parse(Request.Query["rows"]!, null), Request.Query["usesHelper"] == "True"));

    public NoContentResult Remove() => NoContent();
}
