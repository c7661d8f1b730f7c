namespace ActionSelectors.Tests.Selectors;

public sealed class SelectorTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /Items/Assign/p/i", "names p i")]
    [InlineData("GET /Items/Assign/12-34", "id 12-34")]
    [InlineData("GET /Items/Assign", "404")]
    [InlineData("GET /Items/Assign?itemId=1", "404")]
    [InlineData("GET /by/7", "404")]
    [InlineData("GET /named/7", "key")]
    [InlineData("GET /Shop/Stock/List", "in area")]
    [InlineData("GET /Shop/Stock/List?all", "all in area")]
    public Task RequireRouteValues(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /s/request/1", "yes")]
    [InlineData("GET /s/request?KEY", "yes")]
    [InlineData("POST /s/request | key=", "yes")]
    [InlineData("GET /s/request | - | Cookie: key=1", "yes")]
    [InlineData("GET /s/request | - | key: 1", "404")]
    [InlineData("GET /s/request", "404")]
    [InlineData("GET /s/action", "404")]
    [InlineData("GET /s/action?action=x", "yes")]
    [InlineData("GET /Shop/Stock/Area", "404")]
    public Task RequireRequestValue(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /s/all?a&B=", "yes")]
    [InlineData("POST /s/all?a=1 | b=2", "yes")]
    [InlineData("GET /s/all?a=1", "404")]
    [InlineData("GET /s/all?a=1 | - | Cookie: b=1 | b: 1", "404")]
    [InlineData("GET /s/all?%61=1&&b%3D=2", "404")]
    [InlineData("GET /s/all?%61=1&&%42", "yes")]
    [InlineData("GET /s/any?b", "yes")]
    [InlineData("POST /s/any | a=", "yes")]
    [InlineData("GET /s/any?c", "404")]
    [InlineData("GET /s/none?c", "yes")]
    [InlineData("POST /s/none | c=1", "yes")]
    [InlineData("GET /s/none?b", "404")]
    [InlineData("POST /s/none | a=", "404")]
    [InlineData("GET /s/elsewhere/1", "yes")]
    [InlineData("GET /s/elsewhere | - | Cookie: A=1", "yes")]
    [InlineData("GET /s/elsewhere | - | A: 1", "yes")]
    [InlineData("POST /s/elsewhere?a=1 | a=1", "404")]
    [InlineData("GET /s/filled?a=1", "yes")]
    [InlineData("GET /s/filled?a=+", "404")]
    [InlineData("GET /s/filled?a=&a=1", "404")]
    [InlineData("GET /s/filled/%20", "404")]
    [InlineData("GET /s/filled | - | Cookie: a=%20", "404")]
    [InlineData("POST /s/filled | a=%09", "404")]
    [InlineData("POST /s/filled?a= | a=1", "yes")]
    public Task RequireParameter(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /s/fruit | fruit=Orange", "citrus or pear")]
    [InlineData("POST /s/fruit | FRUIT=apple", "apple")]
    [InlineData("POST /s/fruit | fruit=Kiwi", "plain")]
    [InlineData("POST /s/fruit?fruit=Apple | other=1", "plain")]
    [InlineData("POST /s/fruit?fruit=Apple", "apple")]
    [InlineData("POST /s/box | x=true&x=false", "ticked")]
    [InlineData("POST /s/box | x=false", "unticked")]
    [InlineData("GET /s/box?x=true&x=false", "ticked")]
    [InlineData("GET /s/exact?f=A", "form")]
    [InlineData("GET /s/exact?q=A", "query")]
    [InlineData("GET /s/exact | - | h: A", "header")]
    [InlineData("GET /s/exact?f=a&q=a | - | h: a", "404")]
    [InlineData("GET /s/text?gr%C3%B6%C3%9Fe=sehr+GRO%C3%9F", "yes")]
    [InlineData("GET /s/text?gr%C3%B6%C3%9Fe", "yes")]
    [InlineData("GET /s/text?gr%C3%B6%C3%9Fe=sehr", "404")]
    [InlineData("GET /s/htmx | - | hx-request: true", "partial")]
    [InlineData("POST /s/blank | f= | h: -", "yes")]
    [InlineData("POST /s/blank | g= | h: -", "404")]
    [InlineData("POST /s/blank | f=", "404")]
    [InlineData("POST /s/htmx?HX-Request=true | HX-Request=true", "page")]
    [InlineData("POST /s/htmx | view=raw", "page")]
    [InlineData("POST /s/htmx?view=RAW | a=1", "raw")]
    public Task Values(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /Orders/Edit | Save=Speichern", "save")]
    [InlineData("POST /Orders/Edit | delete=", "delete")]
    [InlineData("POST /Orders/Edit | Delete", "delete")]
    [InlineData("POST /Orders/Edit | Save.x=3&Save.y=4", "save")]
    [InlineData("POST /Orders/Edit | Save.y=4&Saved=1", "404")]
    [InlineData("POST /Orders/Edit?Delete | Save=", "save")]
    [InlineData("POST /Orders/Edit?Delete | ", "404")]
    [InlineData("POST /Orders/Edit | Save=&Delete=", "400")]
    [InlineData("POST /Orders/Edit | name=x", "404")]
    [InlineData("PUT /Orders/Edit | Save=", "405")]
    [InlineData("GET /s/search?Find=", "find")]
    [InlineData("GET /s/search?find.x=1&find.y=1", "find")]
    [InlineData("GET /s/search?page-3", "page")]
    [InlineData("GET /s/search?FindAsync=", "404")]
    public Task Button(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /s/both?a=1&b=2&c", "yes")]
    [InlineData("GET /s/both?a=1&b=2", "404")]
    [InlineData("GET /s/both?a=1&c", "404")]
    [InlineData("GET /Derived/Run?base&own", "derived")]
    [InlineData("GET /Derived/Run?own", "404")]
    [InlineData("GET /Derived/Run?base", "404")]
    public Task Selectors_combine_repeat_and_are_inherited(string request, string expected) => Expect(request, expected);

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task An_uploaded_file_is_a_present_field(Way way)
    {
        var app = apps.Get(way, () => Create(way));

        Assert.Equal("yes", (await app.PostAsync("/s/filled", RequestBody.Multipart(RequestBody.File("A", "")))).Outcome);
        Assert.Equal(
            "404", (await app.PostAsync("/s/filled", RequestBody.Multipart(RequestBody.File("a", "", fileName: "")))).Outcome);
        Assert.Equal("404", (await app.PostAsync("/s/none", RequestBody.Multipart(RequestBody.File("a", "x")))).Outcome);
        Assert.Equal(
            "plain", (await app.PostAsync("/s/fruit", RequestBody.Multipart(RequestBody.File("fruit", "Apple")))).Outcome);
    }

    [Theory, MemberData(nameof(Ways.All), MemberType = typeof(Ways))]
    public async Task A_request_without_a_form_body_has_an_empty_form(Way way)
    {
        var app = apps.Get(way, () => Create(way));
        var json = RequestBody.Raw("""{"fruit":"Apple"}"""u8.ToArray(), "application/json");

        Assert.Equal("plain", (await app.PostAsync("/s/fruit", json)).Outcome);
        Assert.Equal("find", (await app.SendAsync(HttpMethod.Get, "/s/search?Find", RequestBody.Form(""))).Outcome);
        Assert.Equal("page", (await app.SendAsync(HttpMethod.Get, "/s/search?Find", RequestBody.Form("page-1="))).Outcome);
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Each_rival_is_judged_by_its_own_route_values(Way way) =>
        Assert.Equal("other", (await apps.Get(way, () => Create(way)).GetAsync("/named/7?a")).Outcome);

    private static TestApp Create(Way way) => new(way, SharedApps.ControllersIn<SelectorTests>())
    {
        Routes = ["{area:exists}/{controller}/{action}", "{controller}/{action}/{parentName}/{itemName}",
            "{controller}/{action}/{itemId?}"],
    };

    private Task Expect(string request, string expected) => apps.ExpectInEveryWayAsync(Create, request, expected);

    public class ItemsController
    {
        [RequireRouteValues("parentName", "itemName")]
        public string Assign(string parentName, string itemName) => $"names {parentName} {itemName}";

        [RequireRouteValues("ITEMID")]
        public string Assign(string itemId, int? page, int? size) => $"id {itemId}";

        [Route("by/{key}"), RequireRouteValues("id")]
        public string Never() => "never";

        [Route("named/{key}"), RequireRouteValues("key")]
        public string Key() => "key";

        [Route("named/{other}"), RequireRouteValues("other"), QueryValue("a")]
        public string Other() => "other";
    }

    [Area("Shop")]
    public class StockController
    {
        [RequireRouteValues("area", "controller", "action")]
        public string List() => "in area";

        [RequireRequestValue("area")]
        public string Area() => "area";

        [ActionName("List"), RequireRouteValues("area", "controller", "action"), QueryValue("all")]
        public string All() => "all in area";
    }

    public class OrdersController
    {
        [HttpPost, ActionName("Edit"), Button("Save")]
        public string Save() => "save";

        [HttpPost, ActionName("Edit"), Button]
        public string Delete() => "delete";
    }

    [Route("s")]
    public class SourcesController
    {
        [Route("request/{key?}"), RequireRequestValue("key")]
        public string RequestValue() => "yes";

        [Route("action"), RequireRequestValue("action")]
        public string NamedAction() => "yes";

        [Route("all"), RequireParameter("a", "b")]
        public string All() => "yes";

        [Route("any"), RequireParameter("a", "b", Mode = MatchMode.Any)]
        public string Any() => "yes";

        [Route("none"), RequireParameter("a", "b", Mode = MatchMode.None)]
        public string None() => "yes";

        [Route("elsewhere/{a?}")]
        [RequireParameter(
            "a", IncludeGET = false, IncludePOST = false, IncludeCookies = true, IncludeRoute = true, IncludeHeaders = true)]
        public string Elsewhere() => "yes";

        [Route("filled/{a?}"), RequireParameter("a", AllowEmpty = false, IncludeRoute = true, IncludeCookies = true)]
        public string Filled() => "yes";

        [HttpPost("fruit"), FormValue("fruit", "Apple")]
        public string Apple() => "apple";

        [HttpPost("fruit"), FormValue("fruit", "Pear", "Orange")]
        public string Citrus() => "citrus or pear";

        [HttpPost("fruit")]
        public string Fruit() => "plain";

        [Route("box"), FormValue("x", "true")]
        public string Ticked() => "ticked";

        [Route("box"), FormValue("x", "false")]
        public string Unticked() => "unticked";

        [Route("exact"), FormValue("f", "A", CaseSensitive = true)]
        public string ExactForm() => "form";

        [Route("exact"), QueryValue("q", "A", CaseSensitive = true)]
        public string ExactQuery() => "query";

        [Route("exact"), HeaderValue("h", "A", CaseSensitive = true)]
        public string ExactHeader() => "header";

        [Route("text"), QueryValue("GRÖßE", "sehr groß", "")]
        public string Text() => "yes";

        [Route("blank"), FormValue("f", ""), HeaderValue("h", "", "-")]
        public string Blank() => "yes";

        [Route("htmx"), HeaderValue("HX-Request")]
        public string Fragment() => "partial";

        [Route("htmx"), QueryValue("view", "raw")]
        public string Raw() => "raw";

        [Route("htmx")]
        public string Page() => "page";

        [HttpGet("search"), Button]
        public Task<string> FindAsync() => Task.FromResult("find");

        [HttpGet("search"), Button("page-", IsPrefix = true)]
        public string Turn() => "page";

        [Route("both"), QueryValue("a", "1"), RequireParameter("c"), QueryValue("b", "2")]
        public string Both() => "yes";
    }

    public abstract class BaseController
    {
        [QueryValue("base")]
        public abstract string Run();
    }

    public class DerivedController : BaseController
    {
        [QueryValue("own")]
        public override string Run() => "derived";
    }
}
