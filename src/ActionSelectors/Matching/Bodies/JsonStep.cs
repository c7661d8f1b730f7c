namespace ActionSelectors.Matching.Bodies;

/// <summary>One step of a path into a JSON body. The analyzers compile this file too.</summary>
/// <param name="name">The property's name, or the element's index.</param>
/// <param name="isIndex">Whether it fits an array's element alone. A name of digits fits a property too.</param>
internal readonly struct JsonStep(string name, bool isIndex)
{
    public string Name => name;

    public bool IsIndex => isIndex;

    /// <summary>Whether this fits wherever <paramref name="other"/> does.</summary>
    public bool Covers(JsonStep other) =>
        name.Equals(other.Name, StringComparison.OrdinalIgnoreCase) && (other.IsIndex || !isIndex);
}
