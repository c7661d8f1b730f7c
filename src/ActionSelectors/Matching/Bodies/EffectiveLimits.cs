using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Timeouts;

namespace ActionSelectors.Matching.Bodies;

/// <summary>The limits under which one request's body is read.</summary>
/// <param name="Size">The most bytes that the body may have, once inflated.</param>
/// <param name="SizeSetting">The setting that <paramref name="Size"/> comes from, for the refusal to name.</param>
/// <param name="Form">The form parser's limits. Equal limits are the same instance.</param>
/// <param name="IsAppDefault">Whether the endpoint leaves the form parser's limits to the app.</param>
/// <param name="Json">What the app's JSON binding accepts.</param>
/// <param name="Timeout">The request timeout, if there is one.</param>
internal readonly record struct EffectiveLimits(
    long Size, string SizeSetting, FormOptions Form, bool IsAppDefault, JsonSettings Json, RequestTimeoutPolicy? Timeout)
{
    /// <summary>What the server lets through of a body of unknown length, since a later reader may be allowed more.</summary>
    public long? ServerSize { get; init; }
}
