using ActionSelectors.Refusals;
using ActionSelectors.Selection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace ActionSelectors.Startup;

/// <summary>Checks the endpoints once the app has mapped them, so that faults show before the first request.</summary>
internal sealed class StartupCheck(Chooser chooser) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        Conflicts.Check(app.ApplicationServices, chooser.Plans, chooser.Logger);
        IgnoredAttributes.Report(app.ApplicationServices, chooser.Logger);
    };
}
