namespace ActionSelectors.Matching.Requests;

/// <summary>The ways of sending a name that its binder understands.</summary>
[Flags]
internal enum Spellings
{
    None = 0,

    /// <summary><c>name=1</c></summary>
    Text = 1,

    /// <summary>An uploaded file of that name.</summary>
    File = 2,

    /// <summary>An uploaded file of any name.</summary>
    AnyFile = 4,

    /// <summary><c>name[0]=1</c></summary>
    Indexed = 8,

    /// <summary><c>name.index=a&amp;name[a]=1</c></summary>
    Keyed = 16,

    /// <summary><c>[0]=1</c>, when nothing else starts with the name.</summary>
    Unnamed = 32,

    /// <summary>jQuery's <c>order[kind]</c> for <c>order.kind</c> and <c>ids[]</c> for <c>ids</c>, in a form.</summary>
    JQueryForm = 64,

    /// <summary>The same in the query string.</summary>
    JQueryQuery = 128,
}
