using AngleSharp.Io.Dom;

namespace ActionSelectors.Testing;

/// <summary>A file in a file input.</summary>
internal sealed record AttachedFile(string Name, string Type, byte[] Content) : IFile
{
    public int Length => Content.Length;

    public Stream Body => new MemoryStream(Content, writable: false);

    public DateTime LastModified => DateTime.UnixEpoch;

    public bool IsClosed => false;

    public IBlob Slice(int start = 0, int end = int.MaxValue, string? contentType = null) =>
        new AttachedFile(Name, contentType ?? "", Content[start..Math.Min(end, Length)]);

    public void Close()
    {
    }

    public void Dispose()
    {
    }
}
