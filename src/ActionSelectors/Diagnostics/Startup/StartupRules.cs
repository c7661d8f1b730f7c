using ActionSelectors.Matching;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>The warnings that an app gets once. An action has an endpoint for each route, so each rule drops repeats.</summary>
internal static class StartupRules
{
    private static readonly Action<MappedApp, ILogger>[] All =
    [
        MisdeclaredHandlerRule.Report,
        ConflictRule.Report,
        OwnUrlRule.Report,
        ActionNameRule.Report,
        MissingMethodRule.Report,
        ProtectionRule.Report,
        ButtonPropertyRule.Report,
        ClickTypeRule.Report,
        JsonPathRule.Report,
        IgnoredAttributeRule.Report,
    ];

    public static void Report(IServiceProvider services, IReadOnlyList<Endpoint> endpoints, CandidateSelector selector)
    {
        var app = new MappedApp(services, endpoints, selector.Endpoints);
        foreach (var rule in All)
        {
            rule(app, selector.Logger);
        }
    }
}
