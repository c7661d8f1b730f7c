using ActionSelectors.Testing;
using Microsoft.Playwright;

namespace ActionSelectors.SampleTests;

/// <summary>What <see cref="TestPage"/> sends, beside what Chromium sends for the same form.</summary>
public sealed class ClickComparisonTests(Chromium chromium, EchoSite site) : IClassFixture<Chromium>, IClassFixture<EchoSite>
{
    private const string Go = "<button id=go name=b>Go</button>";
    private const string Nothing = "nothing";
    private const string Multipart = "enctype=multipart/form-data";

    private static readonly byte[] Bytes = [0, 13, 10, 255, 45, 45];

    private static readonly string[] Fields =
    [
        "<input name=a value=1><input name=a value=2><input name=e><input value=nameless><input name='' value=x>",
        "<input name=p type=password value=s><input name=h type=hidden value=' h '><input name=u type=odd value=o>",
        "<input name=n type=number value=1.5><input name=d type=date value=2026-02-03><input name=t type=time value=10:30>",
        "<input name=l type=datetime-local value=2026-02-03T10:30>"
        + "<input name=m type=month value=2026-02><input name=w type=week>",
        "<input name=m type=email value=a@b.c><input name=s type=search value=s>"
        + "<input name=t type=tel value=1><input name=u type=url>",
        "<input name=r type=range value=3><input name=c type=color value=#aabbcc>",
        "<input type=checkbox name=c checked><input type=checkbox name=d value=1><input type=checkbox name=e value='' checked>",
        "<input type=checkbox name=c value=true><input type=hidden name=c value=false>",
        "<input type=radio name=r value=1><input type=radio name=r value=2 checked><input type=radio name=q value=1>",
        "<input type=radio name=r value=1 checked><input type=radio name=r value=2 checked>",
        "<select name=s><option>a<option>b</select><select name=t>"
        + "<option value=1>a<option selected> b  c </select><select name=e></select>",
        "<select name=s><option disabled>a<option>b</select><select name=t><option disabled selected>a<option>b</select>",
        "<select name=s multiple><option selected>a<option>b<optgroup><option selected>c</optgroup></select>",
        "<select name=s multiple><option>a</select><select name=t size=3><option>a</select>",
        "<select name=s><option selected>a<option selected>b</select><select name=t>"
        + "<optgroup disabled><option>a</optgroup><option>b</select>",
        "<textarea name=t>\n a\nb\r\nc </textarea><textarea name=e></textarea><input type=hidden name=h value='a&#10;b'>",
        "<input name=d value=1 disabled><input name=r value=1 readonly><input name=h value=1 hidden><output name=o>1</output>",
        "<fieldset name=f disabled><legend><input name=l value=1></legend><input name=a value=1></fieldset>",
        "<input type=button name=i value=1><input type=reset name=r><button type=button name=o>"
        + "</button><template><input name=t></template>",
        "<input name='Åse 東京' value='é 😀 +&amp;=%*~\"'><input name='a[0].b' value=1>",
        "<input type=file name=f>",
    ];

    private static readonly string[] Forms =
    [
        "<input form=f name=a value=0><form id=f method=post><input name=a value=1>"
        + "<input form=g name=c></form><form id=g></form>"
            + "<select form=f name=s><option>x</select><button id=go form=f name=b>Go</button>",
        $"<form method=post><input form=missing name=a value=1>{Go}</form>",
        $"<form method=post action=/a><button id=go name=b formaction='/b?q=1' form{Multipart}>Go</button></form>",
        "<form method=post action='/a?x=1'><button id=go name=b formmethod=GET>Go</button></form>",
        "<form action=/a><button id=go name=b formmethod=POST formaction=''>Go</button></form>",
        $"<form method=put action=other>{Go}</form>",
        $"<form method=post enctype=odd action='../é x?ü=1#f'>{Go}</form>",
        $"<form method=post enctype=text/plain><input name=a value='1 2'>{Go}</form>",
        $"<base href=/base/><form method=post action=rel>{Go}</form>",
        $"<base href=/base/><form method=post>{Go}</form>",
        "<form method=post><input type=submit name=a value=A><input id=go type=submit name=b value=Go></form>",
        "<form method=post><input id=go type=submit name=b></form>",
        "<form method=post><input name=a><button id=go value=1>Go</button></form>",
        "<form method=post><button name=b value=1>One</button><button id=go type=odd name=b value=2><b>Go</b></button></form>",
        "<form method=post><input id=go type=image name=b alt=Go></form>",
        "<form method=post><input id=go type=image alt=Go></form>",
        $"<form method=dialog>{Go}</form>",
        $"<form method=post><input name=a required>{Go}</form>",
        $"<form method=post><select name=a required><option value=''>-<option>a</select>{Go}</form>",
        $"<form method=post><input type=checkbox name=a required>{Go}</form>",
        $"<form method=post><input type=radio name=a required><input type=radio name=a checked>{Go}</form>",
        "<form method=post><input name=a required disabled><input name=c required readonly>"
        + $"<input type=hidden name=d required>{Go}</form>",
        $"<form method=post><select name=a required><option>a</select><textarea name=t required>t</textarea>{Go}</form>",
        $"<form method=post novalidate><input name=a required>{Go}</form>",
        "<form method=post><input name=a required><button id=go formnovalidate>Go</button></form>",
    ];

    [BrowserFact]
    public Task Each_kind_of_field_is_sent_in_each_encoding()
    {
        string[] ways = ["method=get", "method=post", $"method=post {Multipart}"];
        return CompareAsync(
            Fields.SelectMany(_ => ways, (fields, way) => $"<form {way}>{fields}{Go}</form>"), ClickAsync, ClickAsync);
    }

    [BrowserFact]
    public Task The_form_and_the_button_say_where_and_how() => CompareAsync(Forms, ClickAsync, ClickAsync);

    [BrowserFact]
    public Task Enter_clicks_the_first_button_or_none() => CompareAsync(
        [
            "<form method=post><input name=a><button name=first></button><button name=second></button></form>",
            "<button form=f name=outside></button><form id=f method=post><input name=a><button name=inside></button></form>",
            "<form method=post><input name=a><button type=button name=no></button><button hidden name=first></button></form>",
            "<form method=post><input name=a><input type=image name=i><button name=second></button></form>",
            "<form method=post><input name=a><button name=first disabled></button><button name=second></button></form>",
            "<form method=post><input name=a><fieldset disabled><button></button></fieldset><button name=second></button></form>",
            "<form method=post><input name=a><input type=checkbox name=c><input type=hidden name=h></form>",
            "<form method=post><input name=a><input name=c></form>",
            "<form method=post><input name=a type=checkbox><button name=first></button></form>",
            "<form method=post><input name=a type=checkbox><button disabled></button><button name=second></button></form>",
            "<form method=post><input name=a type=radio><input name=c></form>",
            "<form method=post><input name=a type=checkbox><button formmethod=dialog></button>"
            + "<button name=second></button></form>",
"<form method=post><textarea name=a></textarea><button name=first></button></form>",
        ],
        page => page.PressEnterAsync("a"),
        page => page.Locator("[name=a]").PressAsync("Enter"));

    [BrowserFact]
    public Task What_is_filled_in_is_sent()
    {
        const string Inputs = """
            <input name=t value=old><textarea name=a>old</textarea><input type=checkbox name=on value=true>
            <input type=checkbox name=off checked><input type=radio name=r value=1 checked><input type=radio name=r value=2>
            <select name=s><option selected>a<option>b</select>
            <select name=m multiple><option selected>a<option>b<option>c</select>
            <input type=file name=f multiple required><input type=hidden name=on value=false>
            """;
        return CompareAsync(
            [$"<form method=post {Multipart}>{Inputs}{Go}</form>", $"<form method=post>{Inputs}{Go}</form>"],
            page => page.Set("t", "Åse").Set("a", "1\n2").Set("on", true).Set("off", false).Set("r", "2").Set("s", "b")
                .Set("m", "b", "c").Attach("f", "a.pdf", Bytes).Attach("f", "é \"東\".txt", []).ClickAsync("b"),
            async page =>
            {
                await page.FillAsync("[name=t]", "Åse");
                await page.FillAsync("[name=a]", "1\n2");
                await page.CheckAsync("[name=on][value=true]");
                await page.UncheckAsync("[name=off]");
                await page.CheckAsync("[name=r][value='2']");
                await page.SelectOptionAsync("[name=s]", "b");
                await page.SelectOptionAsync("[name=m]", ["b", "c"]);
                await page.SetInputFilesAsync("[name=f]", new FilePayload[]
                {
                    new() { Name = "a.pdf", MimeType = "application/pdf", Buffer = Bytes },
                    new() { Name = "é \"東\".txt", MimeType = "text/plain", Buffer = [] },
                });
                await ClickAsync(page);
            });
    }

    private static Task<TestPage> ClickAsync(TestPage page) =>
        page.ClickAsync(page.Document.QuerySelector("input#go[type=submit]") is null ? "Go" : "b");

    // A script's click has no position, so an image button sends 0 and 0.
    private static Task ClickAsync(IPage page) => page.EvaluateAsync("document.getElementById('go').click()");

    private async Task CompareAsync(IEnumerable<string> forms, Func<TestPage, Task<TestPage>> ours, Func<IPage, Task> theirs)
    {
        var browser = await chromium.NewPageAsync(site.Client.BaseAddress!);
        await browser.AddInitScriptAsync(
            "addEventListener('submit', event => "
            + "sessionStorage.sent = (event.submitter?.formMethod || event.target.method) != 'dialog')");
        List<string> differences = [];
        foreach (var form in forms)
        {
            site.Markup = form;
            var expected = await SentByAsync(browser, theirs);
            var actual = await SentByAsync(await site.Client.GetPageAsync(EchoSite.PagePath), ours);
            if (expected != actual)
            {
                differences.Add($"{form}\n  Chromium: {expected}\n  TestPage: {actual}");
            }
        }

        await browser.CloseAsync();
        Assert.True(differences.Count == 0, string.Join('\n', differences));
    }

    private static async Task<string> SentByAsync(IPage browser, Func<IPage, Task> act)
    {
        await browser.GotoAsync(EchoSite.PagePath);
        await browser.EvaluateAsync("sessionStorage.clear()");
        var sent = browser.WaitForFunctionAsync("document.querySelector('pre') || window.acted && sessionStorage.sent != 'true'");
        await act(browser);

        // This fails if the page has gone, and then the echo ends the wait.
        await Record.ExceptionAsync(() => browser.EvaluateAsync("window.acted = true"));
        await sent;
        var echo = await browser.Locator("pre").AllTextContentsAsync();
        return echo.Count == 0 ? Nothing : Uri.UnescapeDataString(echo[0]);
    }

    private static async Task<string> SentByAsync(TestPage page, Func<TestPage, Task<TestPage>> act)
    {
        try
        {
            var next = await act(page);
            return Uri.UnescapeDataString(next.Document.QuerySelector("pre")!.TextContent);
        }
        catch (InvalidOperationException refusal) when (refusal.Message.Contains("send"))
        {
            return Nothing;
        }
    }
}
