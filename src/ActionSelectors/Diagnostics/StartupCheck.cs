using ActionSelectors.Matching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace ActionSelectors.Diagnostics;

/// <summary>Checks the endpoints once the app has mapped them, so that faults show before the first request.</summary>
internal sealed class StartupCheck(CandidateSelector chooser) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        next(app);
        ConflictCheck.Check(app.ApplicationServices, chooser.Endpoints, chooser.Logger);
        IgnoredAttributes.Report(app.ApplicationServices, chooser.Logger);
    };
}
