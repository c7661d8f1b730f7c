using System.Text.Json;
using System.Text.RegularExpressions;
using ActionSelectors.Common;
using Microsoft.AspNetCore.Connections;

namespace ActionSelectors.Matching.Bodies;

/// <summary>Why a body cannot be read, in words that hold no text from the request.</summary>
/// <param name="StatusCode">The status of the refusal.</param>
/// <param name="Reason">The cause, and the cure if there is one.</param>
/// <param name="IsLimit">Whether another read, under wider limits, could succeed.</param>
internal sealed partial record BodyError(int StatusCode, string Reason, bool IsLimit = false)
{
    // The HResult of an IOException that code raised. One from the disk has an OS error code, and is the server's error.
    private const int RaisedByCode = unchecked((int)0x80131620);

    public static BodyError UnclosedBracket { get; } = BadRequest("A field's name has a '[' without a ']'.");

    public static BodyError AlreadyConsumed { get; } =
        BadRequest("The body was read before routing and not kept. Middleware that reads it must call EnableBuffering().");

    /// <summary>The app's own answer to this error.</summary>
    public RequestDelegate? Writer { get; private init; }

    public static BodyError Compressed(string body) =>
        BadRequest($"The {body} has a Content-Encoding that the app does not decompress. Send it uncompressed.");

    public static BodyError Repeated(string path) => BadRequest($"The JSON property '{path}' appears twice.");

    public static BodyError TooLarge(EffectiveLimits limits) => new(
        StatusCodes.Status413PayloadTooLarge,
        $"The request body is larger than the limit of {limits.Size} bytes ({limits.SizeSetting}).",
        IsLimit: true);

    public static BodyError TimedOut(EffectiveLimits limits, string body) => new(
        limits.Timeout!.TimeoutStatusCode ?? StatusCodes.Status504GatewayTimeout,
        $"The {body} did not arrive within {(long)limits.Timeout.Timeout!.Value.TotalMilliseconds} ms (RequestTimeout).")
    {
        Writer = limits.Timeout.WriteTimeoutResponse,
    };

    public static bool IsDisconnect(Exception exception) => exception is OperationCanceledException or ConnectionResetException;

    /// <returns>The error, or <see langword="null"/> if the client did not cause the exception.</returns>
    public static BodyError? From(Exception exception, EffectiveLimits limits, string body) => exception switch
    {
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => Oversize(exception, limits),
        BadHttpRequestException { StatusCode: StatusCodes.Status408RequestTimeout } =>
            BadRequest($"The {body} arrived more slowly than the server allows (MinRequestBodyDataRate)."),
        _ when IsDisconnect(exception) => BadRequest($"The client disconnected before it had sent the {body}."),

        // The parsers' other messages quote the request.
        InvalidDataException when LimitMessage().IsMatch(exception.Message) =>
            BadRequest(exception.Message) with { IsLimit = true },
        JsonException json => BadRequest(
            $"The {body} is malformed, or nested deeper than {limits.Json.Reader.MaxDepth} levels, "
                + $"at line {json.LineNumber + 1}."),

        // In turn: bad syntax, an early end, a charset that .NET refuses, bad Brotli data or a bad content type, a bad header.
        InvalidDataException or IOException { HResult: RaisedByCode } or NotSupportedException or InvalidOperationException
            or FormatException or ArgumentException => BadRequest($"The {body} is malformed or incomplete."),
        _ => null,
    };

    // A limit that was fixed before routing may be lower than these. Only its own message knows it.
    private static BodyError Oversize(Exception exception, EffectiveLimits limits) =>
        exception.Message.Contains($" {limits.Size} ", StringComparison.Ordinal)
            ? TooLarge(limits)
            : new(StatusCodes.Status413PayloadTooLarge, exception.Message);

    private static BodyError BadRequest(string reason) => new(StatusCodes.Status400BadRequest, reason);

    [GeneratedRegex(ForeignNames.LimitMessagePattern)]
    private static partial Regex LimitMessage();
}
