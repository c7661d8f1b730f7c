using ActionSelectors.Matching.Endpoints;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.Diagnostics.Startup;

/// <summary>The warnings that an app gets once. An action has an endpoint for each route, so each rule drops repeats.</summary>
internal sealed class StartupRules(IServiceProvider services, EndpointCatalog catalog)
{
    private static readonly Action<MappedApp, ILogger>[] All =
    [
        MisdeclaredHandlerRule.Report,
        ConflictRule.Report,
        OwnUrlRule.Report,
        ActionNameRule.Report,
        MissingMethodRule.Report,
        ProtectionRule.Report,
        PageRoleRule.Report,
        ButtonPropertyRule.Report,
        ClickTypeRule.Report,
        JsonPathRule.Report,
        IgnoredAttributeRule.Report,
    ];

    private readonly HashSet<string> _reported = [];

    /// <summary>
    /// Each branch of the pipeline, and each error page, has a matcher of its own. No later call repeats a line.
    /// </summary>
    public void Report(IReadOnlyList<Endpoint> endpoints)
    {
        lock (_reported)
        {
            var app = new MappedApp(services, endpoints, catalog.Endpoints);
            var logger = new WithoutRepeats(catalog.Logger, _reported);
            foreach (var rule in All)
            {
                rule(app, logger);
            }

            _reported.UnionWith(logger.Lines);
        }
    }

    private sealed class WithoutRepeats(ILogger inner, HashSet<string> earlier) : ILogger
    {
        public List<string> Lines { get; } = [];

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => inner.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var line = formatter(state, exception);
            if (!earlier.Contains(line))
            {
                Lines.Add(line);
                inner.Log(logLevel, eventId, state, exception, formatter);
            }
        }
    }
}
