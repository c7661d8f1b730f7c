namespace ActionSelectors.Tests.Diagnostics;

public sealed class StartupSideEffectTests
{
    [Fact]
    public async Task The_conflict_check_leaves_ranks_as_they_were()
    {
        await using var app = new TestApp(Way.Registered, typeof(ItemsController));

        // One name counts once, though Twice binds it from two places.
        Assert.Equal("400", (await app.GetAsync("/items/1?id=2&a=3&b=4")).Outcome);
    }

    [Route("items/{id}"), ParametersMatch]
    public class ItemsController
    {
        public string Twice([FromRoute] string id, [FromQuery(Name = "id")] string other, string a) => id + other + a;

        public string Once([FromRoute] string id, string b) => id + b;
    }
}
