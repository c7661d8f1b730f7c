using System.CodeDom.Compiler;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace ActionSelectors.Tests.MinimalApis;

/// <summary>Like the other handler tests, these run again under the request delegate generator.</summary>
public sealed class HandlerBindingTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /books", "all")]
    [InlineData("GET /books?author=ann", "by ann")]
    [InlineData("GET /books?isbn=isbn-1", "isbn-1")]
    [InlineData("GET /books?tags=a&tags=b", "2 tags")]
    [InlineData("GET /books?tags[0]=a", "all")]
    [InlineData("GET /books?from=1&unit=m", "1 m")]
    [InlineData("GET /books?from=1", "all")]
    [InlineData("GET /weather/north", "north")]
    [InlineData("GET /items/5", "number")]
    [InlineData("GET /items/0f8fad5b-d9cb-469f-a165-70867728950e", "key")]
    [InlineData("GET /items/Monday", "day")]
    [InlineData("GET /items/isbn-1", "isbn")]
    [InlineData("GET /items/saw", "name")]
    [InlineData("POST /rows | row-7=&title=t", "7 t")]
    [InlineData("POST /rows | row-7=&title=t | Row: 9", "7 t")]
    [InlineData("POST /stay | stay=", "True")]
    [InlineData("POST /stay | other= | stay: true", "False")]
    [InlineData("POST /stay?stay", "True")]
    [InlineData("POST /stay | a=%00", "400")]
    [InlineData("POST /copy | open-a%0D%0Ab=", "4 characters, and no strange header")]
    [InlineData("POST /command | command=delete", "delete")]
    [InlineData("POST /command | command=save", "404")]
    [InlineData("""POST /hook | {"type":"paid","amount":5}""", "paid 5")]
    [InlineData("""POST /hook | {"type":"void"}""", "void")]
    [InlineData("""POST /hook | {"type":"sent"}""", "other")]
    [InlineData("""POST /hook | {"type":""", "400")]
    [InlineData("GET /report | - | Accept: text/csv", "csv")]
    [InlineData("GET /report | - | Accept: application/xml", "xml")]
    [InlineData("GET /report | - | Accept: image/png", "406")]
    [InlineData("GET /prefer | - | Prefer: wait=10, respond-async", "async")]
    [InlineData("GET /prefer | - | Prefer: respond-async | HX-Boosted: true", "404")]
    public async Task A_handler_binds_what_selected_it(string request, string expected) =>
        Assert.Equal(expected, (await App().SendAsync(request)).Outcome);

    [Fact]
    public async Task A_file_collection_takes_files_of_any_name() =>
        Assert.Equal("photos", (await App().PostAsync("/files", RequestBody.Multipart(RequestBody.File("photos", "x")))).Outcome);

    [Fact]
    public void The_delegates_are_generated_exactly_in_the_project_that_asks_for_it() => Assert.All(
        App().Services.GetRequiredService<EndpointDataSource>().Endpoints,
        endpoint => Assert.Equal(
            GetType().Assembly.GetName().Name == "ActionSelectors.GeneratorTests",
            endpoint.Metadata.GetMetadata<GeneratedCodeAttribute>() is not null));

    private static void Map(WebApplication web)
    {
        web.MapGet("/books", () => "all");
        web.MapGet("/books", [ParametersMatch] (string author) => $"by {author}");
        web.MapGet("/books", [ParametersMatch] (Isbn isbn) => isbn.Text);
        web.MapGet("/books", [ParametersMatch] (string[] tags) => $"{tags.Length} tags");
        web.MapGet("/books", [ParametersMatch] ([AsParameters] Extent extent) => $"{extent.From} {extent.Unit}");
        web.MapGet("/weather/{area}", [ParametersMatch] (string area) => area);

        web.MapGet("/items/{id}", [ParametersMatch] (Guid id) => "key");
        web.MapGet("/items/{id}", [ParametersMatch] (Isbn id) => "isbn");
        web.MapGet("/items/{id}", [ParametersMatch] (string id) => "name");
        web.MapGet("/items/{id:int}", [ParametersMatch] (int id) => "number");
        web.MapGet("/items/{id}", [ParametersMatch] (DayOfWeek id) => "day");

        var forms = web.MapGroup("").DisableAntiforgery();
        forms.MapPost("/rows", [Button("row-", IsPrefix = true)] ([AsParameters] Click click) => $"{click.Row} {click.Title}");
        forms.MapPost("/stay", ([FromButton("stay")] bool stay) => $"{stay}");
        forms.MapPost("/copy", [Button("open-", IsPrefix = true)] ([FromButton] string file, HttpRequest request) =>
        {
            using var copy = new HttpRequestMessage();
            foreach (var (name, values) in request.Headers.Where(header =>
                !header.Key.StartsWith("Content-", StringComparison.Ordinal)))
            {
                copy.Headers.Add(name, values.ToArray());
            }

            return $"{file.Length} characters, and {(copy.Headers.Contains("file") ? "a" : "no")} strange header";
        });
        forms.MapPost("/command", [Button("command", Value = "delete")] () => "delete");
        forms.MapPost("/files", [ParametersMatch] (IFormFileCollection files) => files[0].Name);

        web.MapPost("/hook", (Payment payment) => $"paid {payment.Amount}").RequireJsonValue("type", "paid");
        web.MapPost("/hook", [JsonValue("type", "void")] () => "void");
        web.MapPost("/hook", (Payment payment) => "other");
        web.MapGet("/report", () => "csv").RequireAcceptHeader("text/csv");
        web.MapGet("/report", [AcceptHeader("application/xml")] () => "xml");
        web.MapGet("/prefer", [HeaderValue("HX-Boosted", Negate = true)] () => "async")
            .RequireHeaderValue("Prefer", "respond-async");
    }

    private TestApp App() =>
        apps.Get(0, () => new TestApp(Way.Registered) { AddMvc = null, Kestrel = HttpProtocols.Http1, Pipeline = Map });

    public sealed record Extent(int From, string Unit, int? To, int Step = 1);

    public sealed record Click([FromButton] int Row, [FormValue] string Title);

    public sealed record Payment(int Amount);

    public sealed record Isbn(string Text)
    {
        public static bool TryParse(string text, out Isbn isbn) =>
            (isbn = new Isbn(text)).Text.StartsWith("isbn-", StringComparison.Ordinal);
    }
}
