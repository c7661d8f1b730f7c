using System.Collections;
using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Handlers;

/// <summary>A request's own headers, where the indexer also answers for the clicks. Changes go to the request's.</summary>
internal sealed class HeadersWithClicks(IHeaderDictionary sent, (string Header, string? Text)[] clicks) : IHeaderDictionary
{
    public long? ContentLength { get => sent.ContentLength; set => sent.ContentLength = value; }

    public ICollection<string> Keys => sent.Keys;

    public ICollection<StringValues> Values => sent.Values;

    public int Count => sent.Count;

    public bool IsReadOnly => sent.IsReadOnly;

    public StringValues this[string key]
    {
        get
        {
            var click = Array.Find(clicks, each => each.Header == key);
            return click.Header is null ? sent[key] : click.Text;
        }

        set => sent[key] = value;
    }

    public void Add(string key, StringValues value) => sent.Add(KeyValuePair.Create(key, value));

    public void Add(KeyValuePair<string, StringValues> item) => sent.Add(item);

    public void Clear() => sent.Clear();

    public bool Contains(KeyValuePair<string, StringValues> item) => sent.Contains(item);

    public bool ContainsKey(string key) => sent.ContainsKey(key);

    public void CopyTo(KeyValuePair<string, StringValues>[] array, int arrayIndex) => sent.CopyTo(array, arrayIndex);

    public bool Remove(string key) => sent.Remove(key);

    public bool Remove(KeyValuePair<string, StringValues> item) => sent.Remove(item);

    public bool TryGetValue(string key, out StringValues value) => sent.TryGetValue(key, out value);

    public IEnumerator<KeyValuePair<string, StringValues>> GetEnumerator() => sent.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
