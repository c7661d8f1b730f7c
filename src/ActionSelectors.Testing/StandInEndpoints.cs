using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;

namespace ActionSelectors.Testing;

/// <summary>Makes the endpoints that a route test shows the pipeline. They ask nothing of the caller.</summary>
internal static class StandInEndpoints
{
    private const string Name = "Route test";

    // ShortCircuit() is the only way to get the metadata that makes routing run an endpoint at once.
    private static readonly Type ShortCircuit = For(_ => Task.CompletedTask, runsAtOnce: true).Metadata[^1].GetType();

    /// <summary>Gets a request without an endpoint past a fallback policy. Static files are still served.</summary>
    public static Endpoint Anonymous { get; } = new(null, new EndpointMetadataCollection(new AllowAnonymousAttribute()), Name);

    public static bool RunsAtOnce(Endpoint endpoint) => endpoint.Metadata.Any(ShortCircuit.IsInstanceOfType);

    public static Endpoint For(RequestDelegate end, bool runsAtOnce)
    {
        var builder = new Builder { RequestDelegate = end };
        builder.AllowAnonymous();
        builder.DisableRateLimiting();
        if (runsAtOnce)
        {
            builder.ShortCircuit();
        }

        return builder.Build();
    }

    private sealed class Builder : EndpointBuilder, IEndpointConventionBuilder
    {
        public void Add(Action<EndpointBuilder> convention) => convention(this);

        public override Endpoint Build() => new(RequestDelegate, new EndpointMetadataCollection(Metadata), Name);
    }
}
