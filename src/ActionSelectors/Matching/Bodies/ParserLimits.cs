using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace ActionSelectors.Matching.Bodies;

/// <summary><see cref="FormOptions"/> as a value, so that limits can be compared and combined. Null means not set.</summary>
internal sealed record ParserLimits(
    bool? BufferBody = null,
    int? MemoryBufferThreshold = null,
    long? BufferBodyLengthLimit = null,
    int? ValueCountLimit = null,
    int? KeyLengthLimit = null,
    int? ValueLengthLimit = null,
    int? MultipartBoundaryLengthLimit = null,
    int? MultipartHeadersCountLimit = null,
    int? MultipartHeadersLengthLimit = null,
    long? MultipartBodyLengthLimit = null) : IFormOptionsMetadata
{
    public static ParserLimits Of(FormOptions options) => new(
        options.BufferBody,
        options.MemoryBufferThreshold,
        options.BufferBodyLengthLimit,
        options.ValueCountLimit,
        options.KeyLengthLimit,
        options.ValueLengthLimit,
        options.MultipartBoundaryLengthLimit,
        options.MultipartHeadersCountLimit,
        options.MultipartHeadersLengthLimit,
        options.MultipartBodyLengthLimit);

    /// <summary>These limits, with each that <paramref name="later"/> sets taken from there.</summary>
    public ParserLimits With(IFormOptionsMetadata later) => new(
        later.BufferBody ?? BufferBody,
        later.MemoryBufferThreshold ?? MemoryBufferThreshold,
        later.BufferBodyLengthLimit ?? BufferBodyLengthLimit,
        later.ValueCountLimit ?? ValueCountLimit,
        later.KeyLengthLimit ?? KeyLengthLimit,
        later.ValueLengthLimit ?? ValueLengthLimit,
        later.MultipartBoundaryLengthLimit ?? MultipartBoundaryLengthLimit,
        later.MultipartHeadersCountLimit ?? MultipartHeadersCountLimit,
        later.MultipartHeadersLengthLimit ?? MultipartHeadersLengthLimit,
        later.MultipartBodyLengthLimit ?? MultipartBodyLengthLimit);

    /// <summary>Limits that admit whatever either admits, and keep no more in memory than both.</summary>
    public ParserLimits Widen(ParserLimits other) => this with
    {
        MemoryBufferThreshold = new[] { MemoryBufferThreshold, other.MemoryBufferThreshold }.Min(),
        ValueCountLimit = Max(ValueCountLimit, other.ValueCountLimit),
        KeyLengthLimit = Max(KeyLengthLimit, other.KeyLengthLimit),
        ValueLengthLimit = Max(ValueLengthLimit, other.ValueLengthLimit),
        MultipartBoundaryLengthLimit = Max(MultipartBoundaryLengthLimit, other.MultipartBoundaryLengthLimit),
        MultipartHeadersCountLimit = Max(MultipartHeadersCountLimit, other.MultipartHeadersCountLimit),
        MultipartHeadersLengthLimit = Max(MultipartHeadersLengthLimit, other.MultipartHeadersLengthLimit),
        MultipartBodyLengthLimit = Max(MultipartBodyLengthLimit, other.MultipartBodyLengthLimit),
    };

    public FormOptions ToOptions() => new()
    {
        BufferBody = BufferBody.GetValueOrDefault(),
        MemoryBufferThreshold = MemoryBufferThreshold.GetValueOrDefault(),
        BufferBodyLengthLimit = BufferBodyLengthLimit.GetValueOrDefault(),
        ValueCountLimit = ValueCountLimit.GetValueOrDefault(),
        KeyLengthLimit = KeyLengthLimit.GetValueOrDefault(),
        ValueLengthLimit = ValueLengthLimit.GetValueOrDefault(),
        MultipartBoundaryLengthLimit = MultipartBoundaryLengthLimit.GetValueOrDefault(),
        MultipartHeadersCountLimit = MultipartHeadersCountLimit.GetValueOrDefault(),
        MultipartHeadersLengthLimit = MultipartHeadersLengthLimit.GetValueOrDefault(),
        MultipartBodyLengthLimit = MultipartBodyLengthLimit.GetValueOrDefault(),
    };

    private static T? Max<T>(T? left, T? right)
        where T : struct => Nullable.Compare(left, right) >= 0 ? left : right;
}
