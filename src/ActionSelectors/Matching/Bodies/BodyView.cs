namespace ActionSelectors.Matching.Bodies;

/// <summary>A stream over a <see cref="BodyBuffer"/> with a position of its own. Disposing it leaves the buffer open.</summary>
internal sealed class BodyView(BodyBuffer buffer, bool canSeek = true) : Stream
{
    private long _position;

    public BodyBuffer Buffer => buffer;

    public override bool CanRead => true;

    public override bool CanSeek => canSeek;

    public override bool CanWrite => false;

    public override long Length => canSeek ? buffer.Length : throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            _position = canSeek ? value : throw new NotSupportedException();
        }
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => _position + offset,
            _ => Length + offset,
        };
        return Position;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> destination) => buffer.Read(this, destination);

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override ValueTask<int> ReadAsync(Memory<byte> destination, CancellationToken cancellationToken = default) =>
        buffer.ReadAsync(this, destination, cancellationToken);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public int Advance(int count)
    {
        _position += count;
        return count;
    }
}
