using System.Globalization;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace ActionSelectors.Tests.Diagnostics;

public sealed class LostClickTests
{
    [Theory]
    [InlineData("Delte=secret", "'Delte'. The request has 'Delte', where an action expects 'Delete'.")]
    [InlineData("Delte.x=1&Delte.y=1", "where an action expects 'Delete'.")]
    [InlineData("stya=", "where an action expects 'stay'.")]
    [InlineData("rwo-7=", "where an action expects 'row-'.")]
    [InlineData("line-7=", "Set IsPrefix = true.")]
    [InlineData("action=Delete", "but [Button] looks at names.")]
    [InlineData("command=aprove", "The value of 'command' is nearly the Value of a [Button].")]
    [InlineData("btnCancel=secret", "OrdersController.Cancel(), which has another URL. Add [ActionName(\"Edit\")] to it")]
    [InlineData("Stale=", "Change its [ActionName] to \"Edit\"")]
    [InlineData("Routed=", "Give it the same route as OrdersController.Edit(")]
    [InlineData("Archive=", "Add [HttpPost] to it.")]
    [InlineData("Replace=", "which takes only PUT.")]
    [InlineData("Next=", "which also expects the field 'step'")]
    public async Task The_fallback_action_still_runs_and_the_log_has_the_cure(string form, string cure)
    {
        await using var app = Start("Development");

        Assert.Equal("saved", (await app.PostAsync("/Orders/Edit", form)).Outcome);
        var warnings = app.Logs.Trouble.ToList();
        await app.PostAsync("/Orders/Edit", form);

        Assert.StartsWith("OrdersController.Edit(order, stay) ran, but has no use for the form's field", warnings[0].Message);
        Assert.Contains(cure, warnings[0].Message);
        Assert.DoesNotContain("secret", warnings[0].Message);
        Assert.Equal(warnings, app.Logs.Trouble);
    }

    [Theory]
    [InlineData("Save=&Title=a"), InlineData("Deleted=true"), InlineData("Delete=&Delte="), InlineData("stay=&btnCancel=")]
    [InlineData("command=other"), InlineData("Stream="), InlineData("")]
    public async Task A_form_that_is_right_logs_nothing(string form)
    {
        await using var app = Start("Development");

        Assert.Equal(200, (await app.PostAsync("/Orders/Edit", form)).Status);
        Assert.Empty(app.Logs.Trouble);
    }

    [Fact]
    public async Task Names_stay_text_and_few_are_remembered()
    {
        await using var app = Start("Development");

        for (var i = 0; i < 200; i++)
        {
            await app.PostAsync("/Orders/Edit", $"line-{i}%0D%0A%1B{new string('x', 500)}=");
        }

        Assert.Equal(50, app.Logs.Trouble.Count());
        Assert.All(app.Logs.Trouble, line => Assert.True(line.Message.Length < 300 && !line.Message.Any(char.IsControl)));
    }

    [Fact]
    public async Task Outside_Development_there_is_no_filter()
    {
        await using var app = Start("Production");
        await app.PostAsync("/Orders/Edit", "Delte=");

        var actions = app.Services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
        var filters = actions.SelectMany(action => action.FilterDescriptors).Select(each => each.Filter.GetType());
        // That one binds [FromButton].
        Assert.Equal("ClickValues", Assert.Single(filters, filter => filter.Assembly == typeof(ButtonAttribute).Assembly).Name);
        Assert.Empty(app.Logs.Trouble);
    }

    [Theory, InlineData("Production"), InlineData("Development")]
    public async Task A_view_sees_the_culture_that_its_action_has_set(string environment)
    {
        await using var app = new TestApp(Way.Registered, typeof(OrdersController), typeof(PagesController))
        {
            Environment = environment,
        };

        Assert.Contains("de-DE", (await app.GetAsync("/Pages/German")).Outcome);
    }

    private static TestApp Start(string environment)
    {
        var app = new TestApp(Way.Registered, typeof(OrdersController)) { Environment = environment };
        _ = app.Client;
        app.Logs.Clear();
        return app;
    }

    public class PagesController : Controller
    {
        public IActionResult German()
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new("de-DE");
            return PartialView("Culture");
        }
    }

    public sealed record Order(string? Title, bool Deleted);

#pragma warning disable ASEL003, ASEL007 // The mistakes are made on purpose.
    public class OrdersController
    {
        [HttpPost]
        public string Edit(Order order, [FromButton("stay")] bool stay) => "saved";

        [HttpPost, ActionName("Edit"), Button("Delete", "line-")]
        public void Delete() { }

        [HttpPost, ActionName("Edit"), Button("row-", IsPrefix = true)]
        public void Row() { }

        [HttpPost, ActionName("Edit"), Button("command", Value = "approve")]
        public void Approve() { }

        [HttpPost, Button("btnCancel")]
        public void Cancel() { }

        [HttpPost, ActionName("Change"), Button]
        public void Stale() { }

        [HttpPost("elsewhere"), Button]
        public void Routed() { }

        [ActionName("Edit"), Button]
        public void Archive() { }

        [HttpPut, ActionName("Edit"), Button]
        public void Replace() { }

        [HttpPost, ActionName("Edit"), Button, FormValue("step", "2")]
        public void Next() { }

        [HttpPost, ActionName("Edit"), Button, HeaderValue("HX-Request")]
        public void Stream() { }
    }
}
