using System.Runtime.CompilerServices;

namespace ActionSelectors.Routing;

/// <summary>
/// Keeps a value for each list of endpoints. It is a tree with one level for each endpoint of a list, so that it keeps nothing
/// of endpoints that a data source has replaced.
/// </summary>
internal sealed class EndpointListCache<T>
    where T : class
{
    private ConditionalWeakTable<Endpoint, EndpointListCache<T>>? _next;

    /// <summary>The value for the list that leads here.</summary>
    public T? Value { get; set; }

    public EndpointListCache<T> Then(Endpoint endpoint) =>
        LazyInitializer.EnsureInitialized(ref _next, static () => []).GetValue(endpoint, static _ => new());

    public T GetOrAdd(IReadOnlyList<Endpoint> endpoints, Func<IReadOnlyList<Endpoint>, T> create)
    {
        var entry = this;
        for (var i = 0; i < endpoints.Count; i++)
        {
            entry = entry.Then(endpoints[i]);
        }

        return entry.Value ??= create(endpoints);
    }
}
