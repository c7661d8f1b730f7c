using System.Runtime.CompilerServices;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>Makes the endpoints that answer in place of actions, on their route.</summary>
/// <remarks>
/// <c>AuthorizationPolicyCache</c> keeps every endpoint that it has seen, so they are reused and hold nothing of a request.
/// They are looked up by their metadata, since a client can combine the actions in any number of ways.
/// </remarks>
internal static class StandIns
{
    private static readonly ConditionalWeakTable<Endpoint, List<Endpoint>> ByAction = [];

    public static Endpoint For(Endpoint action, string name, IEnumerable<object?> metadata, RequestDelegate answer)
    {
        var route = action.Metadata.GetMetadata<IRouteDiagnosticsMetadata>();
        var all = metadata.Append(route).OfType<object>().ToList();
        var known = ByAction.GetOrCreateValue(action);
        lock (known)
        {
            var endpoint = known.Find(each => each.DisplayName == name && HasMetadata(each, all));
            if (endpoint is null)
            {
                endpoint = action.CopyWith(answer, new(all), name);
                known.Add(endpoint);
            }

            return endpoint;
        }
    }

    private static bool HasMetadata(Endpoint endpoint, List<object> metadata) =>
        endpoint.Metadata.SequenceEqual(metadata, ReferenceEqualityComparer.Instance);
}
