namespace ActionSelectors.Tests.Selectors;

/// <summary>Choosing among overloads by blank values, models and types.</summary>
public sealed class OverloadValueTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /find?name=ann&number=", "name")]
    [InlineData("GET /find?name=&number=5", "number")]
    [InlineData("GET /books?author=5&page=&size=", "by author")]
    [InlineData("GET /books?page=&size=", "400")]
    [InlineData("GET /cities", "all")]
    [InlineData("GET /cities?utm=1", "all")]
    [InlineData("GET /cities?city=Oslo", "Oslo")]
    [InlineData("GET /cities?filter.city=Oslo", "Oslo")]
    [InlineData("GET /cities?filter.x=1&city=Oslo", "all")]
    [InlineData("GET /cities?n=1", "3")]
    [InlineData("POST /forms | city=Oslo", "Oslo")]
    [InlineData("POST /forms | other=1", "all")]
    [InlineData("GET /items/5", "number")]
    [InlineData("GET /items/0f8fad5b-d9cb-469f-a165-70867728950e", "key")]
    [InlineData("GET /items/saw", "name")]
    [InlineData("GET /items/99999999999", "name")]
    [InlineData("GET /typed?id=saw", "400")]
    [InlineData("GET /typed?id=1&id=2", "number")]
    [InlineData("GET /lists?ids=1&ids=2", "numbers")]
    [InlineData("GET /lists?ids=1&ids=x", "names")]
    [InlineData("GET /lists?ids[0]=1&ids[1]=x", "names")]
    [InlineData("POST /posted?id=x | id=1", "number")]
    [InlineData("POST /posted?id=1 | id=x", "name")]
    public Task Blanks_models_and_types_tell_overloads_apart(string request, string expected) => Expect(request, expected);

    [Fact]
    public void The_actions_raise_no_warning()
    {
        using var app = Create(Way.Registered);
        _ = app.Client;

        Assert.Empty(app.Logs.Trouble);
    }

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<OverloadValueTests>());

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public sealed class Filter
    {
        public string? City { get; set; }

        [FromQuery(Name = "n")]
        public int Size { get; set; }
    }

    [ApiController, ParametersMatch]
    public class OverloadsController
    {
        [HttpGet("find")] public string Find(string name) => "name";

        [HttpGet("find")] public string Find(int number) => "number";

        [HttpGet("books")] public string Books() => "all";

        [HttpGet("books")] public string Books(int page, int size) => "one page";

        [HttpGet("books")] public string Books(int author, int? page) => "by author";

        [HttpGet("cities"), HttpPost("forms")] public string All() => "all";

        [HttpGet("cities")] public string Some([FromQuery] Filter filter) => filter.City ?? $"{filter.Size * 3}";

        [HttpPost("forms")] public string? Posted([FromForm] Filter filter) => filter.City;

        [HttpGet("items/{id}")] public string Get(int id) => "number";

        [HttpGet("items/{id}")] public string Get(Guid id) => "key";

        [HttpGet("items/{id}")] public string Get(string id) => "name";

        [HttpGet("typed")] public string Typed(int id) => "number";

        [HttpGet("typed")] public string Typed(long id) => "long";

        [HttpGet("lists")] public string Many([FromQuery] int[] ids) => "numbers";

        [HttpGet("lists")] public string Many([FromQuery] string[] ids) => "names";
    }

    [ParametersMatch]
    public class PostedController
    {
        [HttpPost("posted")] public string Post(int id) => "number";

        [HttpPost("posted")] public string Post(string id) => "name";
    }
}
