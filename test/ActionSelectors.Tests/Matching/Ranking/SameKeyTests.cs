namespace ActionSelectors.Tests.Matching.Ranking;

/// <summary>Actions that select by one key in different ways.</summary>
public sealed class SameKeyTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("GET /depth | - | Depth: 1,noroot", "both"), InlineData("GET /depth | - | Depth: noroot, 1", "both")]
    [InlineData("GET /depth | - | Depth: 1", "one")]
    [InlineData("GET /cookies | - | Cookie: a=1; b=1", "both"), InlineData("GET /cookies | - | Cookie: b=1; a=1", "both")]
    [InlineData("GET /text?v=abz", "both"), InlineData("GET /text?v=ab", "one")]
    [InlineData("GET /own?v=aabb", "both"), InlineData("GET /own?v=aa", "one")]
    public Task The_action_that_asks_for_more_wins(string request, string expected) => Expect(request, expected);

    [Theory]
    [InlineData("GET /prefer | - | Prefer: a, b", "a or b"), InlineData("GET /prefer | - | Prefer: b, a", "b")]
    public Task Between_single_selectors_the_earlier_element_still_wins(string request, string expected) =>
        Expect(request, expected);

    [Theory]
    [InlineData("GET /whole | - | Depth: 1,noroot", "whole"), InlineData("GET /whole | - | Depth: 1,other", "one")]
    public Task A_whole_header_beats_an_element(string request, string expected) => Expect(request, expected);

    private Task Expect(string request, string expected) =>
        apps.ExpectInEveryWayAsync(way => new TestApp(way, typeof(KeysController)), request, expected);

    public sealed class HasAttribute(string part) : QueryValueAttribute("v")
    {
        protected override bool Matches(string value) => value.Contains(part);
    }

    public class KeysController
    {
        [HttpGet("depth"), HeaderValue("Depth", "1")]
        [HttpGet("whole")]
        public string Depth() => "one";

        [HttpGet("depth"), HeaderValue("Depth", "1"), HeaderValue("Depth", "noroot")]
        public string NoRoot() => "both";

        [HttpGet("whole"), HeaderValue("Depth", "1,noroot")]
        public string Whole() => "whole";

        [HttpGet("cookies"), HeaderValue("Cookie", "a=1")]
        public string Cookie() => "one";

        [HttpGet("cookies"), HeaderValue("Cookie", "a=1"), HeaderValue("Cookie", "b=1")]
        public string Cookies() => "both";

        [HttpGet("text"), QueryValue("v", "a", Match = ValueMatch.Prefix)]
        public string Starts() => "one";

        [HttpGet("text"), QueryValue("v", "a", Match = ValueMatch.Prefix), QueryValue("v", "z", Match = ValueMatch.Contains)]
        public string StartsAndContains() => "both";

        [HttpGet("own"), Has("a")]
        public string Own() => "one";

        [HttpGet("own"), Has("a"), Has("b")]
        public string OwnTwice() => "both";

        [HttpGet("prefer"), HeaderValue("Prefer", "a", "b")]
        public string Either() => "a or b";

        [HttpGet("prefer"), HeaderValue("Prefer", "b")]
        public string Second() => "b";
    }
}
