using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>Logs a handler whose selectors cannot be read, where it is too late to stop the app.</summary>
internal static class MisdeclaredHandlerRule
{
    public static void Report(MappedApp app, ILogger logger)
    {
        foreach (var error in app.Misdeclared)
        {
            StartupLog.MisdeclaredHandler(logger, error.Message);
        }
    }
}
