using System.Globalization;

namespace ActionSelectors.Errors;

/// <summary>Carries the culture out of a filter that set it, which ends before the error view renders.</summary>
internal sealed record FailureCulture(CultureInfo Culture, CultureInfo UICulture)
{
    public static void Capture(HttpContext http) =>
        http.Features.Set(new FailureCulture(CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture));

    /// <summary>It lasts until the calling asynchronous method returns.</summary>
    public static void Restore(HttpContext http)
    {
        if (http.Features.Get<FailureCulture>() is { } captured)
        {
            CultureInfo.CurrentCulture = captured.Culture;
            CultureInfo.CurrentUICulture = captured.UICulture;
        }
    }
}
