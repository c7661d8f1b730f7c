namespace ActionSelectors.Tests.Matching.Order;

/// <summary>A selector beside an action that is matched by its parameters.</summary>
public sealed class SelectorPreferenceTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("DELETE /rows?id=5", "one"), InlineData("DELETE /rows?id=5&force=true", "one"), InlineData("DELETE /rows", "all")]
    [InlineData("DELETE /exact?id=5", "one"), InlineData("DELETE /filtered?id=5", "one"), InlineData("DELETE /filtered", "all")]
    [InlineData("GET /search?q=a&page=2", "paged"), InlineData("GET /search?q=a", "search")]
    [InlineData("GET /search?tag=a&page=2", "search")]
    public Task An_action_that_could_otherwise_never_run_wins(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("POST /ask | id=1", "ask"), InlineData("POST /ask | id=1&confirmed=", "delete")]
    [InlineData("POST /ask-id | id=1&reason=a", "ask"), InlineData("POST /guard | id=1", "guard")]
    [InlineData("POST /none | id=1", "none"), InlineData("POST /dry | id=1&to=a&mode=b&dryRun=1", "preview")]
    [InlineData("POST /mode | id=1&to=a&mode=preview", "preview"), InlineData("POST /any | id=1&subject=a&testTo=b", "preview")]
    [InlineData("GET /keys/a", "by id")]
    public Task A_guard_or_a_preview_keeps_its_requests(string request, string expected) => Expect(request, expected);

    private async Task Expect(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = apps.Get(way, () => new(way, SharedApps.ControllersIn<SelectorPreferenceTests>()));
            Assert.Equal((way, expected), (way, (await app.SendAsync(request)).Outcome));
        }
    }

    public sealed record Filter(string? Tag);

    [ParametersMatch]
    public class DefaultController
    {
        [HttpDelete("rows"), ParametersMatch] public string DeleteAll(bool force = false) => "all";
        [HttpDelete("exact"), ParametersMatch(Exact = true)] public string DeleteExactly(bool force = false) => "all";
        [HttpDelete("filtered"), ParametersMatch] public string DeleteSome([FromQuery] Filter filter) => "all";
        [HttpDelete("rows"), HttpDelete("exact"), HttpDelete("filtered")] public string Delete(int id) => "one";

        [HttpGet("search"), RequireParameter("q", "tag", Mode = MatchMode.Any)] public string Search() => "search";
        [HttpGet("search")] public string Paged(string q, int page) => "paged";

        [HttpPost("ask"), FormValue("confirmed", Negate = true)] public string Ask() => "ask";
        [HttpPost("ask-id"), FormValue("confirmed", Negate = true)] public string Ask(int id) => "ask";
        [HttpPost("guard"), HeaderValue("If-Match", Negate = true)] public string Guard() => "guard";
        [HttpPost("none"), RequireParameter("sure", Mode = MatchMode.None)] public string None() => "none";
        [HttpPost("ask"), HttpPost("guard"), HttpPost("none")] public string Remove(int id) => "delete";
        [HttpPost("ask-id")] public string Remove(int id, string reason) => "delete";

        [HttpPost("dry"), ParametersMatch] public string Preview(int id, string dryRun) => "preview";
        [HttpPost("mode"), FormValue("mode", "preview")] public string Preview(int id) => "preview";
        [HttpPost("dry"), HttpPost("mode")] public string Send(int id, string to, string mode) => "send";
        [HttpPost("any"), RequireParameter("dryRun", "testTo", Mode = MatchMode.Any)] public string Preview() => "preview";
        [HttpPost("any")] public string Mail(int id, string subject, string? testTo) => "send";

        [HttpGet("keys/{id}"), RequireRouteValues("id")] public string ById() => "by id";
        [HttpGet("keys/{key}")] public string ByKey(string key) => "by key";
    }
}
