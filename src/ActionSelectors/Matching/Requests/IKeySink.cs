namespace ActionSelectors.Matching.Requests;

/// <summary>Takes the names that a request carries, each with its first value.</summary>
internal interface IKeySink
{
    void Add(ReadOnlySpan<char> name, ReadOnlySpan<char> value);
}
