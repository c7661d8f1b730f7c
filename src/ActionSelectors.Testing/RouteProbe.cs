using ActionSelectors.Common;
using ActionSelectors.Matching;
using ActionSelectors.Matching.Cors;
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
    private Endpoint? _routed;
    private Endpoint? _standIn;
    private HttpContext? _context;
    private bool _isErrorPass;
    private bool _hasRouted;
    private bool _isUnhandled;
    private Exception? _handledException;
    private RouteOutcome? _atEndpoint;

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
                _routed = value;
            }

            _standIn = value is null ? null : StandInFor(value);
        }
    }

    public static async Task<RouteOutcome> SendAsync(TestServer server, RequestPlan plan, ExpectedCall? expected)
    {
        if (server.Services.GetService<IOptions<MvcOptions>>()?.Value.EnableEndpointRouting == false)
        {
            throw new NotSupportedException("Route tests cannot stop UseMvc from running the action. Use endpoint routing.");
        }

        // Later middleware may rewrite the URL or answer the request, so it runs.
        var outcome = await RunAsync(Pass.WholePipeline);
        if (outcome is not RouteOutcome.Served { Answer: var answer } served)
        {
            return outcome;
        }

        if (!served.HasEndpoint)
        {
            return answer.MayBeChallenge ? await RunAsync(Pass.PastFallbackPolicy) : served;
        }

        // A gate or a cache in front of an action does not change which action the URL maps to.
        var routed = await RunAsync(Pass.RoutingAlone);
        var isForAction = answer.StandsForAction && routed is RouteOutcome.Matched { IsFallback: false };
        return answer.StopsCaller || isForAction ? routed : served;

        async Task<RouteOutcome> RunAsync(Pass pass)
        {
            var probe = new RouteProbe(expected, pass);
            return await probe.RunAsync(server, plan) with { Reports = probe._trace.Reports };
        }
    }

    private Endpoint StandInFor(Endpoint routed) =>
        StandInEndpoints.For(EndAsync, _pass == Pass.RoutingAlone || StandInEndpoints.RunsAtOnce(routed));

    private bool IsErrorPass()
    {
        _isErrorPass = _isErrorPass || _context!.IsReExecuted();
        return _isErrorPass;
    }

    private void NoteRouted() => _hasRouted = _hasRouted || !IsErrorPass();

    private void Attach(HttpContext context, RequestPlan plan)
    {
        plan.RestoreHeaders(context.Request.Headers);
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

    private async Task<RouteOutcome> RunAsync(TestServer server, RequestPlan plan)
    {
        using var client = new HttpClient(server.CreateHandler(context => Attach(context, plan)));
        using var request = plan.ToMessage();
        try
        {
            using var response = await client.SendAsync(request);
            return _atEndpoint ?? OutcomeOf(new MiddlewareAnswer(request, response, await response.Content.ReadAsStringAsync()));
        }
        catch (Exception thrown) when (_routed is null)
        {
            return Failure(thrown);
        }
    }

    private static RouteOutcome.Failed Failure(Exception exception) => new($"{exception.GetType().Name}: {exception.Message}");

    // No endpoint has run, so the answer is either that nothing matches, or some middleware's.
    private RouteOutcome OutcomeOf(MiddlewareAnswer answer)
    {
        if (_routed is not null)
        {
            return new RouteOutcome.Served(answer, HasEndpoint: true);
        }

        if (!_hasRouted || answer.Status == StatusCodes.Status500InternalServerError)
        {
            return _handledException is null
                ? new($"middleware answered {answer.Status}{answer.Cause}")
                : Failure(_handledException);
        }

        var mayHideMore = answer.MayBeChallenge && _pass == Pass.WholePipeline;
        if (_isUnhandled || (answer.StopsCaller && !mayHideMore))
        {
            var isUnacceptable = answer.Status == StatusCodes.Status406NotAcceptable;
            return new RouteOutcome.Refused(isUnacceptable ? answer.Status : StatusCodes.Status404NotFound, By: null);
        }

        return new RouteOutcome.Served(answer, HasEndpoint: false);
    }

    private async Task EndAsync(HttpContext context)
    {
        if (!IsErrorPass())
        {
            // No cache keeps this.
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            _atEndpoint = await OutcomeOfAsync(_routed!, context);
        }
    }

    private async Task<RouteOutcome> OutcomeOfAsync(Endpoint routed, HttpContext context)
    {
        if (RefusalEndpoints.IsRefusal(routed))
        {
            var refusal = context.Feature<Refusal>()!;
            return refusal.Failure is { } failure
                ? Failure(failure.SourceException)
                : new RouteOutcome.Refused(refusal.Status, routed);
        }

        var action = routed.Metadata.GetMetadata<ActionDescriptor>();
        if (PreflightEndpoints.IsPreflight(routed) || (routed is not RouteEndpoint && action is null))
        {
            // A policy's refusal knows its status only by running.
            await routed.RequestDelegate!(context);
            return new RouteOutcome.Refused(context.Response.StatusCode, routed);
        }

        Dictionary<string, object?> arguments = [];
        if (action is ControllerActionDescriptor chosen && _expected?.Is(chosen) == true && _expected.Compared.Any())
        {
            arguments = await ArgumentBinder.BindAsync(context, chosen, _expected.Compared);
        }

        return new RouteOutcome.Matched(routed, Fallbacks.Include(routed, context), arguments);
    }
}
