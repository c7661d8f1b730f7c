using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Presents an action as an endpoint, which is what the rest of selection reads.</summary>
internal static class ActionEndpoint
{
    private static readonly ConditionalWeakTable<ActionDescriptor, Endpoint> Endpoints = [];

    public static Endpoint For(ActionDescriptor action) => Endpoints.GetValue(action, Create);

    private static Endpoint Create(ActionDescriptor action)
    {
        IEnumerable<object> metadata =
            [.. action.EndpointMetadata ?? [], action, .. action.ActionConstraints?.OfType<ISelector>() ?? []];
        return new Endpoint(null, new(metadata.Distinct(ReferenceEqualityComparer.Instance)!), action.DisplayName);
    }
}
