using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Connections;

namespace ActionSelectors.Forms;

/// <summary>Why a form cannot be read, in words that hold no text from the request.</summary>
internal sealed partial record FormFault(int StatusCode, string Reason)
{
    // The HResult of an IOException that code raised. One from the disk has an OS error code, and is the server's fault.
    private const int RaisedByCode = unchecked((int)0x80131620);

    public static FormFault Malformed { get; } = BadRequest("The form is malformed or incomplete.");

    public static FormFault UnclosedBracket { get; } = BadRequest("A field's name has a '[' without a ']'.");

    public static FormFault Compressed { get; } =
        BadRequest("The form has a Content-Encoding that the app does not decompress. Send it uncompressed.");

    public static FormFault AlreadyConsumed { get; } =
        BadRequest("The body was read before routing and not kept. Middleware that reads it must call EnableBuffering().");

    public static FormFault Disconnected { get; } = BadRequest("The client disconnected before it had sent the form.");

    public static FormFault TooLarge(FormBudget budget) => new(
        StatusCodes.Status413PayloadTooLarge,
        $"The request body is larger than the limit of {budget.Size} bytes ({budget.SizeSetting}).");

    /// <returns>The fault, or <see langword="null"/> if the client did not cause the exception.</returns>
    public static FormFault? From(Exception exception, FormBudget budget) => exception switch
    {
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => Oversize(exception, budget),
        BadHttpRequestException { StatusCode: StatusCodes.Status408RequestTimeout } =>
            BadRequest("The form arrived more slowly than the server allows (MinRequestBodyDataRate)."),
        OperationCanceledException or ConnectionResetException => Disconnected,

        // The parser's other messages quote the request.
        InvalidDataException when LimitMessage().IsMatch(exception.Message) => BadRequest(exception.Message),

        // In turn: bad syntax, an early end, a charset that .NET refuses, bad Brotli data or a bad content type, a bad header.
        InvalidDataException or IOException { HResult: RaisedByCode } or NotSupportedException or InvalidOperationException
            or FormatException or ArgumentException => Malformed,
        _ => null,
    };

    // A limit that was fixed before routing may be lower than the budget. Only its own message knows it.
    private static FormFault Oversize(Exception exception, FormBudget budget) =>
        exception.Message.Contains($" {budget.Size} ", StringComparison.Ordinal)
            ? TooLarge(budget)
            : new(StatusCodes.Status413PayloadTooLarge, exception.Message);

    private static FormFault BadRequest(string reason) => new(StatusCodes.Status400BadRequest, reason);

    [GeneratedRegex(@"\A(Form|Multipart|Line) [a-z ]+ limit \d+[a-z\d ]* exceeded\.\z|\ALine length limit \d+ exceeded\.\z")]
    private static partial Regex LimitMessage();
}
