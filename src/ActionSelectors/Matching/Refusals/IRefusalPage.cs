namespace ActionSelectors.Matching.Refusals;

/// <summary>A request feature that shows a refusal as a page, in place of problem details.</summary>
internal interface IRefusalPage
{
    Task WriteAsync(HttpContext context, string title, string detail);
}
