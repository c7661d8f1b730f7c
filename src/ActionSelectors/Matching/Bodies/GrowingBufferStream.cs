using System.Buffers;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.WebUtilities;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// Keeps what it reads: the start in memory that grows as bytes arrive, and the rest in a temporary file.
/// <see cref="FileBufferingReadStream"/> alone rents its whole threshold at once, even for a client that sends nothing.
/// </summary>
internal sealed class GrowingBufferStream(Stream source, int memoryThreshold) : Stream
{
    private byte[] _memory = [];
    private int _inMemory;
    private FileBufferingReadStream? _rest;
    private long _position;
    private bool _hasEnded;
    private bool _isDisposed;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    /// <summary>The bytes that have arrived.</summary>
    public override long Length => _inMemory + (_rest?.Length ?? 0);

    public override long Position
    {
        get => _position;
        set =>
            _position = value <= Length || _hasEnded ? value : throw new NotSupportedException("The body is not read that far.");
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (TryReadKnown(buffer, out var known))
        {
            return known;
        }

        var count = _position < memoryThreshold ? source.Read(buffer[..RoomFor(buffer.Length)]) : Rest().Read(buffer);
        return Advance(buffer[..count], buffer.IsEmpty);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (TryReadKnown(buffer.Span, out var known))
        {
            return known;
        }

        var count = _position < memoryThreshold
            ? await source.ReadAsync(buffer[..RoomFor(buffer.Length)], cancellationToken)
            : await Rest().ReadAsync(buffer, cancellationToken);
        return Advance(buffer.Span[..count], buffer.IsEmpty);
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void Flush() => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        _isDisposed = true;
        _rest?.Dispose();
        Replace([]);
        base.Dispose(disposing);
    }

    private bool TryReadKnown(Span<byte> buffer, out int count)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_position >= _inMemory)
        {
            count = 0;
            return _hasEnded && _position >= Length;
        }

        count = Math.Min(buffer.Length, _inMemory - (int)_position);
        _memory.AsSpan((int)_position, count).CopyTo(buffer);
        _position += count;
        return true;
    }

    private int RoomFor(int wanted) => Math.Min(wanted, memoryThreshold - _inMemory);

    private FileBufferingReadStream Rest()
    {
        _rest ??= new FileBufferingReadStream(source, memoryThreshold: 0);
        if (_rest.Position != _position - _inMemory)
        {
            _rest.Position = _position - _inMemory;
        }

        return _rest;
    }

    private int Advance(ReadOnlySpan<byte> read, bool wantedNone)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (_position < memoryThreshold)
        {
            Append(read);
        }

        _hasEnded |= read.IsEmpty && !wantedNone;
        _position += read.Length;
        return read.Length;
    }

    private void Append(ReadOnlySpan<byte> read)
    {
        // The pool rounds up to a power of two, so the size at least doubles.
        if (_inMemory + read.Length > _memory.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(_inMemory + read.Length);
            _memory.AsSpan(.._inMemory).CopyTo(larger);
            Replace(larger);
        }

        read.CopyTo(_memory.AsSpan(_inMemory));
        _inMemory += read.Length;
    }

    private void Replace(byte[] memory)
    {
        if (_memory.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_memory);
        }

        _memory = memory;
    }
}
