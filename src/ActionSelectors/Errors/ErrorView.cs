using System.Diagnostics;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewEngines;

namespace ActionSelectors.Errors;

/// <summary>Renders a Razor view with the model that it asks for, and in the layout that <c>Master</c> names.</summary>
internal sealed class ErrorView(RazorView view, string? master) : IView
{
    public string Path => view.Path;

    public Task RenderAsync(ViewContext context)
    {
        if (context.ViewData.Model is HandleErrorInfo info)
        {
            context.ViewData.Model = ModelFor(view.RazorPage.GetType(), info);
        }

        return (string.IsNullOrEmpty(master) ? view : WithLayout(context.HttpContext.RequestServices)).RenderAsync(context);
    }

    // The project template's Error.cshtml has a model of its own, ErrorViewModel, with a RequestId.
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
        [.. view.ViewStartPages, new LayoutStart(master) { Path = Path }],
        view.RazorPage,
        services.GetRequiredService<HtmlEncoder>(),
        services.GetRequiredService<DiagnosticListener>());

    private sealed class LayoutStart(string? layout) : RazorPage<object>
    {
        public override Task ExecuteAsync()
        {
            Layout = layout;
            return Task.CompletedTask;
        }
    }
}
