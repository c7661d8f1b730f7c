using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ActionSelectors.SampleTests;

/// <summary>Serves one page, and answers every submission with what it received.</summary>
public sealed class EchoSite : IAsyncLifetime
{
    public const string PagePath = "/dir/page?old=1";

    private WebApplication _app = null!;

    public string Markup { get; set; } = "";

    public HttpClient Client { get; } = new();

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateBuilder(["--urls", "http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        _app = builder.Build();
        _app.Map("/moved", () => Results.Redirect("/dir/final?a=1"));
        _app.Map("/report", () => Results.Text("a,b", "text/csv"));
        _app.Map("/broken", () => Results.Text("<h1>It  broke</h1>", "text/html", statusCode: 500));
        _app.Map("/{**path}", async (HttpRequest request) =>
        {
            var isSubmission = request.Headers.Referer.Count > 0;
            var body = isSubmission ? $"<pre>{Uri.EscapeDataString(await DescribeAsync(request))}</pre>" : Markup;
            return Results.Text("<!DOCTYPE html>" + body, "text/html; charset=utf-8");
        });
        await _app.StartAsync();
        Client.BaseAddress = new(_app.Urls.First());
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        await _app.DisposeAsync();
    }

    private static async Task<string> DescribeAsync(HttpRequest request)
    {
        var headers = request.Headers;
        var text = new StringBuilder($"{request.Method} {request.Path} {request.ContentType?.Split(';')[0]}");
        text.AppendJoin(' ', "", headers.Origin, headers.Referer, headers.Accept.ToString().Split(',')[0]);
        text.AppendJoin("", request.Query.Select(field => $" ?{field.Key}=[{string.Join('|', field.Value!)}]"));
        if (!request.HasFormContentType)
        {
            using var reader = new StreamReader(request.Body);
            return text + await reader.ReadToEndAsync();
        }

        var form = await request.ReadFormAsync();
        text.AppendJoin("", form.Select(field => $" {field.Key}=[{string.Join('|', field.Value!)}]"));
        foreach (var file in form.Files)
        {
            using var content = new MemoryStream();
            await file.CopyToAsync(content);
            text.AppendJoin(' ', "", file.Name, file.FileName, file.ContentType, Convert.ToHexString(content.ToArray()));
        }

        return text.ToString();
    }
}
