using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Moq;

namespace ActionSelectors.Tests.ActionConstraints;

/// <summary>The tests that people bring from MVC 5, which call an attribute directly.</summary>
public sealed class UnitTestTests
{
    public static TheoryData<bool, bool> Contexts => new() { { false, false }, { false, true }, { true, false }, { true, true } };

    [Theory, MemberData(nameof(Contexts))]
    public void OnException_gives_a_view_with_the_routes_names(bool isMock, bool isControllerAction)
    {
        var route = new RouteData(new RouteValueDictionary { ["controller"] = "Orders", ["action"] = "Edit" });
        var action = new ActionContext(
            isMock ? Mock.Of<HttpContext>() : new DefaultHttpContext(),
            route,
            isControllerAction ? new ControllerActionDescriptor() : new ActionDescriptor());
        var context = new ExceptionContext(action, []) { Exception = new FormatException() };

        new HandleErrorAttribute<ArgumentException>().OnException(context);
        Assert.Null(context.Result);
        new HandleErrorAttribute { View = "Sorry" }.OnException(context);

        var view = Assert.IsType<ViewResult>(context.Result);
        var info = Assert.IsType<HandleErrorInfo>(view.Model);
        Assert.Equal(("Sorry", 500, "Orders", "Edit"), (view.ViewName, view.StatusCode, info.ControllerName, info.ActionName));
        Assert.True(context.ExceptionHandled);
    }

    [Theory, MemberData(nameof(Contexts))]
    public void Accept_reads_what_a_mock_has(bool mocksAll, bool isOnAction)
    {
        var http = new Mock<HttpContext> { DefaultValue = mocksAll ? DefaultValue.Mock : DefaultValue.Empty };
        http.Setup(c => c.Request.Query)
            .Returns(new QueryCollection(new Dictionary<string, Microsoft.Extensions.Primitives.StringValues> { ["q"] = "1" }));
        http.Setup(c => c.Request.Form).Returns(new FormCollection(new() { ["Save"] = "" }));
        http.Setup(c => c.Request.Headers).Returns(new HeaderDictionary { ["X-A"] = "1" });
        bool Accept(SelectorAttribute selector) => selector.Accept(new ActionConstraintContext
        {
            RouteContext = new RouteContext(http.Object) { RouteData = new RouteData(new RouteValueDictionary { ["id"] = 3 }) },
            CurrentCandidate = new(
                new ControllerActionDescriptor { ActionConstraints = isOnAction ? [selector] : null }, [selector]),
        });

        Assert.All<SelectorAttribute>(
            [new ButtonAttribute("Save"), new QueryValueAttribute("q", "1"), new HeaderValueAttribute("X-A"),
                new RequireRouteValuesAttribute("id")],
            selector => Assert.True(Accept(selector)));
        Assert.All<SelectorAttribute>(
            [new ButtonAttribute("Delete"), new QueryValueAttribute("q", "2"), new RequireRequestValueAttribute("x"),
                new JsonValueAttribute("a")],
            selector => Assert.False(Accept(selector)));
    }

    [Fact]
    public void Accept_finds_nothing_in_an_empty_mock() =>
        Assert.False(new ButtonAttribute("Save").Accept(new() { RouteContext = new RouteContext(Mock.Of<HttpContext>()) }));
}
