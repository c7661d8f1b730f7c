using ActionSelectors;
using ActionSelectors.Testing;
using Microsoft.AspNetCore.Mvc.Testing;

if (args is ["route-test"])
{
    await using var factory = new WebApplicationFactory<Program>();
    await factory.Route("/shapes?all").ShouldMapTo("all");
    await factory.Route("/nothing").ShouldNotMatch();
    return;
}

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddEndpointsApiExplorer().AddActionSelectors()
    .AddOpenApi(options => options.AddActionSelectorSchemas())
    .AddSwaggerGen(options => options.AddActionSelectorSchemas())
    .AddOpenApiDocument(settings => settings.AddActionSelectorSchemas());

var app = builder.Build();
app.MapOpenApi();
app.MapSwagger("/swashbuckle/{documentName}.json");
app.UseOpenApi(settings => settings.Path = "/nswag/{documentName}.json");
app.MapGet("/shapes", () => new Shape("one"));
app.MapGet("/shapes", () => new[] { new Shape("all") }).RequireQueryValue("all").WithName("all");
app.Run();

internal sealed record Shape(string Name);
