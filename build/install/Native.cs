using System.Text.Json.Serialization;
using ActionSelectors;
using Microsoft.AspNetCore.Mvc;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Services.AddAuthentication().AddBearerToken();
builder.Services.AddAuthorization().AddActionSelectors(options => options.NoMatch = NoMatchBehavior.BadRequest);
builder.Services.AddOpenApi().ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Add(Json.Default));

var app = builder.Build();
app.MapOpenApi();
var edit = app.MapGroup("/edit").DisableAntiforgery().WithMetadata(new RequestSizeLimitAttribute(1000));
edit.MapPost("", ([FromForm] string title, [FromButton("stay")] bool stay) => $"saved {title} {stay}")
    .RequireButton("Save", "stay");
edit.MapPost("", [Button("row-", IsPrefix = true)] ([FromButton] int row) => $"row {row}");
edit.MapPost("", [Button("command", Value = "delete")] () => "deleted");
edit.MapPost("", [ParametersMatch] (IFormFile scan) => $"file {scan.FileName}");
edit.MapPost("", () => "fruit").RequireFormValue("fruit", "pear");

app.MapGet("/books", () => "all");
app.MapGet("/books", [ParametersMatch] (int page, int size) => $"page {page}");
app.MapGet("/books", [ParametersMatch] (int[] ids) => $"ids {ids.Length}");
app.MapGet("/books", [QueryValue("format", "te", Match = ValueMatch.Prefix)] () => "text");
app.MapGet("/books", [HeaderValue("HX-Request"), HeaderValue("HX-Boosted", Negate = true)] () => "fragment");
app.MapGet("/books", [RequireRequestValue("beta")] () => "beta");
app.MapGet("/books", [Even] () => "even");
app.MapGet("/books", () => "search").RequireParameter(MatchMode.Any, "q", "author");
app.MapGet("/items/{id}", [RequireRouteValues("id"), ParametersMatch] (int id) => "number");
app.MapGet("/items/{id}", [RequireRouteValues("id"), ParametersMatch] (string id) => "name");
app.MapGet("/report", () => "csv").RequireAcceptHeader("text/csv");
app.MapPost("/hook", () => "paid").RequireJsonValue("type", "paid");
app.MapGet("/payroll", [AuthorizeUsers("ann")] () => "payroll");
app.UseStatusCodePages().UseAuthentication().UseAuthorization();
app.Run();

[JsonSerializable(typeof(bool)), JsonSerializable(typeof(int[])), JsonSerializable(typeof(int?))]
[JsonSerializable(typeof(string)), JsonSerializable(typeof(IFormFile))]
internal sealed partial class Json : JsonSerializerContext;

internal sealed class EvenAttribute() : QueryValueAttribute("n")
{
    protected override bool Matches(string value) => int.TryParse(value, out var n) && n % 2 == 0;
}
