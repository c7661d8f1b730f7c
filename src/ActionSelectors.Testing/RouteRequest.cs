using System.Linq.Expressions;
using Microsoft.AspNetCore.TestHost;

namespace ActionSelectors.Testing;

/// <summary>
/// A request whose routing is tested. Each method that changes it returns a copy. The assertions run the app's middleware,
/// and no action or filter. They all fail if the request does not get through routing.
/// </summary>
public sealed class RouteRequest
{
    private readonly TestServer _server;
    private readonly RequestPlan _plan;

    internal RouteRequest(TestServer server, RequestPlan plan)
    {
        _server = server;
        _plan = plan;
    }

    /// <summary>Makes it a POST with a URL-encoded form.</summary>
    /// <param name="form">The form's fields, which may be none.</param>
    /// <returns>The changed request.</returns>
    public RouteRequest Post(params (string Name, string Value)[] form)
    {
        ArgumentNullException.ThrowIfNull(form);
        var fields = Array.ConvertAll(form, field => KeyValuePair.Create(field.Name, field.Value));
        return new(_server, _plan.Posting(() => new FormUrlEncodedContent(fields)));
    }

    /// <summary>Makes it a POST with a JSON body.</summary>
    /// <param name="json">The body, which is sent as it is.</param>
    /// <returns>The changed request.</returns>
    public RouteRequest PostJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new(_server, _plan.Posting(() => new StringContent(json, null, "application/json")));
    }

    /// <summary>Sets the HTTP method. A body stays.</summary>
    /// <param name="method">The method.</param>
    /// <returns>The changed request.</returns>
    public RouteRequest WithMethod(HttpMethod method)
    {
        ArgumentNullException.ThrowIfNull(method);
        return new(_server, _plan with { Method = method });
    }

    /// <summary>Adds a header. <c>Content-Type</c> replaces the body's.</summary>
    /// <param name="name">The header's name.</param>
    /// <param name="value">Its value.</param>
    /// <returns>The changed request.</returns>
    public RouteRequest WithHeader(string name, string value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(value);
        return new(_server, _plan with { Headers = [.. _plan.Headers, (name, value)] });
    }

    /// <summary>Adds a cookie.</summary>
    /// <param name="name">The cookie's name.</param>
    /// <param name="value">Its value, unescaped.</param>
    /// <returns>The changed request.</returns>
    public RouteRequest WithCookie(string name, string value)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return WithHeader("Cookie", $"{name}={Uri.EscapeDataString(value)}");
    }

    /// <summary>
    /// Asserts that the request reaches exactly this overload, and binds these values to its simple parameters and
    /// collections of them. Other arguments are not compared, nor is <see cref="RouteArg.Any{T}"/>.
    /// </summary>
    /// <typeparam name="TController">The controller.</typeparam>
    /// <param name="action">A call of the action. It is never made.</param>
    /// <returns>A task that fails with a <see cref="RouteAssertionException"/> if the request goes elsewhere.</returns>
    public async Task ShouldMapTo<TController>(Expression<Action<TController>> action)
    {
        ArgumentNullException.ThrowIfNull(action);
        var expected = new ExpectedCall(typeof(TController), action);
        var outcome = await RouteProbe.SendAsync(_server, _plan, expected);
        var matched = MatchOf(outcome, expected.Name, expected.Is);
        if (expected.Differences(matched.Arguments).ToList() is { Count: > 0 } differences)
        {
            throw Failure(expected.Name, $"it does so with other arguments: {string.Join("; ", differences)}.");
        }
    }

    /// <summary>Asserts that the request reaches the endpoint of this name, such as a minimal API handler.</summary>
    /// <param name="endpointName">The name given with <c>WithName</c> or a route attribute.</param>
    /// <returns>A task that fails with a <see cref="RouteAssertionException"/> if the request goes elsewhere.</returns>
    public async Task ShouldMapTo(string endpointName)
    {
        ArgumentException.ThrowIfNullOrEmpty(endpointName);
        var outcome = await RouteProbe.SendAsync(_server, _plan, null);
        MatchOf(outcome, endpointName, each => each.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName == endpointName);
    }

    /// <summary>
    /// Asserts that no action, page or handler runs: the request is refused, not found or left to <c>MapFallback</c>.
    /// </summary>
    /// <returns>A task that fails with a <see cref="RouteAssertionException"/> if one would run.</returns>
    public async Task ShouldNotMatch()
    {
        var outcome = await RouteProbe.SendAsync(_server, _plan, null);
        if (outcome is not (RouteOutcome.Refused or RouteOutcome.Matched { IsFallback: true }))
        {
            throw Failure("nothing", Explanation.OfOutcome(outcome));
        }
    }

    /// <summary>Asserts that routing refuses the request, as it would for a caller who may use the actions.</summary>
    /// <param name="statusCode">The status, such as 400 for a tie, 405 for a wrong method or 404 if nothing is found.</param>
    /// <returns>A task that fails with a <see cref="RouteAssertionException"/> if the request fares otherwise.</returns>
    public async Task ShouldBeRefused(int statusCode)
    {
        var outcome = await RouteProbe.SendAsync(_server, _plan, null);
        if (outcome is not RouteOutcome.Refused refused || refused.Status != statusCode)
        {
            throw Failure($"a refusal with {statusCode}", Explanation.OfOutcome(outcome));
        }
    }

    private RouteOutcome.Matched MatchOf(RouteOutcome outcome, string name, Func<Endpoint, bool> isExpected) => outcome switch
    {
        RouteOutcome.Matched matched when isExpected(matched.Endpoint) => matched,
        RouteOutcome.Matched or RouteOutcome.Refused => throw Failure(
            name, $"{Explanation.OfOutcome(outcome)}\n{Explanation.OfLoss(name, isExpected, outcome.Reports, _server.Services)}"),
        _ => throw Failure(name, Explanation.OfOutcome(outcome)),
    };

    private RouteAssertionException Failure(string expected, string actual) =>
        new($"Expected {_plan.Method} {_plan.Url} to map to {expected}, but {actual}");
}
