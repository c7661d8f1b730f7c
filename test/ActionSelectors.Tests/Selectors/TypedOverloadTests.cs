using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Tests.Selectors;

public sealed class TypedOverloadTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /details/5", "int")]
    [InlineData("GET /details/abc", "string")]
    [InlineData("GET /lang/abc", "string")]
    [InlineData("GET /lang/5", "int")]
    [InlineData("GET /lang/5?lang=en", "string")]
    [InlineData("GET /narrow?v=5", "int")]
    [InlineData("GET /narrow?v=5000000000", "long")]
    [InlineData("GET /narrow?v=5.5", "decimal")]
    [InlineData("GET /narrow?v=Monday", "enum")]
    [InlineData("GET /narrow?v=1&v=2", "array")]
    [InlineData("GET /narrow?v=x", "text")]
    [InlineData("GET /narrow?v=x&v=y", "texts")]
    [InlineData("POST /narrow?v=x | v=5", "int")]
    [InlineData("GET /paged/5?page=x", "int, errors in page")]
    [InlineData("GET /custom?v=5", "custom"), InlineData("GET /custom?v=anything", "text")]
    [InlineData("GET /models?q=x", "by name")]
    [InlineData("GET /models?text=x", "by text")]
    [InlineData("GET /models?To.City=Oslo", "by destination")]
    [InlineData("GET /models?trip.To.Via.City=Oslo", "by destination")]
    [InlineData("GET /models?secret=x&q=y", "by name")]
    public Task The_overload_that_would_bind_best_runs(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, typeof(Pairs)), request, expected);

    [Fact]
    public async Task A_tie_that_no_client_can_avoid_is_reported_at_startup()
    {
        await using var app = new TestApp(Way.Registered)
        {
            Pipeline = web =>
            {
                web.MapGet("/real", [ParametersMatch] (decimal v) => "");
                web.MapGet("/real", [ParametersMatch] (double v) => "");
                web.MapGet("/whole", [ParametersMatch] (int v) => "");
                web.MapGet("/whole", [ParametersMatch] (long v) => "");
            },
        };

        Assert.Equal("400", (await app.GetAsync("/real?v=1.5")).Outcome);
        Assert.Contains("(Decimal v)", Assert.Single(app.Logs.Trouble).Message);
    }

    public sealed record ByName([FromQuery(Name = "q")] string? Text);

    public sealed record ByText(string? Text, [BindNever] string? Secret);

    public sealed record Place(string? City, Place? Via);

    public sealed record Trip(Place? To);

    public sealed class NeverAsked : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await Task.Yield();
            bindingContext.Result = ModelBindingResult.Success(7);
        }
    }

    [ParametersMatch]
    public class Pairs : ControllerBase
    {
        [HttpGet("details/{id}")]
        public string Details(int id, bool details = false) => "int";

        [HttpGet("details/{id}")]
        public string Details(string id) => "string";

        [HttpGet("lang/{id}")]
        public string Lang(int id) => "int";

        [HttpGet("lang/{id}")]
        public string Lang(string id, string? lang) => "string";

        [Route("narrow")]
        public string Narrow(int v) => "int";

        [Route("narrow")]
        public string Narrow(long v) => "long";

        [Route("narrow")]
        public string Narrow(decimal v) => "decimal";

        [Route("narrow")]
        public string Narrow(DayOfWeek v) => "enum";

        [Route("narrow")]
        public string Narrow(int[] v) => "array";

        [Route("narrow"), Route("custom")]
        public string Narrow(string v) => "text";

        [Route("narrow")]
        public string Narrow(string[] v) => "texts";

        [Route("custom")]
        public string Custom([FromQuery, ModelBinder<NeverAsked>] int v) => "custom";

        [HttpGet("paged/{id}")]
        public string Paged(int id, int? page) =>
            $"int, errors in {string.Concat(ModelState.Keys.Where(key => ModelState[key]!.Errors.Count > 0))}";

        [HttpGet("paged/{id}")]
        public string Paged(Guid id, int? page) => "guid";

        [HttpGet("models")]
        public string Model([FromQuery] ByName filter) => "by name";

        [HttpGet("models")]
        public string Model([FromQuery] ByText filter) => "by text";

        [HttpGet("models")]
        public string Model([FromQuery] Trip trip) => "by destination";
    }
}
