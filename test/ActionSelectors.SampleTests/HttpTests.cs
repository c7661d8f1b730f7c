using System.Collections.Concurrent;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ActionSelectors.SampleTests;

public sealed class HttpTests(WebApplicationFactory<Program> app) : IClassFixture<WebApplicationFactory<Program>>
{
    [Theory]
    [InlineData("/?customer=&minimum=", "OrdersController.Index()", "Mill Lane")]
    [InlineData("/?format=text", "OrdersController.Export()", "1\tHarbour Joinery\t734.40")]
    [InlineData("/Items?category=tools", "ItemsController.InCategory(category)", "tools/saw")]
    [InlineData("/api/orders", "OrdersApiController.Get()", "[{\"id\":1,")]
    [InlineData("/api/orders?page=2&size=2", "OrdersApiController.Get(page, size)", "[{\"id\":3,")]
    [InlineData("/api/orders?customer=north", "OrdersApiController.Get(customer)", "[{\"id\":2,")]
    public async Task The_url_reaches_its_action(string url, string action, string text)
    {
        var response = await app.CreateClient().GetAsync(url);

        Assert.Equal(action, response.Headers.GetValues("X-Answered-By").Single());
        Assert.Contains(text, await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("/Orders/Edit/99", HttpStatusCode.NotFound, "There is no order 99.")]
    [InlineData("/Orders/Report", HttpStatusCode.InternalServerError, "Orders / Report failed.")]
    public async Task A_fault_gets_its_view(string url, HttpStatusCode status, string text)
    {
        var response = await app.CreateClient().GetAsync(url);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(text, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_openapi_document_has_one_operation_for_the_overloads()
    {
        var document = System.Text.Json.Nodes.JsonNode.Parse(await app.CreateClient().GetStringAsync("/openapi/v1.json"))!;

        var parameters = document["paths"]!["/api/orders"]!["get"]!["parameters"]!.AsArray();
        Assert.Equal(["page", "size", "customer"], parameters.Select(parameter => (string?)parameter!["name"]));
    }

    [Fact]
    public async Task A_post_needs_an_antiforgery_token()
    {
        var response = await app.CreateClient().PostAsync("/Orders/Edit/1", new FormUrlEncodedContent([new("Cancel", "")]));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }

    [Fact]
    public async Task It_starts_and_renders_its_buttons_without_a_warning()
    {
        var log = new ConcurrentQueue<string>();
        var logger = new WarningLogger(log);
        await using var logged = app.WithWebHostBuilder(host => host.ConfigureLogging(logging => logging.AddProvider(logger)));

        Assert.Contains("name=\"Delete\"", await logged.CreateClient().GetStringAsync("/Orders/Edit/1"));
        Assert.Empty(log);
    }

    private sealed class WarningLogger(ConcurrentQueue<string> lines) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) =>
            categoryName.StartsWith(nameof(ActionSelectors), StringComparison.Ordinal) ? this : NullLogger.Instance;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<T>(
            LogLevel logLevel, EventId eventId, T state, Exception? exception, Func<T, Exception?, string> formatter) =>
            lines.Enqueue(formatter(state, exception));

        public void Dispose()
        {
        }
    }
}
