using System.Collections.Concurrent;

namespace ActionSelectors.Diagnostics.Cures;

/// <summary>Remembers the names that a warning has been given for. A client or a list can make up any number of them.</summary>
internal sealed class ReportedNames
{
    private const int MaxForPlace = 50;

    private readonly ConcurrentDictionary<string, HashSet<string>> _byPlace = [];

    /// <summary>Whether the name has yet to be reported for that action or view, and there is room for it.</summary>
    public bool IsNew(string place, string name)
    {
        var names = NamesAt(place);
        lock (names)
        {
            return names.Count < MaxForPlace && !names.Contains(name);
        }
    }

    public bool TryAdd(string place, string name)
    {
        var names = NamesAt(place);
        lock (names)
        {
            return names.Count < MaxForPlace && names.Add(name);
        }
    }

    private HashSet<string> NamesAt(string place) => _byPlace.GetOrAdd(place, static _ => new(StringComparer.OrdinalIgnoreCase));
}
