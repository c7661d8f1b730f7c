using System.IO.Pipelines;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// The form that routing parsed, as the rest of the pipeline finds it. If middleware replaces the body before anything has
/// asked for the form, the new body is parsed, as it would be had routing read nothing.
/// </summary>
/// <param name="parser">Has the parsed form, and the chosen action's limits.</param>
/// <param name="request">The request, whose body is the one that was parsed.</param>
internal sealed class HandedForm(IFormFeature parser, HttpRequest request) : IFormFeature
{
    private static readonly StreamPipeReaderOptions LeaveOpen = new(leaveOpen: true);

    // Null once the form has been asked for. From then on it stays, as FormFeature's does.
    private Stream? _parsedBody = request.Body;

    public bool HasFormContentType => IsStale ? new FormFeature(request).HasFormContentType : parser.HasFormContentType;

    public IFormCollection? Form
    {
        get => IsStale ? null : parser.Form;
        set
        {
            _parsedBody = null;
            parser.Form = value;
        }
    }

    private bool IsStale => _parsedBody is not null && _parsedBody != request.Body;

    public IFormCollection ReadForm()
    {
        if (IsStale)
        {
            return ParseAgainAsync(CancellationToken.None).GetAwaiter().GetResult();
        }

        _parsedBody = null;
        return parser.ReadForm();
    }

    public Task<IFormCollection> ReadFormAsync(CancellationToken cancellationToken)
    {
        if (IsStale)
        {
            return ParseAgainAsync(cancellationToken);
        }

        _parsedBody = null;
        return parser.ReadFormAsync(cancellationToken);
    }

    private async Task<IFormCollection> ParseAgainAsync(CancellationToken cancellation)
    {
        Form = null;
        var body = request.Body;
        if (!body.CanSeek)
        {
            return await parser.ReadFormAsync(cancellation);
        }

        // A wrapper may be seekable only because routing has kept the body. FormFeature would then make files that share
        // its position.
        await using var forwardOnly = PipeReader.Create(body, LeaveOpen).AsStream();
        request.Body = forwardOnly;
        try
        {
            var form = await parser.ReadFormAsync(cancellation);
            body.Seek(0, SeekOrigin.Begin);
            return form;
        }
        finally
        {
            request.Body = body;
        }
    }
}
