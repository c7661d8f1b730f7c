using ActionSelectors.Testing;
using Microsoft.AspNetCore.Authorization;

namespace ActionSelectors.Tests.Testing;

public sealed class RouteTestTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task True_assertions_pass_and_no_action_runs(Way way)
    {
        var app = App(way);
        var id = 3;

        await app.Route("/Items/Assign/tools/saw").ShouldMapTo<ItemsController>(c => c.Assign("tools", "saw"));
        await app.Route("/Items/Assign/7").ShouldMapTo<ItemsController>(c => c.Assign(RouteArg.Any<int>()));
        await app.Route("/Orders/Edit/3").Post(("Delete", "")).ShouldMapTo<OrdersController>(c => c.Delete(id));
        await app.Route("/Orders/Edit/3").Post(("Save", ""), ("tags", "a&b"), ("tags", "ü"))
            .ShouldMapTo<OrdersController>(c => c.SaveAsync(3, new List<string> { "a&b", "ü" }, null!, null, 10));
        await app.Route("/Orders/Edit/3?note=x").Post(("Save", "")).WithMethod(HttpMethod.Put)
            .ShouldMapTo<OrdersController>(c => c.SaveAsync(3, new(), new(), RouteArg.Any<int>(), 10));
        await app.Route("/Orders/Edit").Post(("row-4", "")).ShouldMapTo<OrdersController>(c => c.Row(4));
        await app.Route("/Orders/List").WithHeader("X-Page", "2").WithCookie("a", "1").WithCookie("beta", "x y")
            .ShouldMapTo<OrdersController>(c => c.Beta(2));
        await app.Route("https://shop.test/Orders/Shop").ShouldMapTo<OrdersController>(c => c.Shop());
        await app.Route("/Orders/Inherited").ShouldMapTo<OrdersController>(c => c.Inherited());
        await app.Route("/Orders/Csv").Post().WithHeader("Content-Type", "text/csv").ShouldMapTo<OrdersController>(c => c.Csv());
        await app.Route("/ping").ShouldMapTo("Ping");
        await app.Route("/Orders/Edit/3").Post().ShouldNotMatch();
        await app.Route("/Orders/Edit/3").Post(("Save", ""), ("Delete", "")).ShouldNotMatch();
        await app.Route("/Orders/Edit/3").ShouldNotMatch();
        await app.Route("/spa/page").ShouldNotMatch();

        Assert.DoesNotContain(
            app.Logs.All, line => line.Level >= LogLevel.Error || line.Category.EndsWith("Invoker", StringComparison.Ordinal));
    }

    [Theory, MemberData(nameof(Ways.EndpointRouting), MemberType = typeof(Ways))]
    public async Task A_failure_names_the_winner_and_why_the_expected_action_lost(Way way)
    {
        var edit = App(way).Route("/Orders/Edit/3");
        const string start = "Expected POST /Orders/Edit/3 to map to ";

        await FailsAsync(
            edit.Post(("Delete", "")).ShouldMapTo<OrdersController>(c => c.Row(1)),
            start + "OrdersController.Row(row), but it maps to OrdersController.Delete(id).\n"
            + "OrdersController.Row(row) expects a button whose name starts with 'row-'.");
        await FailsAsync(
            edit.Post(("Delete", ""), ("row-1", "")).ShouldMapTo<OrdersController>(c => c.Row(1)),
            start + "OrdersController.Row(row), but it maps to OrdersController.Delete(id).\n"
            + "OrdersController.Row(row) ranks lower. OrdersController.Delete(id) matches the button 'Delete'.");
        await FailsAsync(
            edit.Post().ShouldMapTo<OrdersController>(c => c.Delete(3)),
            start + "OrdersController.Delete(id), but no endpoint matches, and the app answers 404.\n"
            + "OrdersController.Delete(id) expects the button 'Delete'.");
        await FailsAsync(
            edit.ShouldMapTo<OrdersController>(c => c.Delete(3)),
            "Expected GET /Orders/Edit/3 to map to OrdersController.Delete(id), "
            + "but it is refused: 405 HTTP Method Not Supported.\n"
            + "OrdersController.Delete(id) lost before selectors were asked: "
            + "its route, HTTP method or another constraint does not fit, or ranks "
            + "lower. It is mapped to POST {controller}/{action}/{parentName}/{itemName} and POST {controller}/{action}/{id?}.");
        await FailsAsync(
            edit.Post(("Delete", "")).ShouldMapTo<OrdersController>(c => c.Delete(4)),
            start + "OrdersController.Delete(id), but it does so with other arguments: id is 3, not 4.");
        await FailsAsync(
            edit.Post(("Save", ""), ("tags", "a")).ShouldMapTo<OrdersController>(c => c.SaveAsync(3, new(), null!, 1, 10)),
            start + "OrdersController.SaveAsync(id, tags, model, page, size), "
            + "but it does so with other arguments: tags is [\"a\"], not []; page is null, not 1.");
        await FailsAsync(
            edit.Post(("Delete", "")).ShouldNotMatch(), start + "nothing, but it maps to OrdersController.Delete(id).");
        await FailsAsync(App(way).Route("/ping")
            .ShouldMapTo("Pong"), "Expected GET /ping to map to Pong, but it maps to Ping.\nPong has no route.");
    }

    [Fact]
    public async Task A_failure_leaves_out_candidates_that_routing_rejected()
    {
        await using var app = new TestApp(Way.Registered, typeof(Matching.Ranking.RankingTests.EditController));

        var failure = await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/things/x?id").ShouldMapTo<Matching.Ranking.RankingTests.EditController>(c => c.Number()));

        Assert.Contains("lost before selectors were asked", failure.Message);
    }

    [Fact]
    public async Task The_overload_and_the_controller_must_be_exact()
    {
        var app = App(Way.Registered);

        await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/Items/Assign/7").ShouldMapTo<ItemsController>(c => c.Assign("7", "")));
        await Assert.ThrowsAsync<RouteAssertionException>(
            () => app.Route("/Items/Inherited").ShouldMapTo<OrdersController>(c => c.Inherited()));
        await Assert.ThrowsAsync<ArgumentException>(() => app.Route("/").ShouldMapTo<ItemsController>(c => Console.WriteLine()));
    }

    [Fact]
    public async Task UseMvc_is_refused_since_the_action_would_run()
    {
        await using var app = new TestApp(Way.UseMvc, typeof(ItemsController));

        await Assert.ThrowsAsync<NotSupportedException>(() => app.Route("/Items/Assign/7").ShouldNotMatch());
    }

    private static async Task FailsAsync(Task assertion, string message) =>
        Assert.Equal(message, (await Assert.ThrowsAsync<RouteAssertionException>(() => assertion)).Message);

    private static void Fail() => throw new InvalidOperationException("An action ran.");

    private TestApp App(Way way) => apps.Get(way, () => new TestApp(way, typeof(ItemsController), typeof(OrdersController))
    {
        Routes = ["{controller}/{action}/{parentName}/{itemName}", "{controller}/{action}/{id?}"],
        Pipeline = web =>
        {
            web.UseStatusCodePagesWithReExecute("/ping");
            web.Map("/ping", Fail).WithName("Ping").ShortCircuit();
            web.MapFallback("/spa/{**path}", Fail);
        },
    });

    public abstract class Common
    {
        public virtual void Inherited() => Fail();
    }

    public class ItemsController : Common
    {
        [RequireRouteValues("parentName", "itemName")]
        public void Assign(string parentName, string itemName) => Fail();

        [RequireRouteValues("id")]
        public void Assign(int id) => Fail();
    }

    [Authorize, AutoValidateAntiforgeryToken]
    public class OrdersController : Common
    {
        [AcceptVerbs("POST", "PUT"), ActionName("Edit"), Button]
        public Task SaveAsync(int id, List<string> tags, ProblemDetails model, int? page, int size = 10) => Task.Run(Fail);

        [HttpPost, ActionName("Edit"), Button]
        public void Delete(int id) => Fail();

        [HttpPost, ActionName("Edit"), Button("row-", IsPrefix = true)]
        public void Row([FromButton] int row) => Fail();

        [ActionName("List"), RequireRequestValue("beta")]
        public void Beta([FromHeader(Name = "X-Page")] int page) => Fail();

        [Host("shop.test")]
        public void Shop() => Fail();

        [Consumes("text/csv")]
        public void Csv() => Fail();

        public override void Inherited() => Fail();
    }
}
