namespace ActionSelectors.AnalyzerTests;

using static ActionSelectors.AnalyzerTests.Verify;

/// <summary>The classes are as Razor generates them. The install check has real views.</summary>
public sealed class TagHelperTests
{
    [Theory]
    [InlineData("""WriteLiteral("<button class=\"a>b\" asp-button=\"Save\">");""", true)]
    [InlineData("""WriteLiteral("<input"); BeginWriteAttribute("asp-button", " asp-button=\"", 0, "\"", 0, 1);""", true)]
    [InlineData("""_ = new TagHelperAttribute("asp-button", new Microsoft.AspNetCore.Html.HtmlString("Save"));""", true)]
    [InlineData("""_ = new TagHelperAttribute("asp-button", "Save");""", false)]
    [InlineData("""WriteLiteral("<!-- <button asp-button=\"Save\"> -->");""", false)]
    [InlineData("""WriteLiteral("<button>Write asp-button=\"Save\"</button> <input data-asp-button=\"a\">");""", false)]
    [InlineData("""WriteLiteral("<a href=\"/\" asp-button=\"Export\">");""", true)]
    public Task A_view_without_the_tag_helper_is_reported(string statements, bool isReported) => AnalyzersAsync($$"""
        using Microsoft.AspNetCore.Razor.TagHelpers;
        {{Start}}
        abstract class {{(isReported ? "{|ASEL009:View|}" : "View")}} : Microsoft.AspNetCore.Mvc.Razor.RazorPage<object>
        {
            void Execute() { {{statements}} }
        }
        """);
}
