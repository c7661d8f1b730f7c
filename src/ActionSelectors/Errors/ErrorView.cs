using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;

namespace ActionSelectors.Errors;

/// <summary>Renders a Razor view with the model that it asks for, in the layout that <c>Master</c> names or in none.</summary>
internal sealed class ErrorView(RazorView view, string? master, bool isFragment) : IView
{
    public string Path => view.Path;

    public Task RenderAsync(ViewContext context)
    {
        if (context.ViewData.Model is HandleErrorInfo info)
        {
            context.ViewData.Model = ModelFor(view.RazorPage.GetType(), info);
        }

        var keepsLayout = string.IsNullOrEmpty(master) && !isFragment;
        var shown = keepsLayout ? view : WithLayout(context.HttpContext.RequestServices);
        return shown.RenderAsync(context);
    }

    // The project template's Error.cshtml has a model of its own, ErrorViewModel, with a RequestId.
    [UnconditionalSuppressMessage("Trimming", "IL2065", Justification = "Only MVC gets here, and it is not trimmed.")]
    private object ModelFor(Type? page, HandleErrorInfo info)
    {
        while (page is not null && !(page.IsGenericType && page.GetGenericTypeDefinition() == typeof(RazorPage<>)))
        {
            page = page.BaseType;
        }

        var type = page?.GenericTypeArguments[0] ?? typeof(object);
        if (Array.Find<object>([info, info.Exception], type.IsInstanceOfType) is { } fitting)
        {
            return fitting;
        }

        var model = type.GetConstructor([])?.Invoke(null) ?? throw new InvalidOperationException(
            $"The model of the error view {Path}, {type}, has no parameterless constructor. Add one, or use HandleErrorInfo.");
        foreach (var source in typeof(HandleErrorInfo).GetProperties())
        {
            var value = source.GetValue(info);
            if (type.GetProperty(source.Name) is { CanWrite: true } target && target.PropertyType.IsInstanceOfType(value))
            {
                target.SetValue(model, value);
            }
        }

        return model;
    }

    // The last _ViewStart to run sets the layout.
    private RazorView WithLayout(IServiceProvider services) => new(
        services.GetRequiredService<IRazorViewEngine>(),
        services.GetRequiredService<IRazorPageActivator>(),
        [.. view.ViewStartPages, new LayoutStart(isFragment ? null : master) { Path = Path }],
        isFragment ? new Fragment(view.RazorPage) { Path = Path } : view.RazorPage,
        services.GetRequiredService<HtmlEncoder>(),
        services.GetRequiredService<DiagnosticListener>());

    // Runs the page inside one of its own, so that a layout which the page sets goes unseen.
    private sealed class Fragment(IRazorPage page) : RazorPage<object>
    {
        public override Task ExecuteAsync()
        {
            page.ViewContext = ViewContext;
            Context.RequestServices.GetRequiredService<IRazorPageActivator>().Activate(page, ViewContext);
            return page.ExecuteAsync();
        }
    }

    private sealed class LayoutStart(string? layout) : RazorPage<object>
    {
        public override Task ExecuteAsync()
        {
            Layout = layout;
            return Task.CompletedTask;
        }
    }
}
