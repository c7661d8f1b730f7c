namespace ActionSelectors.AnalyzerTests;

/// <summary>What a warning or a fix says of an app is checked by sending it requests.</summary>
public sealed class PromiseTests
{
    [Fact]
    public async Task What_is_said_never_to_win_never_wins()
    {
        string[] verbs = ["", "[HttpPost]", "[HttpGet]"];
        string[] selectors =
            ["", """[Button("b")]""", """[QueryValue("q")]""", """[QueryValue("q", "")]""", """[JsonValue("t")]""",
                "[ParametersMatch]"];
        string[] queries = ["", "?q=", "?q=1", "?x=1", "?q=1&x=1", "?b="];
        string[] bodies = ["", "b=", "b=&x=1", """{"t":1}"""];
        var posts = from query in queries from body in bodies select $"POST /Shop/A{query} {body}";
        List<string> requests = [.. posts, .. queries.Select(query => $"GET /Shop/A{query}")];
        var random = new Random(21);
        var said = 0;

        for (var i = 0; i < 120; i++)
        {
            var actions = $"{Attributes()} public void A() {{ }} {Attributes()} public void A(int x) {{ }}";
            var app = CompiledApp.Of(actions);
            foreach (var warning in (await app.WarningsAsync()).Where(each => each.Id == "ASEL003"))
            {
                var message = warning.GetMessage(null);
                var loser = message.Split(" can never win")[0];
                var meant = message.Contains("never win a post") ? posts : requests;
                Assert.True(!(await app.SendAsync(meant)).Contains(loser), $"{loser} won in: {actions}");
                said++;
            }
        }

        Assert.True(said > 5, $"Only {said} warnings were checked.");

        string Attributes() => random.GetItems(verbs, 1)[0] + random.GetItems(selectors, 1)[0];
    }

    [Theory]
    [InlineData("""[HttpPost] public void Edit() { } [HttpPost, Button] public void Cancel() { }""",
        "POST /Shop/Edit Cancel=|POST /Shop/Edit a=1", "Cancel()|Edit()")]
    [InlineData("""public void Edit() { } [HttpPost] public void Edit(int id) { } [Button] public void Cancel() { }""",
        "POST /Shop/Edit Cancel=|POST /Shop/Edit a=1", "Cancel()|Edit(id)")]
    [InlineData("""[HttpPost] public void A() { } [Button("b")] public void A(int x) { }""", "POST /Shop/A b=", "A(x)")]
    [InlineData("""public void A() { } public void A(int x) { }""", "GET /Shop/A|GET /Shop/A?x=1", "A()|A(x)")]
    [InlineData("""[HttpGet("{id}")] public void A(int id) { } [HttpGet("{name}")] public void A(string name) { }""",
        "GET /1|GET /a", "A(id)|A(name)")]
    [InlineData("""[ActionName("Edit")] public void Delete() { } public object B() => RedirectToAction(nameof(Delete));""",
        "GET /Shop/B|GET /Shop/Edit", "/Shop/Edit|Delete()")]
    public async Task Code_after_a_fix_is_quiet_and_routes_as_promised(string actions, string requests, string outcomes)
    {
        var corrected = await CompiledApp.Of(actions).FixAsync();

        Assert.Empty(await corrected!.WarningsAsync());
        Assert.Equal(outcomes.Split('|'), await corrected.SendAsync(requests.Split('|')));
    }

    [Theory]
    [InlineData("""public void Create() { } public void Create(Model m) { } public class Model;""")]
    [InlineData("""public void Create() { } public void Create(int id, Model m) { } public class Model;""")]
    [InlineData("""[HttpGet("{id}")] public void A(int id) { } [HttpGet("{customerId}")] public void B(int customerId) { }""")]
    [InlineData("""[HttpGet("{id}")] public void A() { } [HttpGet("{key}")] public void B(int key) { }""")]
    [InlineData("""[HttpPost] public void Post(A a) { } [HttpPost] public void Post(B b) { } public class A; public class B;""")]
    [InlineData("""public void A(decimal x) { } public void A(double x) { }""")]
    public async Task ParametersMatch_is_not_offered_where_it_would_not_separate(string actions) =>
        Assert.Null(await CompiledApp.Of(actions).FixAsync());

    [Theory]
    [InlineData(
        """[HttpPost] public void Create() { } [HttpGet] public void Edit() { } [HttpPost, Button] public void Save() { }""",
        "Add [ActionName(\"Create\")]|Add [ActionName(\"Edit\")]")]
    [InlineData("""public void A() { } [HttpPost] public void A(int x) { } [ActionName("A"), Button] public void B() { }""",
        "Add [HttpPost]|Add [HttpGet]")]
    [InlineData("""[HttpPost, ActionName("Edit"), Button] public void Delete() { } public object B() => Url.Action("Delete");""",
        "")]
    public async Task A_fix_offers_each_choice_and_none_that_would_miss(string actions, string titles) =>
        Assert.Equal(titles, string.Join('|', (await CompiledApp.Of(actions).FixesAsync()).Select(fix => fix.Title)));
}
