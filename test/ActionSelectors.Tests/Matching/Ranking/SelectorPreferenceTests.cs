namespace ActionSelectors.Tests.Matching.Ranking;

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

    [Theory]
    [InlineData("DELETE /values/5?dryRun", "dry run"), InlineData("DELETE /values/5", "deleted")]
    [InlineData("PUT /bucket/b/k?acl", "acl"), InlineData("PUT /bucket/b/k", "object")]
    [InlineData("PUT /bucket/b/k?acl | - | X-Copy: a", "copy"), InlineData("POST /mail?to=a&cc=b&dryRun", "sent")]
    [InlineData("GET /find?q=a&page=1&sort=b", "sorted")]
    public Task A_selector_beats_own_parameters_if_it_reads_them_all(string request, string expected) =>
        Expect(request, expected);

    // UseMvc never shows the actions of two templates together.
    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task Route_values_compare_by_place(Way way)
    {
        await using var app = new TestApp(way, typeof(OwnController));

        Assert.Equal("dry run", (await app.SendAsync("DELETE /places/5?dryRun")).Outcome);
    }

    [Fact]
    public async Task A_dry_run_that_needs_no_body_spares_it()
    {
        await using var app = new TestApp(Way.Registered, typeof(OwnController));

        Assert.Equal("dry run", (await app.PostAsync("/upload?dryRun", "a=%00")).Outcome);
        Assert.Equal("400", (await app.PostAsync("/upload", "a=%00")).Outcome);
        Assert.Empty(app.Logs.Trouble);
    }

    private async Task Expect(string request, string expected)
    {
        foreach (var way in Enum.GetValues<Way>())
        {
            var app = apps.Get(way, () => new(way, SharedApps.ControllersIn<SelectorPreferenceTests>()));
            Assert.Equal((way, expected), (way, (await app.SendAsync(request)).Outcome));
        }
    }

    public sealed record Filter(string? Tag);

    public class OwnController
    {
        [HttpDelete("values/{id}"), HttpDelete("places/{id}"), ParametersMatch] public string Delete(int id) => "deleted";
        [HttpDelete("values/{id}"), QueryValue("dryRun")] public string DryRun(int id) => "dry run";
        [HttpDelete("places/{key}"), QueryValue("dryRun")] public string DryRunByKey(int key) => "dry run";

        [HttpPut("bucket/{bucket}/{key}"), ParametersMatch] public string Put(string bucket, string key) => "object";
        [HttpPut("bucket/{bucket}/{key}"), QueryValue("acl")] public string PutAcl(string bucket, string key) => "acl";

        [HttpPut("bucket/{bucket}/{key}"), ParametersMatch, HeaderValue("X-Copy")]
        public string Copy(string bucket, string key) => "copy";

        [HttpPost("mail"), ParametersMatch] public string Send(string to, string cc) => "sent";
        [HttpPost("mail"), QueryValue("dryRun")] public string Preview(string to) => "preview";

        [HttpGet("find"), ParametersMatch] public string Sorted(string q, int page, string? sort) => "sorted";
        [HttpGet("find"), QueryValue("sort")] public string Find(string q, int page) => "found";

        [HttpPost("upload"), ParametersMatch] public string Upload(string a, string b) => "uploaded";
        [HttpPost("upload"), QueryValue("dryRun")] public string Try(string? a, string? b) => "dry run";
    }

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
