using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Matching.Bodies;

/// <summary>Whatever middleware does to the body after routing, the chosen action gets what it would alone.</summary>
public sealed class ReplacedBodyTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("replace", "clean"), InlineData("replace-unseekable", "clean"), InlineData("read-first", "dirty")]
    [InlineData("buffer", "dirty"), InlineData("rewind", "dirty"), InlineData("decompress", "dirty"), InlineData("log", "dirty")]
    public async Task The_form_is_that_of_the_body_that_the_action_has(string middleware, string text)
    {
        foreach (var way in new[] { Way.Registered, Way.Unregistered })
        {
            foreach (var (button, isMultipart) in new[] { ("Save", false), ("Save", true), ("Other", false), ("Other", true) })
            {
                var lone = await PostAsync(way, $"/AloneNotes/{button}", middleware, button, isMultipart);

                Assert.Contains($"text={text}", lone);
                Assert.Equal(lone, await PostAsync(way, "/Notes/Post", middleware, button, isMultipart));
                if (way == Way.Registered && button == "Save")
                {
                    Assert.Equal(
                        await PostAsync(way, "/lone", middleware, button, isMultipart),
                        await PostAsync(way, "/handler", middleware, button, isMultipart));
                }
            }
        }
    }

    [Theory, InlineData("/AloneNotes/Save"), InlineData("/Notes/Post")]
    public async Task The_new_body_is_held_to_the_actions_limits(string url) =>
        Assert.Equal(EchoController.Withheld, await PostAsync(Way.Registered, url, "grow", "Save", isMultipart: false));

    [Fact]
    public async Task Routing_again_selects_by_the_new_body() =>
        Assert.Equal("clean", await PostAsync(Way.Registered, "/rewritten", "replace", "Save", isMultipart: false));

    private async Task<string> PostAsync(Way way, string url, string middleware, string button, bool isMultipart)
    {
        var bytes = isMultipart
            ? RequestBody.MultipartBytes(
                RequestBody.Field(button), RequestBody.Field("text", "dirty"),
                RequestBody.File("a", "dirty file"), RequestBody.File("b", "second file"))
            : Encoding.UTF8.GetBytes($"{button}=&text=dirty");
        var type = isMultipart ? RequestBody.MultipartType : RequestBody.UrlEncoded;
        var body = middleware == "decompress"
            ? RequestBody.Raw(RequestBody.Compress(bytes, "gzip"), type, encoding: "gzip")
            : RequestBody.Raw(bytes, type);
        var app = apps.Get(way, () => Create(way));
        var reply = await app.PostAsync(url, body, $"Do: {middleware}");
        Assert.Null(app.Logs.Trouble.FirstOrDefault(line => line.Exception is not null)?.Exception?.ToString());
        return reply.Outcome;
    }

    private static TestApp Create(Way way) => new(way, typeof(NotesController))
    {
        Kestrel = HttpProtocols.Http1,
        Setup = services => Twins.AddTo(services.AddRequestDecompression()
            .AddHttpLogging(logging => logging.LoggingFields = HttpLoggingFields.RequestBody)
            .Configure<HttpLoggingOptions>(logging => logging.MediaTypeOptions.AddText("multipart/form-data"))),
        Pipeline = web =>
        {
            web.UseRequestDecompression();
            web.UseWhen(context => context.Request.Headers["Do"] == "log", logged => logged.UseHttpLogging());
            web.Use(ChangeBodyAsync);
            web.UseRewriter(new RewriteOptions().AddRewrite("^rewritten$", "by-text", skipRemainingRules: true));
            if (way == Way.Registered)
            {
                web.MapPost("/lone", EchoAsync);
                web.MapPost("/handler", EchoAsync).RequireButton("Save");
                web.MapPost("/rewritten", () => "not rewritten").RequireButton("Save");
                web.MapPost("/by-text", () => "clean").RequireFormValue("text", "clean");
                web.MapPost("/by-text", () => "dirty");
            }
        },
    };

    private static async Task<string> EchoAsync(HttpRequest request) =>
        await DescribeAsync(await request.ReadFormAsync(), request);

    // Over a seekable body the framework's files share one position, and can only be read in turn.
    private static async Task<string> DescribeAsync(IFormCollection form, HttpRequest request)
    {
        if (request.Headers["Do"] == "log")
        {
            return await EchoController.DescribeAsync(form);
        }

        var text = $"text={form["text"]}";
        foreach (var file in form.Files)
        {
            text += " " + await EchoController.HashAsync(file.OpenReadStream());
        }

        return text;
    }

    private static async Task ChangeBodyAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var middleware = request.Headers["Do"].ToString();
        if (middleware is "buffer" or "rewind")
        {
            request.EnableBuffering();
        }

        if (middleware is "read-first")
        {
            await request.ReadFormAsync();
            request.Body = new MemoryStream("text=clean"u8.ToArray());
        }
        else if (middleware is "rewind" or "replace" or "replace-unseekable" or "grow")
        {
            var sent = await new StreamReader(request.Body).ReadToEndAsync();
            var cleaned = Encoding.UTF8.GetBytes(sent.Replace("dirty", middleware == "grow" ? "&a=&b=&c=&d=&e=" : "clean"));
            request.Body = middleware switch
            {
                "rewind" => request.Body,
                "replace-unseekable" => new GZipStream(
                    new MemoryStream(RequestBody.Compress(cleaned, "gzip")), CompressionMode.Decompress),
                _ => new MemoryStream(cleaned),
            };
            if (middleware is "rewind")
            {
                request.Body.Position = 0;
            }
        }

        await next(context);
    }

    public class NotesController : ControllerBase
    {
        [HttpPost, ActionName("Post"), Button, RequestFormLimits(ValueCountLimit = 5)]
        public async Task<string> Save(string text) =>
            ModelState.IsValid ? $"{text} {await DescribeAsync(Request.Form, Request)}" : EchoController.Withheld;

        [HttpPost, ActionName("Post")]
        public Task<string> Other(string text) => Save(text);
    }
}
