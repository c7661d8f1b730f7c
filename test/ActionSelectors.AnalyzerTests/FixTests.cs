using static ActionSelectors.AnalyzerTests.Verify;

namespace ActionSelectors.AnalyzerTests;

public sealed class FixTests
{
    [Fact]
    public Task ParametersMatch_goes_on_every_overload() => FixAsync<AddAttributeFix>(
        Start + """
            public class BooksController
            {
                /// <summary>All.</summary>
                public void Get() { }

                [Obsolete]
                public void {|ASEL002:Get|}(int page) { }
            }
            """,
        Start + """
            public class BooksController
            {
                /// <summary>All.</summary>
                [ParametersMatch]
                public void Get() { }

                [Obsolete]
                [ParametersMatch]
                public void Get(int page) { }
            }
            """);

    [Fact]
    public Task HttpPost_goes_on_the_outranked_button() => FixAsync<AddAttributeFix>(
        Start + """
            public class OrdersController
            {
                [HttpPost]
                public void Edit(int id) { }

                [ActionName("Edit"), Button]
                public void {|ASEL003:Delete|}() { }
            }
            """,
        Start + """
            public class OrdersController
            {
                [HttpPost]
                public void Edit(int id) { }

                [ActionName("Edit"), Button]
                [HttpPost]
                public void Delete() { }
            }
            """);

    [Fact]
    public Task Identical_selectors_have_no_fix()
    {
        const string Code = Start + """
            public class AController { [Button] public void A() { } [Button] public void {|ASEL003:A|}(int id) { } }
            """;
        return FixAsync<AddAttributeFix>(Code, Code);
    }

    [Fact]
    public Task The_second_name_becomes_the_value() => FixAsync<ButtonValueFix>(
        Start + """public class AController { [{|ASEL005:Button("command", nameof(Delete))|}] public void Delete() { } }""",
        Start + """public class AController { [Button("command", Value = nameof(Delete))] public void Delete() { } }""");

    [Fact]
    public Task Assertions_are_awaited_and_the_test_becomes_async() => FixAsync<AwaitFix>(
        "using System.Threading.Tasks;\n" + Start + """
            public class Tests
            {
                public void Both(RouteRequest route)
                {
                    // First.
                    route.Post().{|ASEL006:ShouldNotMatch|}();
                    route.{|ASEL006:ShouldMapTo|}("name");
                }

                public void Short(RouteRequest route) => route.{|ASEL006:ShouldBeRefused|}(400);

                public Task Returned(RouteRequest route) => route.ShouldNotMatch();
            }
            """,
        "using System.Threading.Tasks;\n" + Start + """
            public class Tests
            {
                public async Task Both(RouteRequest route)
                {
                    // First.
                    await route.Post().ShouldNotMatch();
                    await route.ShouldMapTo("name");
                }

                public async Task Short(RouteRequest route) => await route.ShouldBeRefused(400);

                public Task Returned(RouteRequest route) => route.ShouldNotMatch();
            }
            """);
}
