using ActionSelectors.Matching.Declarations;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>What is known of one app's endpoints. Selection, the checks and the tag helper all read it.</summary>
internal sealed class EndpointCatalog
{
    /// <param name="services">The app's services.</param>
    /// <param name="prepare">Gives the endpoint that runs for a mapped one.</param>
    public EndpointCatalog(IServiceProvider services, Func<EndpointInfo, EndpointCatalog, Endpoint> prepare)
    {
        var loggers = services.GetService<ILoggerFactory>() ?? NullLoggerFactory.Instance;
        Logger = loggers.CreateLogger("ActionSelectors.Matching");
        Endpoints = new EndpointCache(AppSettings.Of(services), info => prepare(info, this));
        Urls = new UrlIndex(services.GetService<EndpointDataSource>(), Endpoints);
    }

    public EndpointCache Endpoints { get; }

    public UrlIndex Urls { get; }

    /// <summary>The one logger for all that is said about these endpoints.</summary>
    public ILogger Logger { get; }
}
