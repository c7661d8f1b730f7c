using ActionSelectors.Common;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Order;
using ActionSelectors.Matching.Refusals;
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
    private readonly ExpectedCall? _expected;
    private readonly Pass _pass;
    private readonly SelectionTrace _trace = new();
    private Endpoint? _standIn;
    private HttpContext? _context;
    private bool _isErrorPass;
    private bool _hasRouted;
    private bool _hasEnded;
    private bool _isFallback;
    private bool _isUnhandled;
    private int? _refusal;
    private Exception? _handledException;
    private MiddlewareAnswer? _answer;

    private RouteProbe(ExpectedCall? expected, Pass pass)
    {
        _expected = expected;
        _pass = pass;
    }

    private enum Pass
    {
        WholePipeline,
        RoutingAlone,
        PastFallbackPolicy,
    }

    public Endpoint? Routed { get; private set; }

    public ControllerActionDescriptor? Action => Routed?.Metadata.GetMetadata<ControllerActionDescriptor>();

    public List<CandidateReport> Reports => _trace.Reports;

    public Dictionary<string, object?> Arguments { get; private set; } = [];

    /// <summary>What kept routing from reaching a result, if anything did.</summary>
    public string? Obstacle { get; private set; }

    /// <summary>The status if routing found nothing, or a refusal of the framework's or ours.</summary>
    public int? RefusedWith => Obstacle is null ? _refusal : null;

    public bool IsMatch => Routed is not null && _refusal is null && !_isFallback && Obstacle is null;

    Endpoint? IEndpointFeature.Endpoint
    {
        get
        {
            // Routing starts by asking.
            RoutingWatch.OnFinished(NoteRouted);
            var needsAnonymous = _pass == Pass.PastFallbackPolicy && _hasRouted && _standIn is null;
            return needsAnonymous ? StandInEndpoints.Anonymous : _standIn;
        }

        set
        {
            // Error handling routes again, and where that leads is not what was asked.
            if (!IsErrorPass())
            {
                Routed = value;
            }

            _standIn = value is null ? null : StandInFor(value);
        }
    }

    public static async Task<RouteProbe> SendAsync(TestServer server, RequestPlan plan, ExpectedCall? expected)
    {
        if (server.Services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            throw new NotSupportedException("Route tests cannot stop UseMvc from running the action. Use endpoint routing.");
        }

        // Later middleware may rewrite the URL or answer the request, so it runs.
        var probe = await RunAsync(Pass.WholePipeline);
        if (probe._answer is not { } answer)
        {
            return probe;
        }

        if (probe.Routed is null)
        {
            return answer.MayBeChallenge ? await RunAsync(Pass.PastFallbackPolicy) : probe;
        }

        // A gate or a cache in front of an action does not change which action the URL maps to.
        var routed = await RunAsync(Pass.RoutingAlone);
        return answer.StopsCaller || (routed.IsMatch && !answer.IsOwnContent) ? routed : probe;

        Task<RouteProbe> RunAsync(Pass pass) => new RouteProbe(expected, pass).RunAsync(server, plan);
    }

    private Endpoint StandInFor(Endpoint routed) =>
        StandInEndpoints.For(EndAsync, _pass == Pass.RoutingAlone || StandInEndpoints.RunsAtOnce(routed));

    private bool IsErrorPass()
    {
        _isErrorPass = _isErrorPass || _context!.IsReExecuted();
        return _isErrorPass;
    }

    private void NoteRouted() => _hasRouted = _hasRouted || !IsErrorPass();

    private void Attach(HttpContext context)
    {
        _context = context;
        context.Features.Set<IEndpointFeature>(this);
        context.Features.Set(_trace);
        context.Response.OnStarting(() =>
        {
            _handledException = context.Feature<IExceptionHandlerFeature>()?.Error;
            _isUnhandled = context.IsUnhandled();
            return Task.CompletedTask;
        });
    }

    private async Task<RouteProbe> RunAsync(TestServer server, RequestPlan plan)
    {
        using var client = new HttpClient(server.CreateHandler(Attach));
        using var request = plan.ToMessage();
        try
        {
            using var response = await client.SendAsync(request);
            if (!_hasEnded)
            {
                Judge(request, response, await response.Content.ReadAsStringAsync());
            }
        }
        catch (Exception thrown) when (Routed is null)
        {
            Obstacle = Explanation.OfObstacle(thrown);
        }

        return this;
    }

    // No endpoint has run, so the answer is either that nothing matches, or some middleware's.
    private void Judge(HttpRequestMessage request, HttpResponseMessage response, string body)
    {
        var status = (int)response.StatusCode;
        if (Routed is null && (!_hasRouted || status == StatusCodes.Status500InternalServerError))
        {
            Obstacle = _handledException is null
                ? Explanation.OfObstacle(response, body)
                : Explanation.OfObstacle(_handledException);
            return;
        }

        var answer = new MiddlewareAnswer(request, response);
        var mayHideMore = answer.MayBeChallenge && _pass == Pass.WholePipeline;
        if (Routed is null && (_isUnhandled || (answer.StopsCaller && !mayHideMore)))
        {
            _refusal = status == StatusCodes.Status406NotAcceptable ? status : StatusCodes.Status404NotFound;
            return;
        }

        _answer = answer;
        Obstacle = Explanation.OfAnswer(status);
    }

    private async Task EndAsync(HttpContext context)
    {
        if (IsErrorPass())
        {
            return;
        }

        _hasEnded = true;
        _isFallback = Fallbacks.Include(Routed!, context);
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

    private sealed class MiddlewareAnswer(HttpRequestMessage request, HttpResponseMessage response)
    {
        public bool StopsCaller { get; } = (int)response.StatusCode is >= 400 and < 500;

        public bool MayBeChallenge { get; } = (int)response.StatusCode is 302 or 401 or 403;

        /// <summary>It is neither the action's response from a cache, nor the answer to a CORS preflight.</summary>
        public bool IsOwnContent { get; } =
            response.IsSuccessStatusCode && response.Headers.Age is null && request.Method != HttpMethod.Options;
    }
}
