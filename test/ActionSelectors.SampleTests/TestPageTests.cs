using ActionSelectors.Testing;

namespace ActionSelectors.SampleTests;

public sealed class TestPageTests(EchoSite site) : IClassFixture<EchoSite>
{
    private const string Markup = """
        <form method=post id=one>
          <button name=Save>Keep</button> <input name=t> <input name=off disabled> <input type=file name=f>
          <select name=s><option>a<option disabled>b</select> <input name=twice><input name=twice>
          <button name=c value=yes>Approve</button><button name=c value=no> Turn
            down </button>
          <button name=Locked disabled>Locked</button><button name=Delete>Delete</button><button name=Save>Keep</button>
        </form>
        <form method=post id=two action=/moved><input name=t value=2><button name=Delete>Delete</button></form>
        <form action=/report><button aria-label=Export></button></form>
        <button name=Stray></button>
        """;

    [Theory]
    [InlineData("Save", null, " Save=[]")]
    [InlineData("Keep", null, " Save=[]")]
    [InlineData("c", "no", " c=[no]")]
    [InlineData("Turn down", null, " c=[no]")]
    public async Task A_button_is_found_by_its_name_its_value_or_its_caption(string button, string? value, string sent)
    {
        var next = await (await GetAsync()).ClickAsync(button, value);

        Assert.Contains(sent, Uri.UnescapeDataString(next.Document.Body!.TextContent));
    }

    [Fact]
    public async Task What_a_user_could_not_do_fails_and_says_what_is_there()
    {
        var page = await GetAsync();
        (Func<object> Act, string Fault, string Listed)[] mistakes =
        [
            (() => page.Click("Svae"), "(status 200) has no submit button 'Svae'", "'c' = 'no', caption 'Turn down'"),
            (() => page.Click("c", "maybe"), "no submit button 'c' of value 'maybe'", "'c' = 'yes'"),
            (() => page.Click("c"), "more than one submit button 'c'", "caption 'Approve'"),
            (() => page.Click("Delete"), "more than one submit button 'Delete'", "Within"),
            (() => page.Click("Locked"), "but it is disabled", "'Save', caption 'Keep'"),
            (() => page.Click("Stray"), "but in no form", "'Save'"),
            (() => page.Set("T", "1"), "has no field 'T'", "'off', text, disabled"),
            (() => page.Set("off", "1"), "but it is disabled", "'s', select"),
            (() => page.Set("t", "1"), "in more than one form", "Within"),
            (() => page.Set("s", "b"), "does not offer 'b'", "It offers 'a'."),
            (() => page.Set("s", "a", "a"), "takes one value", "'s'"),
            (() => page.Set("twice", "1"), "has 2 of the field", "a value for each"),
            (() => page.Set("s", true), "is not one checkbox", "'s'"),
            (() => page.Set("f", "a.txt"), "takes a file", "Attach"),
            (() => page.Attach("s", "a.txt", []), "is not one file input", "'s'"),
            (() => page.Within("form"), "fits 3 elements", "'form'"),
        ];

        Assert.All(mistakes, mistake =>
        {
            var message = Assert.Throws<InvalidOperationException>(mistake.Act).Message;
            Assert.Contains(mistake.Fault, message);
            Assert.Contains(mistake.Listed, message);
        });
    }

    [Fact]
    public async Task The_next_page_has_the_url_that_a_redirect_led_to()
    {
        var next = await (await GetAsync()).Within("#two").ClickAsync("Delete");

        Assert.Equal("/dir/final?a=1", next.Url.PathAndQuery);
    }

    [Fact]
    public async Task A_click_may_get_a_download_which_is_no_page()
    {
        var next = await (await GetAsync()).ClickAsync("Export");

        Assert.Equal("a,b", await next.Response.Content.ReadAsStringAsync());
        Assert.Contains("is not HTML. It is text/csv.", Assert.Throws<InvalidOperationException>(() => next.Click("Save"))
            .Message);
    }

    [Theory]
    [InlineData("/report", "/report (status 200) is not HTML. It is text/csv. It starts: a,b")]
    [InlineData("/broken", "/broken (status 500) is no success. It starts: It broke")]
    [InlineData("/moved", "(status 302) is not HTML. It is a redirect to /dir/final?a=1, which the client did not follow.")]
    public async Task Getting_a_page_fails_unless_it_is_one(string url, string message)
    {
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });
        client.BaseAddress = site.Client.BaseAddress;

        Assert.EndsWith(message, (await Assert.ThrowsAsync<InvalidOperationException>(() => client.GetPageAsync(url))).Message);
    }

    private Task<TestPage> GetAsync()
    {
        site.Markup = Markup;
        return site.Client.GetPageAsync(EchoSite.PagePath);
    }
}
