using Microsoft.Extensions.Primitives;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Enumerates a form's field names and then its file names, without allocating for the framework's own form.</summary>
internal struct FormKeys(IFormCollection form)
{
    private readonly IEnumerator<KeyValuePair<string, StringValues>>? _custom = form is FormCollection
        ? null
        : form.GetEnumerator();
    private FormCollection.Enumerator _fields = form is FormCollection own ? own.GetEnumerator() : default;
    private int _nextFile;

    public string Current { get; private set; } = "";

    public readonly FormKeys GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_custom is null && _fields.MoveNext())
        {
            Current = _fields.Current.Key;
            return true;
        }

        if (_custom is not null && _custom.MoveNext())
        {
            Current = _custom.Current.Key;
            return true;
        }

        if (_nextFile < form.Files.Count)
        {
            Current = form.Files[_nextFile++].Name;
            return true;
        }

        return false;
    }
}
