using ActionSelectors.Common;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Ranking;
using ActionSelectors.Matching.Refusals;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Testing;

/// <summary>
/// Stands in as a request's endpoint feature. It notes the endpoint that routing sets, and shows the pipeline one of its
/// own in return, which asks nothing of the caller and runs no action.
/// </summary>
internal sealed class RouteProbe : IEndpointFeature
{
    private static readonly Type ShortCircuit = StandIn.For(_ => Task.CompletedTask, atOnce: true).Metadata[^1].GetType();

    private readonly ExpectedCall? _expected;
    private readonly bool _stopsAtRouting;
    private readonly SelectionTrace _trace = new();
    private Endpoint? _standIn;
    private HttpContext? _context;
    private bool _isErrorPass;
    private bool _hasRouted;
    private bool _hasEnded;
    private bool _isFallback;
    private int? _refusal;

    private RouteProbe(ExpectedCall? expected, bool stopsAtRouting) => (_expected, _stopsAtRouting) = (expected, stopsAtRouting);

    public Endpoint? Routed { get; private set; }

    public ControllerActionDescriptor? Action => Routed?.Metadata.GetMetadata<ControllerActionDescriptor>();

    public List<CandidateReport> Reports => _trace.Reports;

    public Dictionary<string, object?> Arguments { get; private set; } = [];

    /// <summary>What kept routing from reaching a result, if anything did.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The status if routing found nothing, or a refusal of the framework's or ours.</summary>
    public int? RefusedWith => Obstacle is null ? _refusal : null;

    public bool IsMatch => Routed is not null && _refusal is null && !_isFallback;

    Endpoint? IEndpointFeature.Endpoint
    {
        get
        {
            // Routing starts by asking.
            RoutingWatch.OnFinished(() => _hasRouted |= !IsErrorPass());
            return _standIn;
        }

        set
        {
            // Error handling routes again, and where that leads is not what was asked.
            Routed = IsErrorPass() ? Routed : value;
            _standIn = value is null ? null
                : StandIn.For(EndAsync, _stopsAtRouting || value.Metadata.Any(ShortCircuit.IsInstanceOfType));
        }
    }

    public static async Task<RouteProbe> SendAsync(TestServer server, RequestPlan plan, ExpectedCall? expected)
    {
        if (server.Services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            throw new NotSupportedException("Route tests cannot stop UseMvc from running the action. Use endpoint routing.");
        }

        // Later middleware may rewrite the URL, so it runs. If it answers in place of the endpoint, routing alone decides.
        var probe = await new RouteProbe(expected, stopsAtRouting: false).RunAsync(server, plan);
        return probe.Routed is null || probe._hasEnded ? probe : await new RouteProbe(expected, true).RunAsync(server, plan);
    }

    private bool IsErrorPass() => _isErrorPass |= _context!.IsReExecuted();

    private async Task<RouteProbe> RunAsync(TestServer server, RequestPlan plan)
    {
        Exception? handled = null;
        using var client = new HttpClient(server.CreateHandler(context =>
        {
            _context = context;
            context.Features.Set<IEndpointFeature>(this);
            context.Features.Set(_trace);
            context.Response.OnStarting(() => Task.FromResult(handled = context.Feature<IExceptionHandlerFeature>()?.Error));
        }));
        using var request = plan.ToMessage();
        try
        {
            using var response = await client.SendAsync(request);
            var status = (int)response.StatusCode;
            if (Routed is null && (!_hasRouted || status == StatusCodes.Status500InternalServerError))
            {
                Obstacle = handled is null
                    ? Explanation.OfObstacle(response, await response.Content.ReadAsStringAsync())
                    : Explanation.OfObstacle(handled);
            }

            _refusal ??= Routed is not null
                ? null
                : status == StatusCodes.Status406NotAcceptable ? status : StatusCodes.Status404NotFound;
        }
        catch (Exception thrown) when (Routed is null)
        {
            Obstacle = Explanation.OfObstacle(thrown);
        }

        return this;
    }

    private async Task EndAsync(HttpContext context)
    {
        if (IsErrorPass())
        {
            return;
        }

        (_hasEnded, _isFallback) = (true, Fallbacks.Include(Routed!, context));
        _refusal = RefusalEndpoints.IsRefusal(Routed!) ? context.Feature<Refusal>()!.Status : null;
        if (_refusal is null && Routed is not RouteEndpoint && Routed!.Metadata.GetMetadata<ActionDescriptor>() is null)
        {
            // A policy's refusal knows its status only by running.
            await Routed.RequestDelegate!(context);
            _refusal = context.Response.StatusCode;
            return;
        }

        if (_expected?.Is(Action) == true && _expected.Compared.Any())
        {
            Arguments = await ArgumentBinder.BindAsync(context, Action!, _expected.Compared);
        }

        // No cache keeps this.
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    // ShortCircuit() is the only way to get the metadata that makes routing run an endpoint at once.
    private sealed class StandIn() : EndpointBuilder, IEndpointConventionBuilder
    {
        public static Endpoint For(RequestDelegate end, bool atOnce)
        {
            var builder = new StandIn { RequestDelegate = end }.AllowAnonymous().DisableRateLimiting();
            _ = atOnce ? builder.ShortCircuit() : builder;
            return builder.Build();
        }

        public void Add(Action<EndpointBuilder> convention) => convention(this);

        public override Endpoint Build() => new(RequestDelegate, new(Metadata), "Route test");
    }
}
