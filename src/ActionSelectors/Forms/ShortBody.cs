using System.Buffers;
using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Forms;

/// <summary>
/// Lends the parser a short body in one piece. Otherwise the server wraps the buffered stream in a new pipe, which is
/// the largest cost of selecting by a small form.
/// </summary>
internal sealed class ShortBody(HttpContext context, byte[] rented, int length) : IRequestBodyPipeFeature, IDisposable
{
    private const int Capacity = 4096;

    private readonly IRequestBodyPipeFeature? _replaced = context.Feature<IRequestBodyPipeFeature>();

    public PipeReader Reader { get; } = PipeReader.Create(new ReadOnlySequence<byte>(rented, 0, length));

    /// <returns>The loan, or <see langword="null"/> if the body is not short. Either way the body is left at its start.</returns>
    public static async ValueTask<ShortBody?> LendAsync(HttpContext context)
    {
        if (context.Request.ContentLength is not (> 0 and < Capacity))
        {
            return null;
        }

        // An inflated body can be longer than its declared length.
        var (body, rented) = (context.Request.Body, ArrayPool<byte>.Shared.Rent(Capacity));
        var length = await body.ReadAtLeastAsync(rented, Capacity, throwOnEndOfStream: false);
        body.Position = 0;
        if (length >= Capacity)
        {
            ArrayPool<byte>.Shared.Return(rented);
            return null;
        }

        var loan = new ShortBody(context, rented, length);
        context.Features[typeof(IRequestBodyPipeFeature)] = loan;
        return loan;
    }

    public void Dispose()
    {
        context.Features[typeof(IRequestBodyPipeFeature)] = _replaced;
        ArrayPool<byte>.Shared.Return(rented);
    }
}
