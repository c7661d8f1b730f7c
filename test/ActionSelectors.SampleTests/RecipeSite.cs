using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.SampleTests;

/// <summary>Serves the manual's actions and markup for one client. The manual has no views, so this stands in for them.</summary>
public sealed class RecipeSite : IResultFilter, IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _ran = [];
    private readonly WebApplication _app;
    private readonly string _markup;

    /// <param name="client">The recipe's heading.</param>
    /// <param name="markup">What the page has in place of the recipe's own markup.</param>
    public RecipeSite(string client, string? markup = null)
    {
        var recipe = new Recipe("recipes-hypermedia.md", client);
        var script = ClientScripts.PathOf(client);
        _markup = markup ?? recipe.Markup;

        var builder = WebApplication.CreateBuilder(["--urls", "http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        var mvc = builder.Services.AddControllersWithViews(options => options.Filters.Add(this)).AddActionSelectors();
        mvc.PartManager.ApplicationParts.Clear();
        mvc.PartManager.ApplicationParts.Add(new AssemblyPart(recipe.Compile()[0].Assembly));
        _app = builder.Build();
        _app.MapControllers();
        _app.MapGet("/client.js", () => Results.File(script, "text/javascript"));
        _app.MapGet("/moved", (HttpResponse response) => response.Headers["HX-Location"] = "/orders");
    }

    /// <summary>The actions that have run, in order.</summary>
    public string Ran => string.Join(' ', _ran);

    public async Task<Uri> StartAsync()
    {
        await _app.StartAsync();
        return new Uri(_app.Urls.First());
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    public void OnResultExecuting(ResultExecutingContext context)
    {
        _ran.Enqueue(((ControllerActionDescriptor)context.ActionDescriptor).MethodInfo.Name);
        context.Result = context.Result switch
        {
            ViewResult => Content(PageText(), "text/html"),
            PartialViewResult { ContentType: { } stream } => Content(
                """<turbo-stream action="update" target="rows"><template>fragment</template></turbo-stream>""", stream),
            PartialViewResult => Content("fragment", "text/html"),
            var other => other,
        };
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }

    private static ContentResult Content(string text, string type) => new() { Content = text, ContentType = type };

    // The count tells one rendering from the next.
    private string PageText() => $"""
        <!DOCTYPE html><html><head><title>Orders</title><script src="/client.js"></script></head>
        <body><main><h1>page {_ran.Count}</h1><div id="rows">rows</div><div id="title"></div>{_markup}</main></body></html>
        """;
}
