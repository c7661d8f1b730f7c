using System.IO.Compression;
using System.Text;
using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Benchmarks;

/// <summary>Sends one scenario's request through real routing and MVC, without a server.</summary>
public sealed class Pipeline
{
    private readonly RequestDelegate _run;
    private readonly IHttpContextFactory _contexts;
    private readonly string _path;
    private readonly string _query;
    private readonly (byte[] Bytes, string Type)? _body;
    private readonly string? _encoding;

    public Pipeline(
        Scenario scenario, bool matchOnly = false, (byte[], string)? body = null, bool? register = null, bool gzip = false,
        bool isFull = false)
    {
        // An app with selectors elsewhere shows what they cost the routes that have none.
        Scenario[] scenarios = register == true ? [scenario, scenario with { Approach = Approach.Ours }] : [scenario];
        var services = Actions.BuildApp(scenarios, register ?? scenario.Approach == Approach.Ours, more =>
        {
            more.AddRequestDecompression().Configure<FormOptions>(form => form.ValueLengthLimit = int.MaxValue);
            if (isFull)
            {
                FullApp.AddServices(more);
            }
        }).Services;
        var app = new ApplicationBuilder(services).UseRouting();
        app = gzip ? app.UseRequestDecompression() : app;
        app = isFull ? app.UseOutputCache() : app;
        if (matchOnly)
        {
            app.Run(context =>
            {
                context.Response.StatusCode = context.GetEndpoint() is null ? 404 : 204;
                return Task.CompletedTask;
            });
        }

        _run = app.UseEndpoints(endpoints =>
        {
            endpoints.MapControllers();
            if (isFull)
            {
                FullApp.MapFallback(endpoints);
            }
        }).Build();
        _contexts = services.GetRequiredService<IHttpContextFactory>();
        (_path, _query) = (scenario.Path, scenario.Query);
        _body = body ?? scenario.Selector switch
        {
            Selector.Button => Form(scenario, fields: 10),
            Selector.Json => Json(scenario, size: 2000),
            _ => null,
        };
        if (gzip && _body is var (bytes, type))
        {
            var packed = new MemoryStream();
            using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            {
                packer.Write(bytes);
            }

            (_body, _encoding) = ((packed.ToArray(), type), "gzip");
        }
    }

    public static (byte[], string) Json(Scenario scenario, int size)
    {
        const string Line = """{"sku":"oak-plank-2400","quantity":12,"note":"Leave it by the gate"}""";
        var lines = string.Join(',', Enumerable.Repeat(Line, size / (Line.Length + 1)));
        return (Encoding.UTF8.GetBytes($$"""{"id":1,"lines":[{{lines}}],"op":"v{{scenario.Target}}"}"""), "application/json");
    }

    public static (byte[], string) LongValue(Scenario scenario, int size) =>
        (Encoding.UTF8.GetBytes($"id=1&text={new string('x', size)}&b{scenario.Target}="), "application/x-www-form-urlencoded");

    public static (byte[], string) Form(Scenario scenario, int fields) => (
        Encoding.UTF8.GetBytes(
            $"id=1{string.Concat(Enumerable.Range(0, fields - 2).Select(i => $"&field{i}=value{i}"))}&b{scenario.Target}="),
        "application/x-www-form-urlencoded");

    public static (byte[], string) Upload(Scenario scenario, int size)
    {
        static string Part(string disposition, string content) =>
            $"--b\r\nContent-Disposition: form-data; {disposition}\r\n\r\n{content}\r\n";
        var text = Part("name=id", "1") + Part("name=file; filename=a.txt",
            new string('x', size)) + Part($"name=b{scenario.Target}", "") + "--b--\r\n";
        return (Encoding.UTF8.GetBytes(text), "multipart/form-data; boundary=b");
    }

    public async Task SendAsync()
    {
        var request = new HttpRequestFeature { Method = "GET", Path = _path, QueryString = _query };
        if (_body is var (bytes, type))
        {
            (request.Method, request.Body) = ("POST", new Unseekable(bytes));
            (request.Headers.ContentType, request.Headers.ContentLength) = (type, bytes.Length);
            request.Headers.ContentEncoding = _encoding;
        }

        // A server's feature collection has fixed slots, so this one must not grow either.
        var (features, response) = (new FeatureCollection(17), new Response());
        features.Set<IHttpRequestFeature>(request);
        features.Set<IHttpResponseFeature>(response);
        var context = _contexts.Create(features);
        await _run(context);
        await response.CompleteAsync();
        _contexts.Dispose(context);
        if (response.StatusCode != 204)
        {
            throw new InvalidOperationException($"{_path} answered {response.StatusCode}, so the wrong thing is being measured.");
        }
    }

    private sealed class Unseekable(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }

    // Runs the callbacks that release buffers and temporary files, as a server does.
    private sealed class Response : HttpResponseFeature
    {
        private readonly Stack<(Func<object, Task>, object)> _completed = new(4);

        public override void OnCompleted(Func<object, Task> callback, object state) => _completed.Push((callback, state));

        public async Task CompleteAsync()
        {
            while (_completed.TryPop(out var entry))
            {
                await entry.Item1(entry.Item2);
            }
        }
    }
}
