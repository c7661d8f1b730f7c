using System.Reflection;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.Support;

/// <summary>The test host with just the given controllers. It starts on first use.</summary>
public sealed class TestApp(Way way, params Type[] controllers) : WebApplicationFactory<TestHost.Program>
{
    private const string DefaultRoute = "{controller}/{action}/{id?}";
    private HttpClient? _client;
    private bool _isCrowded;

    public Action<ActionSelectorOptions>? Options { get; init; }

    /// <summary>Null for an app of minimal APIs alone.</summary>
    public Func<IServiceCollection, IMvcBuilder>? AddMvc { get; init; } = services => services.AddControllersWithViews();

    public Action<IServiceCollection>? Setup { get; init; }

    public Action<WebApplication>? BeforeRouting { get; init; }

    /// <summary>Adds middleware after routing, and endpoints.</summary>
    public Action<WebApplication>? Pipeline { get; init; }

    public string[] Routes { get; init; } = [DefaultRoute];

    /// <summary>Set to run on Kestrel on loopback, which unlike the test server enforces limits.</summary>
    public HttpProtocols? Kestrel { get; init; }

    public string Environment { get; init; } = "Production";

    /// <summary>The level of the package's own log.</summary>
    public LogLevel Level { get; set; } = LogLevel.Debug;

    public LogSink Logs { get; } = new();

    /// <summary>Where routing sent the latest request.</summary>
    public Endpoint? LastRouted { get; private set; }

    public HttpClient Client => _client ??= Connect();

    /// <summary>Adds the <see cref="Crowd"/>.</summary>
    public TestApp Crowded()
    {
        _isCrowded = true;
        return this;
    }

    public Task<Reply> GetAsync(string url, params string[] headers) => SendAsync(HttpMethod.Get, url, null, headers);

    public Task<Reply> PostAsync(string url, string form, params string[] headers) =>
        SendAsync(HttpMethod.Post, url, RequestBody.Form(form), headers);

    public Task<Reply> PostAsync(string url, HttpContent content, params string[] headers) =>
        SendAsync(HttpMethod.Post, url, content, headers);

    /// <summary>Sends a request written as "METHOD url | form or JSON | Header: value | ...".</summary>
    public Task<Reply> SendAsync(string request)
    {
        var parts = request.Split('|', StringSplitOptions.TrimEntries);
        var line = parts[0].Split(' ', 2);
        var body = parts.Length == 1 || parts[1] == "-" ? null
            : parts[1].StartsWith('{') ? RequestBody.Json(parts[1])
            : RequestBody.Form(parts[1]);
        return SendAsync(new HttpMethod(line[0]), line[1], body, [.. parts.Skip(2)]);
    }

    public async Task<Reply> SendAsync(HttpMethod method, string url, HttpContent? content, params string[] headers)
    {
        using var request = new HttpRequestMessage(method, url) { Content = content };
        if (Kestrel == HttpProtocols.Http2)
        {
            (request.Version, request.VersionPolicy) = (HttpVersion.Version20, HttpVersionPolicy.RequestVersionExact);
        }

        foreach (var header in headers.Select(header => header.Split(':', 2, StringSplitOptions.TrimEntries)))
        {
            Assert.True(request.Headers.TryAddWithoutValidation(header[0], header[1]));
        }

        using var response = await Client.SendAsync(request);
        return await Reply.ReadAsync(response);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => builder
        .UseEnvironment(Environment)
        .ConfigureLogging(logging => logging.ClearProviders().AddProvider(Logs).AddFilter("ActionSelectors", Level))
        .ConfigureServices(services =>
        {
            var isLegacy = way is Way.UseMvc or Way.RegisteredUseMvc;
            services.AddDataProtection().UseEphemeralDataProtectionProvider();
            var mvc = AddMvc?.Invoke(services)
                .AddMvcOptions(options => options.EnableEndpointRouting = !isLegacy)
                .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(
                    new Controllers([.. controllers, .. _isCrowded ? Crowd.Controllers : []])));
            if (_isCrowded)
            {
                Crowd.AddTo(services);
            }

            if (way is Way.Registered or Way.RegisteredUseMvc)
            {
                _ = mvc?.AddActionSelectors(Options) ?? (object)services.AddActionSelectors(Options);
            }

            Setup?.Invoke(services);
            services.AddSingleton<Action<WebApplication>>(app => BuildPipeline(app, isLegacy));
        });

    private void BuildPipeline(WebApplication app, bool isLegacy)
    {
        BeforeRouting?.Invoke(app);
        if (BeforeRouting is not null && !isLegacy)
        {
            app.UseRouting();
        }

        app.Use((context, next) =>
        {
            LastRouted = context.GetEndpoint();
            return next(context);
        });
        if (_isCrowded)
        {
            Crowd.Use(app);
        }

        Pipeline?.Invoke(app);
        if (isLegacy)
        {
            app.UseMvc(routes => Array.ForEach(Routes, route => routes.MapRoute(route, route)));
            return;
        }

        if (AddMvc is not null)
        {
            app.MapControllers();
            Array.ForEach(Routes, route => app.MapControllerRoute(route, route));
        }

        if (_isCrowded)
        {
            Crowd.Map(app);
        }
    }

    private HttpClient Connect()
    {
        if (Kestrel is not { } protocols)
        {
            return CreateClient(new() { AllowAutoRedirect = false, HandleCookies = false });
        }

        UseKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = protocols));
        using var configured = CreateClient();
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            ConnectCallback = PatientStream.ConnectAsync
        };
        return new HttpClient(handler) { BaseAddress = configured.BaseAddress, Timeout = TimeSpan.FromSeconds(60) };
    }

    protected override void Dispose(bool disposing)
    {
        _client?.Dispose();
        base.Dispose(disposing);
    }

    private sealed class Controllers(Type[] types) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            Array.ForEach(types, type => feature.Controllers.Add(type.GetTypeInfo()));
        }
    }
}
