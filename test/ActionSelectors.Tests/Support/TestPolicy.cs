using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Tests.Support;

/// <summary>A matcher policy of the app's own.</summary>
public sealed class TestPolicy(int order, Action<HttpContext, CandidateSet> apply) : MatcherPolicy, IEndpointSelectorPolicy
{
    public override int Order => order;

    public Func<Endpoint, bool> AppliesTo { get; init; } = _ => true;

    public static List<int> Valid(CandidateSet set) => [.. Enumerable.Range(0, set.Count).Where(set.IsValidCandidate)];

    public static Endpoint Answer(int status) =>
        new(context => Results.StatusCode(status).ExecuteAsync(context), null, $"{status}");

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(AppliesTo);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        apply(httpContext, candidates);
        return Task.CompletedTask;
    }
}
