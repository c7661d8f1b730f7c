using System.Globalization;
using Asp.Versioning.ApplicationModels;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.Extensions.Hosting;

namespace ActionSelectors.Benchmarks;

/// <summary>Serves the scenarios on Kestrel for wrk, all in one process so that rounds can be interleaved.</summary>
internal static class LoadServer
{
    public static async Task RunAsync(string url, bool crowded)
    {
        int[] sizes = [3, 8, 32];
        var scenarios =
            from approach in Enum.GetValues<Approach>()
            from selector in Enum.GetValues<Selector>()
            from overloads in sizes
            select new Scenario(approach, selector, overloads);
        await using var app = Actions.BuildApp(scenarios, register: true, crowded ? FullApp.AddServices : null);
        if (crowded)
        {
            app.UseOutputCache();
            FullApp.MapFallback(app);
        }

        app.MapControllers();
        app.MapGet("/json/{overloads}", (int overloads) =>
            Results.Bytes(Pipeline.Json(new(Approach.Ours, Selector.Json, overloads), size: 2000).Item1));
        app.MapGet("/allocated", () => GC.GetTotalAllocatedBytes(precise: true).ToString(CultureInfo.InvariantCulture));
        app.Urls.Add(url);

        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        await ((IHost)app).RunAsync(limit.Token);
    }
}
