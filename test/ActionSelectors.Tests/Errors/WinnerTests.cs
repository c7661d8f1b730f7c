using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Tests.Errors;

public sealed class WinnerTests(SharedApps apps) : IClassFixture<SharedApps>
{
    [Theory]
    [InlineData("/Ranked/Nearest", 402)]
    [InlineData("/Ranked/NearestReversed", 402)]
    [InlineData("/Ranked/ActionOverController", 401)]
    [InlineData("/Ranked/ControllerOverGlobal", 410)]
    [InlineData("/Ranked/OrderOverScope", 521)]
    [InlineData("/Ranked/OrderOverType", 401)]
    [InlineData("/Ranked/Unfit", 520)]
    [InlineData("/Ranked/Equal", 403)]
    [InlineData("/Ranked/EqualReversed", 403)]
    [InlineData("/Ranked/FromFactory", 418)]
    [InlineData("/Ranked/Declines", 410)]
    public async Task Order_then_scope_then_nearest_type_decides(string url, int status)
    {
        var app = App();

        Assert.Equal(status, (await app.GetAsync(url)).Status);
        Assert.Single(app.Logs.All, line => line.Exception is not null);
    }

    [Fact]
    public async Task A_subclass_can_add_to_the_answer_or_replace_it()
    {
        var added = await App().GetAsync("/Ranked/FromFactory");
        Assert.Equal(("418 [site]changed/FromFactory: near", "yes"), (added.Page(), added["X-Subclass"]));

        var app = App();
        var replaced = await app.GetAsync("/Ranked/Redirects");
        Assert.Equal((302, "/sorry"), (replaced.Status, replaced["Location"]));
        Assert.Single(app.Logs.Ours(LogLevel.Error));
    }

    [Fact]
    public void Bad_settings_are_refused()
    {
        Assert.Contains("is not an exception",
            Assert.Throws<ArgumentException>(() => new HandleErrorAttribute { ExceptionType = typeof(string) }).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new HandleErrorAttribute { StatusCode = 600 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new HandleErrorAttribute { StatusCode = 199 });
        Assert.Equal("Error", new HandleErrorAttribute { View = "" }.View);
    }

    private TestApp App() =>
        apps.Get(0, () => ErrorApp.Create([typeof(RankedController)], setup: services => services.Configure<MvcOptions>(mvc =>
    {
        mvc.Filters.Add(new HandleErrorAttribute { StatusCode = 520 });
        mvc.Filters.Add(new HandleErrorAttribute<ArgumentNullException> { StatusCode = 522 });
        mvc.Filters.Add(new HandleErrorAttribute<TimeoutException> { StatusCode = 521, Order = 1 });
    })));

    [HandleError<ArgumentException>(StatusCode = 410)]
    public class RankedController
    {
        [HandleError(StatusCode = 401), HandleError(ExceptionType = typeof(ArgumentException), StatusCode = 402)]
        public void Nearest() => Throw();

        [HandleError<ArgumentException>(StatusCode = 402), HandleError(StatusCode = 401)]
        public void NearestReversed() => Throw();

        [HandleError(StatusCode = 401)]
        public void ActionOverController() => Throw();

        public void ControllerOverGlobal() => Throw();

        [HandleError<TimeoutException>(StatusCode = 401)]
        public void OrderOverScope() => throw new TimeoutException();

        [HandleError(StatusCode = 401, Order = 2), HandleError<ArgumentNullException>(StatusCode = 402)]
        public void OrderOverType() => Throw();

        [HandleError<IOException>(StatusCode = 401, Order = 9)]
        public void Unfit() => throw new FormatException();

        [HandleError(StatusCode = 403), HandleError(StatusCode = 404)]
        public void Equal() => Throw();

        [HandleError(StatusCode = 404), HandleError(StatusCode = 403)]
        public void EqualReversed() => Throw();

        [TypeFilter<AddingAttribute>]
        public void FromFactory() => Throw();

        [Redirecting]
        public void Declines() => Throw();

        [Redirecting]
        public void Redirects() => throw new FormatException();

        private static void Throw() => throw new ArgumentNullException(null, "near");
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class AddingAttribute : HandleErrorAttribute
    {
        public AddingAttribute() => (StatusCode, View) = (418, "Data");

        public override void OnException(ExceptionContext context)
        {
            base.OnException(context);
            context.HttpContext.Response.Headers["X-Subclass"] = "yes";
            ((ViewResult)context.Result!).ViewData["ControllerName"] = "changed";
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class RedirectingAttribute : HandleErrorAttribute
    {
        public override void OnException(ExceptionContext context) =>
            context.Result = context.Exception is FormatException ? new RedirectResult("/sorry") : null;
    }
}
