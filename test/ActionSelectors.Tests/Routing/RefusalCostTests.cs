using Xunit.Abstractions;

namespace ActionSelectors.Tests.Routing;

/// <summary>What an anonymous request can cost must grow no faster than the actions on its URL.</summary>
[Collection(nameof(AllocationTests))]
public sealed class RefusalCostTests(ITestOutputHelper output)
{
    private const string Preflight = "OPTIONS /N | - | Origin: http://a.test | Access-Control-Request-Method: POST";

    private static readonly int[] Sizes = [3, 30, 300];

    // In a declaration, # is the action's number. In a request, N is the number of actions and ALL is every button.
    private static readonly (string Declaration, string Request, int Status)[] Kinds =
    [
        ("""[JsonValue("type", "v#")] public void A#()""", "POST /N | {", 400),
        ("""[JsonValue("p#")] public void A#()""", "POST /N | {}", 404),
        ("""[Button("b#")] public void A#()""", "POST /N | %00", 400),
        ("""[Button("b#")] public void A#()""", "POST /N | other=", 404),
        ("""[Button("b#")] public void A#()""", "POST /N | ALL", 400),
        ("""[Button("b#"), RequestSizeLimit(# + 1)] public void A#()""", $"POST /N | b1={new string('x', 400)}", 413),
        ("""[QueryValue("a"), QueryValue("q#", Negate = true)] public void A#()""", "POST /N?a", 400),
        ("""[AcceptHeader("text/t#")] public void A#()""", "POST /N | - | Accept: text/other", 406),
        ("""[ParametersMatch] public void A#(int id, int? p#)""", "POST /N?id=x", 400),
        ("""[Button("b#"), EnableCors("p#")] public void A#()""", Preflight, 204),
        ("""[Button("b#"), EnableCors("p")] public void A#()""", Preflight, 204),
    ];

    [Theory]
    [InlineData(false, LogLevel.Warning)]
    [InlineData(true, LogLevel.Information)]
    public async Task Ten_times_the_actions_cost_about_ten_times_the_bytes(bool isCrowded, LogLevel level)
    {
        List<string> steep = [];
        foreach (var (declaration, request, status) in Kinds)
        {
            await using var app = new TestApp(Way.Registered, Compiler.ControllersOf(SourceOf(declaration)))
            {
                Level = level,
                Routes = [],
                Setup = services => services.AddCors(),
                Pipeline = web => web.UseCors(),
            };
            _ = isCrowded ? app.Crowded() : app;

            var bytes = new List<long>();
            foreach (var size in Sizes)
            {
                var buttons = string.Join('&', Enumerable.Range(0, size).Select(i => $"b{i}="));
                bytes.Add(await BytesOfAsync(app, request.Replace("/N", $"/{size}")
                    .Replace("ALL", buttons), isCrowded ? null : status));
            }

            var line = $"{declaration}, {request[..Math.Min(request.Length, 20)]}: {string.Join(", ", bytes)}";
            output.WriteLine(line);
            if (bytes[2] > 15 * bytes[1])
            {
                steep.Add(line);
            }
        }

        Assert.Empty(steep);
    }

    private static string SourceOf(string declaration) => "using Microsoft.AspNetCore.Cors;" + string.Concat(Sizes.Select(size =>
    {
        var actions = Enumerable.Range(0, size).Select(i => $"[HttpPost] {declaration.Replace("#", $"{i}")} {{ }}");
        return $"[Route(\"{size}\")] public class Of{size}Controller {{ {string.Concat(actions)} }}";
    }));

    // A crowded app has a fallback route, which takes some of these requests.
    private static async Task<long> BytesOfAsync(TestApp app, string request, int? status)
    {
        var least = long.MaxValue;
        for (var i = 0; i < 4; i++)
        {
            var before = GC.GetTotalAllocatedBytes(precise: true);
            var reply = await app.SendAsync(request);
            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
            Assert.Equal(status ?? reply.Status, reply.Status);
        }

        return least;
    }
}
