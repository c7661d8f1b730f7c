using System.ComponentModel;
using Microsoft.AspNetCore.Antiforgery;

namespace ActionSelectors.Tests.Selectors;

public sealed class ParametersMatchTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /Home/Index", "get")]
    [InlineData("POST /Home/Index | a=1&b=2&go=&__RequestVerificationToken=t", "a b 1 2")]
    [InlineData("POST /Home/Index?b=2 | a=1", "a 1")]
    [InlineData("POST /Home/Index?a=1 | b=2", "404")]
    [InlineData("POST /Home/Either/4 | x=1", "either 4")]
    [InlineData("POST /Home/Either | id=5", "either 5")]
    [InlineData("GET /Home/Either?id=6", "404")]
    [InlineData("POST /Home/Routed/7?id=8 | id=9", "routed 7")]
    [InlineData("POST /Home/Routed?id=8 | id=9", "404")]
    [InlineData("POST /Home/Renamed | first-name=Ann", "renamed Ann")]
    [InlineData("POST /Home/Renamed | name=Ann", "404")]
    public Task Markers_say_where_a_parameter_comes_from(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /p/kinds?n=1&s=x&e=Monday&g=1&ids=1", "yes")]
    [InlineData("GET /p/kinds?n=1&s=x&e=Monday&g=1&ids[0]=1", "yes")]
    [InlineData("POST /p/kinds | n=1&s=x&e=Monday&g=1&ids[]=1", "yes")]
    [InlineData("GET /p/kinds?s=x&e=Monday&g=1&ids=1", "404")]
    [InlineData("GET /p/kinds?n=1&e=Monday&g=1&ids=1", "404")]
    [InlineData("GET /p/kinds?n=1&s=x&g=1&ids=1", "404")]
    [InlineData("GET /p/kinds?n=1&s=x&e=Monday&ids=1", "404")]
    [InlineData("GET /p/kinds?n=1&s=x&e=Monday&g=1&idsx=1", "404")]
    [InlineData("GET /p/kinds?n[0]=1&s=x&e=Monday&g=1&ids=1", "404")]
    [InlineData("GET /p/optional", "yes")]
    [InlineData("GET /p/oblivious", "404")]
    [InlineData("GET /p/oblivious?s", "yes")]
    [InlineData("POST /p/bound/1?q=1 | f=1 | X-H: 1", "yes")]
    [InlineData("POST /p/bound/1?text=1 | f=1&q=1 | X-H: 1", "404")]
    [InlineData("POST /p/bound?q=1&r=1 | f=1 | X-H: 1", "404")]
    [InlineData("POST /p/bound/1?q=1&f=1 | x=1 | X-H: 1", "404")]
    [InlineData("POST /p/bound/1?q=1&X-H=1 | f=1", "404")]
    [InlineData("POST /api/1?size=1 | x=1", "yes")]
    [InlineData("POST /api/1 | size=1", "404")]
    [InlineData("GET /p/action", "404")]
    [InlineData("GET /p/typed?link=a&size=1", "yes")]
    [InlineData("GET /p/typed?size=1", "404")]
    [InlineData("GET /p/typed?link=a", "yes")]
    [InlineData("GET /p/sized?size=1&page=1", "size")]
    public Task Required_parameters_are_looked_for_where_they_bind(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /p/exact | a=1", "yes")]
    [InlineData("POST /p/exact?utm=1&ref=2 | a=1&go=&token=t&__Invariant=a", "yes")]
    [InlineData("POST /p/exact | a=1&go.x=1&go.y=2", "yes")]
    [InlineData("POST /p/exact | a=1&page=1&ids[0]=1&ids[1]=2&Title=x&model.Title=y&kind=k&go=", "yes")]
    [InlineData("POST /p/exact | a=1&go=&extra=1", "404")]
    [InlineData("POST /p/exact | a=1&go=&__RequestVerificationToken=t", "404")]
    [InlineData("POST /p/exact/9 | a=1", "404")]
    [InlineData("POST /p/rest?q=1", "yes")]
    [InlineData("POST /p/exact | a=1&go1=&go2=", "404")]
    [InlineData("POST /p/sourced?q=1 | q=1&go=", "404")]
    [InlineData("POST /p/sourced?q=1 | q=1", "yes")]
    [InlineData("GET /p/exact?a=1", "yes")]
    public Task Exact_allows_one_leftover_field_and_no_route_value(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /c/list", "none")]
    [InlineData("GET /c/list?page=1", "page")]
    [InlineData("GET /c/list?mine", "mine")]
    [InlineData("GET /c/lone", "400")]
    [InlineData("POST /c/list", "400")]
    [InlineData("GET /c/pair", "404")]
    [InlineData("GET /c/forced", "404")]
    [InlineData("GET /heir/lone", "lone")]
    [InlineData("GET /heir/forced", "404")]
    public Task On_a_controller_it_applies_among_rivals_only(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData(Way.Registered)]
    [InlineData(Way.RegisteredUseMvc)]
    public async Task The_option_makes_overloads_work_across_the_app(Way way)
    {
        await using var app = new TestApp(way, typeof(Books)) { Options = options => options.MatchParameters = true };

        Assert.Equal("author 7", (await app.GetAsync("/books?author=7&page=1&size=9&utm=x")).Outcome);
        Assert.Equal("paged", (await app.GetAsync("/books?page=1&size=9")).Outcome);
        Assert.Equal("all", (await app.GetAsync("/books?page=1")).Outcome);
        Assert.Contains("title", (await app.GetAsync("/books/find")).Problem.GetProperty("errors").ToString());
        Assert.NotEqual(200, (await app.SendAsync("DELETE /books")).Status);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_file_parameter_is_required(Way way)
    {
        var app = apps.Get(way, () => Create(way));

        Assert.Equal("a.txt", (await app.PostAsync("/p/file", RequestBody.Multipart(RequestBody.File("scan", "x")))).Outcome);
        Assert.Equal("1", (await app.PostAsync("/p/file", RequestBody.Multipart(RequestBody.File("pages", "x")))).Outcome);
        Assert.Equal(
            "404", (await app.PostAsync("/p/file?scan=1", RequestBody.Multipart(RequestBody.File("other", "x")))).Outcome);
        var twoExtras =
            RequestBody.Multipart(RequestBody.Field("a", "1"), RequestBody.Field("go"), RequestBody.File("extra", "x"));
        Assert.Equal("404", (await app.PostAsync("/p/exact", twoExtras)).Outcome);
    }

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<ParametersMatchTests>())
    {
        Setup = services => services.Configure<AntiforgeryOptions>(options => options.FormFieldName = "token"),
    };

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public sealed record Model(string? Title);

    public sealed record Grade(string Text)
    {
        public static bool TryParse(string text, out Grade grade) => (grade = new Grade(text)) is not null;
    }

    public readonly record struct Size(int Value)
    {
        public static bool TryParse(string text, out Size size) => (size = new Size(text.Length)).Value > 0;
    }

    [ParametersMatch]
    public abstract class Ancestor
    {
        [HttpGet("heir/lone")]
        public string Lone(int id) => "lone";

        [ParametersMatch]
        public abstract string Forced(int id);
    }

    public class HeirController : Ancestor
    {
        [HttpGet("heir/forced")]
        public override string Forced(int id) => "forced";
    }

    public class HomeController
    {
        [HttpGet]
        public string Index() => "get";

        [HttpPost, ParametersMatch]
        public string Index([FormValue] string a) => $"a {a}";

        [HttpPost, ParametersMatch]
        public string Index([FormValue] string a, [FormValue] string b) => $"a b {a} {b}";

        [ParametersMatch]
        public string Either([RouteValue, FormValue] int id) => $"either {id}";

        [ParametersMatch]
        public string Routed([RouteValue] int id) => $"routed {id}";

        [ParametersMatch]
        public string Renamed([FormValue("first-name")] string name) => $"renamed {name}";
    }

    [Route("p")]
    public class KindsController
    {
        [Route("kinds"), ParametersMatch]
        public string Kinds(int n, string s, DayOfWeek e, Grade g, List<int> ids) => "yes";

        [Route("optional"), ParametersMatch]
        public string Optional(
            int? a, string? b, int[]? c, Model model, [FromServices] ILoggerFactory logs, [DefaultValue(1)] int d,
            CancellationToken cancellation, int e = 1) => "yes";

#nullable disable
        [Route("oblivious"), ParametersMatch]
        public string Oblivious(string s) => "yes";
#nullable restore

        [Route("bound/{r?}"), ParametersMatch]
        public string Bound(
            [FromRoute] int r, [FromQuery(Name = "q")] string text, [FromForm] int f, [FromHeader(Name = "X-H")] int h) => "yes";

        [Route("typed"), ParametersMatch]
        public string Typed(Uri link, Size? size) => "yes";

        [Route("sized"), ParametersMatch]
        public string BySize(Size? size, int? page) => "size";

        [Route("sized"), ParametersMatch]
        public string ByPage(int? page) => "page";

        [Route("sourced"), Route("rest/{*rest}"), ParametersMatch(Exact = true)]
        public string Sourced([FromQuery] int q) => "yes";

        [Route("action"), ParametersMatch]
        public string Named(string action) => action;

        [Route("exact/{extra?}"), ParametersMatch(Exact = true)]
        public string Exact(int a, int? page, int[]? ids, Model model, string? kind) => "yes";

        [Route("file"), ParametersMatch]
        public string One(IFormFile scan) => scan.FileName;

        [Route("file"), ParametersMatch]
        public string Many(IEnumerable<IFormFile> pages) => $"{pages.Count()}";
    }

    [ApiController]
    public class InferredController
    {
        [HttpPost("api/{id}"), ParametersMatch]
        public string Post(int id, int size) => "yes";
    }

    [ApiController, Route("c"), ParametersMatch]
    public class WholeController
    {
        [HttpGet("list")]
        public string List() => "none";

        [HttpGet("list")]
        public string List(int page) => "page";

        [HttpGet("list"), QueryValue("mine")]
        public string Mine(int page) => "mine";

        [HttpPost("list")]
        public string Add(string title) => title;

        [HttpGet("lone")]
        public string Lone(string title) => title;

        [HttpGet("pair")]
        public string Left(int left) => "left";

        [HttpGet("pair")]
        public string Right(int right) => "right";

        [HttpGet("forced"), ParametersMatch]
        public string Forced(string title) => title;
    }

    [ApiController, Route("books")]
    public class Books
    {
        [HttpGet]
        public string Get() => "all";

        [HttpGet]
        public string Get(int page, int size) => "paged";

        [HttpGet]
        public string Get(int author, int page, int size) => $"author {author}";

        [HttpGet("find")]
        public string Find(string title) => title;
    }
}
