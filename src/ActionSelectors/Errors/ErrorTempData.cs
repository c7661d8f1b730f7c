using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ActionSelectors.Errors;

/// <summary>
/// The TempData of an error's answer. It has what the request came with, and nothing that the failed action had set. It is
/// saved only if an <c>OnException</c> override has used it, so an error page alone does not use up a message.
/// </summary>
internal sealed class ErrorTempData : ITempDataProvider
{
    private readonly HttpContext _http;
    private readonly ITempDataProvider _provider;
    private readonly TempDataDictionary _values;
    private bool _isLoaded;
    private bool _needsSaving;

    private ErrorTempData(HttpContext http, ITempDataProvider provider)
    {
        _http = http;
        _provider = provider;
        _values = new TempDataDictionary(http, this);
    }

    /// <summary>Puts it in place of the request's TempData, if the app has any.</summary>
    public static ErrorTempData? Start(HttpContext http)
    {
        if (http.RequestServices.GetService<ITempDataProvider>() is not { } provider)
        {
            return null;
        }

        // TempDataDictionaryFactory keeps the dictionary among the request's items, under a private key.
        var fresh = new ErrorTempData(http, provider);
        var current = http.RequestServices.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(http);
        foreach (var key in http.Items.Where(item => item.Value == current).Select(item => item.Key).ToList())
        {
            http.Items[key] = fresh._values;
        }

        return fresh;
    }

    /// <summary>Does what <c>SaveTempDataFilter</c> would, which has seen the exception and saves nothing.</summary>
    public void KeepIfUsed(IActionResult? result)
    {
        if (!_isLoaded || _http.Response.HasStarted)
        {
            return;
        }

        if (result is IKeepTempDataResult)
        {
            _values.Keep();
        }

        _needsSaving = true;
        _http.Response.OnStarting(() =>
        {
            Save();
            return Task.CompletedTask;
        });
    }

    /// <summary>
    /// A redirect starts only after <c>SessionMiddleware</c> has stored the session, which is too late to save.
    /// </summary>
    public void Save() => _values.Save();

    IDictionary<string, object> ITempDataProvider.LoadTempData(HttpContext context)
    {
        _isLoaded = true;
        return _provider.LoadTempData(context);
    }

    void ITempDataProvider.SaveTempData(HttpContext context, IDictionary<string, object> values)
    {
        if (_needsSaving)
        {
            _needsSaving = false;
            _provider.SaveTempData(context, values);
        }
    }
}
