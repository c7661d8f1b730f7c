namespace ActionSelectors.Tests.TagHelpers;

[Collection(nameof(Routing.AllocationTests))]
public sealed class LargePageTests
{
    [Theory, InlineData(false), InlineData(true)]
    public async Task A_row_costs_the_same_however_many_rows_and_actions_there_are(bool usesHelper)
    {
        await using var small = Create(otherActions: 0);
        await using var large = Create(otherActions: 500);

        var few = await BytesForRowAsync(small, 200, usesHelper);

        Assert.InRange(await BytesForRowAsync(large, 2000, usesHelper), 1, 2 * few);
        Assert.Empty(large.Logs.Trouble);
    }

    private static async Task<long> BytesForRowAsync(TestApp app, int rows, bool usesHelper)
    {
        var url = $"/Rows/Index?rows={rows}&usesHelper={usesHelper}";
        await app.GetAsync(url);

        var before = GC.GetTotalAllocatedBytes(precise: true);
        Assert.Contains($"name=\"remove-{rows - 1}\"", (await app.GetAsync(url)).Outcome);
        return (GC.GetTotalAllocatedBytes(precise: true) - before) / rows;
    }

    private static TestApp Create(int otherActions)
    {
        var others = Enumerable.Range(0, otherActions).Select(i => $"[HttpPost(\"o/{i}\"), Button] public void Other{i}() {{ }}");
        var source = $$"""
            public class OthersController { {{string.Concat(others)}} }

            public class RowsController : Controller
            {
                [HttpGet] public IActionResult Index(int rows, bool usesHelper) =>
                    View("/Views/Buttons/Rows.cshtml", (rows, usesHelper));
                [HttpPost, ActionName("Index"), Button("remove-", IsPrefix = true)] public void Remove([FromButton] int row) { }
            }
            """;
        return new(Way.Registered, Compiler.ControllersOf(source)) { Environment = "Development" };
    }
}
