using ActionSelectors.Diagnostics.Page;
using ActionSelectors.Diagnostics.Startup;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;

namespace ActionSelectors.Diagnostics;

/// <summary>
/// Checks the endpoints once the app has mapped them. In Development it also adds the page for refused requests.
/// </summary>
internal sealed class StartupCheck(CandidateSelector selector) : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        var services = app.ApplicationServices;
        if (services.GetService<IHostEnvironment>()?.IsDevelopment() == true)
        {
            app.Use((context, rest) => DevelopmentPage.InvokeAsync(context, rest, selector));
        }

        next(app);
        UncheckedNames.ThrowIfAny(services);

        StartupRules.Report(services, selector);
    };
}
