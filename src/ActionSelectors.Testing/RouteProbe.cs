using ActionSelectors.Common;
using ActionSelectors.Ranking;
using ActionSelectors.Refusals;
using ActionSelectors.Selection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Testing;

/// <summary>
/// Stands in as a request's endpoint feature. It notes the endpoint that routing sets, and shows the pipeline one of its
/// own in return, which ends the request.
/// </summary>
internal sealed class RouteProbe : IEndpointFeature
{
    private readonly ExpectedCall? _expected;
    private readonly SelectionTrace _trace = new();
    private Endpoint? _standIn;
    private HttpContext? _context;
    private bool _isSecondPass;

    private RouteProbe(ExpectedCall? expected) => _expected = expected;

    public Endpoint? Routed { get; private set; }

    public ControllerActionDescriptor? Action => Routed?.Metadata.GetMetadata<ControllerActionDescriptor>();

    public List<Finding> Findings => _trace.Findings;

    public Dictionary<string, object?> Arguments { get; private set; } = [];

    public int StatusCode { get; private set; }

    /// <summary>The framework's refusals, and ours, are neither routes nor actions.</summary>
    public bool IsMatch =>
        Routed?.Metadata.GetMetadata<Refusal>() is null && Routed is RouteEndpoint route
            ? route.Order != int.MaxValue
            : Routed?.Metadata.GetMetadata<ActionDescriptor>() is not null;

    public bool IsFallback => Routed is RouteEndpoint { Order: int.MaxValue };

    Endpoint? IEndpointFeature.Endpoint
    {
        get => _standIn;
        set
        {
            // Error handling routes again, and where that leads is not what was asked.
            _isSecondPass |= _context!.IsReExecuted();
            Routed = _isSecondPass ? Routed : value;
            _standIn = value is null ? null : StandIn.For(EndAsync);
        }
    }

    public static async Task<RouteProbe> SendAsync(TestServer server, RequestPlan plan, ExpectedCall? expected)
    {
        if (server.Services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            throw new NotSupportedException("Route tests cannot stop UseMvc from running the action. Use endpoint routing.");
        }

        var probe = new RouteProbe(expected);
        using var client = new HttpClient(server.CreateHandler(context =>
        {
            probe._context = context;
            context.Features.Set<IEndpointFeature>(probe);
            context.Features.Set(probe._trace);
        }));
        using var request = plan.ToMessage();
        using var response = await client.SendAsync(request);
        probe.StatusCode = (int)response.StatusCode;
        return probe;
    }

    private async Task EndAsync(HttpContext context)
    {
        if (!_isSecondPass && _expected?.Is(Action) == true)
        {
            Arguments = await ArgumentBinder.BindAsync(context, Action!, _expected.Compared);
        }
    }

    // ShortCircuit() is the only way to get the metadata that makes routing run an endpoint at once.
    private sealed class StandIn() : EndpointBuilder, IEndpointConventionBuilder
    {
        public static Endpoint For(RequestDelegate end)
        {
            var builder = new StandIn { RequestDelegate = end };
            builder.ShortCircuit();
            return builder.Build();
        }

        public void Add(Action<EndpointBuilder> convention) => convention(this);

        public override Endpoint Build() => new(RequestDelegate, new(Metadata), "Route test");
    }
}
