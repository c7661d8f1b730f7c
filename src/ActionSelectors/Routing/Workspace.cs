using ActionSelectors.Matching.Cors;
using ActionSelectors.Matching.Ranking;
using Microsoft.AspNetCore.Routing.Matching;

namespace ActionSelectors.Routing;

/// <summary>The lists that one request's selection works in. They are reused, so that choosing allocates nothing.</summary>
internal sealed class Workspace
{
    [ThreadStatic]
    private static Workspace? _idle;

    private Workspace() => Input = new PolicyInput(Candidates);

    public CandidateList Candidates { get; } = new();

    public PolicyInput Input { get; }

    public PolicyFeatures Features { get; } = new();

    public HttpContext Context => Candidates.Request.Context;

    public static Workspace Rent(HttpRequest request)
    {
        var workspace = _idle ?? new Workspace();
        _idle = null;
        workspace.Candidates.Reset(request);
        workspace.Candidates.SeesAllRoutes = true;
        workspace.Candidates.FilterByMethod(request.Method, Preflight.AnnouncedMethod(request));
        return workspace;
    }

    public void Return()
    {
        Candidates.Reset(null);
        Input.Clear();
        Features.Clear();
        _idle = this;
    }

    /// <summary>Calls the policies on what <see cref="Input"/> lists.</summary>
    public ValueTask<PolicyCall> CallAsync(IEndpointSelectorPolicy[] policies)
    {
        var call = new PolicyCall(Context, Input.Items);
        Input.Clear();
        Features.SwitchTo(call, Context.Features);
        return call.RunAsync(policies);
    }
}
