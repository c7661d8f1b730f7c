using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Mvc.ViewEngines;

namespace ActionSelectors.Errors;

/// <summary>Finds views with the app's own engines, and fits them for showing an error.</summary>
internal sealed class ErrorViewEngine(IViewEngine inner, string? master, bool isFragment) : IViewEngine
{
    public ViewEngineResult FindView(ActionContext context, string viewName, bool isMainPage)
    {
        // From a Razor Page the search meets Pages/Error.cshtml first, which is a page and cannot render as a view.
        var found = inner.FindView(context, viewName, isMainPage);
        if (found.View is RazorView { RazorPage: PageBase })
        {
            string[] shared = [$"/Pages/Shared/{viewName}.cshtml", $"/Views/Shared/{viewName}.cshtml"];
            found = shared.Select(path => inner.GetView(null, path, isMainPage)).FirstOrDefault(result => result.Success)
                ?? ViewEngineResult.NotFound(viewName, shared);
        }

        // MVC would log an error for each request.
        return found.Success ? Fit(found) : throw new MissingErrorViewException(viewName, found.SearchedLocations);
    }

    public ViewEngineResult GetView(string? executingFilePath, string viewPath, bool isMainPage) =>
        Fit(inner.GetView(executingFilePath, viewPath, isMainPage));

    private ViewEngineResult Fit(ViewEngineResult result) =>
        result.View is RazorView view ? ViewEngineResult.Found(result.ViewName, new ErrorView(view, master, isFragment)) : result;
}
