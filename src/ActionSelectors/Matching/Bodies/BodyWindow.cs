using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// Shows a parser the part of a body that it has not consumed, in one piece. Parsers scan an unfinished value again after
/// each read, so each read at least doubles what is left over. That keeps the whole linear.
/// </summary>
internal sealed class BodyWindow(Stream body) : PipeReader, IRequestBodyPipeFeature, IDisposable
{
    // A client that stalls in a small body holds only the first size.
    private const int FirstSize = 4 * 1024;
    private const int UsualSize = 16 * 1024;

    private byte[] _bytes = [];
    private int _start;
    private int _end;

    public PipeReader Reader => this;

    public bool IsLast { get; private set; }

    public Span<byte> Bytes => _bytes.AsSpan(_start.._end);

    public void Consume(int count) => _start += count;

    public void Truncate(int length) => _end = _start + length;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        MakeRoom();
        while (!IsLast && _end < _bytes.Length)
        {
            var count = await body.ReadAsync(_bytes.AsMemory(_end), cancellationToken);
            _end += count;
            IsLast = count == 0;
        }

        return new ReadResult(new ReadOnlySequence<byte>(_bytes, 0, _end), isCanceled: false, IsLast);
    }

    public override void AdvanceTo(SequencePosition consumed) => _start = consumed.GetInteger();

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) => AdvanceTo(consumed);

    public override bool TryRead(out ReadResult result)
    {
        result = default;
        return false;
    }

    public override void CancelPendingRead() => throw new NotSupportedException();

    public override void Complete(Exception? exception = null) => Dispose();

    public void Dispose() => Replace([]);

    private void MakeRoom()
    {
        var left = _end - _start;
        var size = Math.Max(_bytes.Length == 0 ? FirstSize : UsualSize, 2L * left);
        if (size > Array.MaxLength)
        {
            throw new InvalidDataException("One value is too long to hold.");
        }

        var target = size <= _bytes.Length ? _bytes : ArrayPool<byte>.Shared.Rent((int)size);
        Bytes.CopyTo(target);
        Replace(target);
        _end = left;
    }

    private void Replace(byte[] bytes)
    {
        if (_bytes != bytes && _bytes.Length > 0)
        {
            ArrayPool<byte>.Shared.Return(_bytes);
        }

        _bytes = bytes;
        _start = 0;
        _end = 0;
    }
}
