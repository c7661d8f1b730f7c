namespace ActionSelectors.Tests.Matching.Ranking;

public sealed class RankingTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("POST /ladder | id=1&name=x&Delete=&Del1=&kind=a", "exact")]
    [InlineData("POST /ladder | id=1&name=x&Del1=&kind=a", "long prefix")]
    [InlineData("POST /ladder | id=1&name=x&Do=&kind=a&size=b", "short prefix")]
    [InlineData("POST /ladder | id=1&name=x&kind=a&size=b", "two values")]
    [InlineData("POST /ladder | id=1&name=x&kind=a", "one value")]
    [InlineData("POST /ladder | id=1&name=x&any1=&any2=&any3=", "two names")]
    [InlineData("POST /ladder | any1=&any2=&any3=", "any")]
    [InlineData("POST /ladder | x=1", "none")]
    [InlineData("POST /ladder | no=1", "plain")]
    [InlineData("GET /optional?a=1&b=1&c=1", "a b? c?")]
    [InlineData("GET /optional?a=1&b=1", "a b?")]
    [InlineData("GET /optional?a=1&c=1", "a b? c?")]
    [InlineData("GET /optional?a=1", "a")]
    [InlineData("POST /optional?a=1 | b=1", "a b?")]
    [InlineData("GET /twice?a=1&b=1", "two")]
    [InlineData("GET /presence?fruit=apple", "apple")]
    public Task The_first_difference_decides(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /Edit/Order | Save=", "save")]
    [InlineData("POST /Edit/Order | x=", "any method")]
    [InlineData("POST /Edit/Order | Save=&Cancel=", "400")]
    [InlineData("POST /verb | Save=", "post")]
    [InlineData("GET /verb?Save=", "button")]
    [InlineData("GET /things/new?draft", "draft")]
    [InlineData("GET /things/new?id", "by id")]
    [InlineData("GET /things/new", "404")]
    [InlineData("POST /typed | Save=", "form")]
    [InlineData("GET /things/7?id", "number")]
    public Task The_framework_goes_first_and_routing_goes_on(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /own?a", "A Own")]
    [InlineData("GET /own?b", "B Own")]
    [InlineData("GET /own?c", "C Second")]
    [InlineData("GET /page?a", "1")]
    [InlineData("GET /page?b", "2")]
    public Task The_winner_gets_its_own_route_values(string request, string expected) => Expect(request, expected);

    private Task Expect(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, SharedApps.ControllersIn<RankingTests>()), request, expected);

    public class LadderController
    {
        [HttpPost("ladder")]
        public string Plain() => "plain";

        [HttpPost("ladder"), RequireParameter("no", "nope", Mode = MatchMode.None)]
        public string None() => "none";

        [HttpPost("ladder"), RequireParameter("any1", "any2", "any3", Mode = MatchMode.Any)]
        public string Any() => "any";

        [HttpPost("ladder"), ParametersMatch]
        public string Edit(int id, string name) => "two names";

        [HttpPost("ladder"), FormValue("kind", "a")]
        public string OneValue() => "one value";

        [HttpPost("ladder"), FormValue("kind", "a"), FormValue("size", "b")]
        public string TwoValues() => "two values";

        [HttpPost("ladder"), Button("D", IsPrefix = true)]
        public string ShortPrefix() => "short prefix";

        [HttpPost("ladder"), Button("Del", IsPrefix = true)]
        public string LongPrefix() => "long prefix";

        [HttpPost("ladder"), Button("Delete")]
        public string Exact() => "exact";

        [Route("optional"), ParametersMatch]
        public string Get(int a) => "a";

        [Route("optional"), ParametersMatch]
        public string Get(int a, int? b) => "a b?";

        [Route("optional"), ParametersMatch]
        public string Get(int a, int? b, int? c) => "a b? c?";

        [Route("twice"), ParametersMatch, RequireParameter("A"), QueryValue("a")]
        public string Repeats(int a) => "one";

        [Route("twice"), RequireParameter("a", "b")]
        public string Two() => "two";

        [Route("presence"), FormValue("fruit")]
        public string AnyFruit() => "any";

        [Route("presence"), FormValue("fruit", "apple")]
        public string Apple() => "apple";
    }

    public class EditController
    {
        public string Order() => "any method";

        [HttpPost, ActionName("Order"), Button]
        public string Save() => "save";

        [HttpPost, ActionName("Order"), Button]
        public string Cancel() => "cancel";

        [HttpPost("verb")]
        public string Post() => "post";

        [Route("verb"), Button("Save")]
        public string AnyVerb() => "button";

        [Route("things/new"), QueryValue("draft")]
        public string Draft() => "draft";

        [Route("things/{id}"), QueryValue("id")]
        public string ById() => "by id";

        [Route("things/{id:int}")]
        public string Number() => "number";

        [HttpPost("typed"), Consumes(RequestBody.UrlEncoded)]
        public string Form() => "form";

        [HttpPost("typed"), Button("Save")]
        public string AnyType() => "any type";
    }

    public class OwnController : ControllerBase
    {
        [Route("own"), QueryValue("a")]
        public string A() => $"{RouteData.Values["action"]} {RouteData.Values["controller"]}";

        [Route("own"), QueryValue("b")]
        public string B() => A();

        [Route("page/{n=1}"), QueryValue("a")]
        public string First(int n) => $"{n}";

        [Route("page/{n=2}"), QueryValue("b")]
        public string Second(int n) => $"{n}";
    }

    public class SecondController : ControllerBase
    {
        [Route("own"), QueryValue("c")]
        public string C() => $"{RouteData.Values["action"]} {RouteData.Values["controller"]}";
    }
}
