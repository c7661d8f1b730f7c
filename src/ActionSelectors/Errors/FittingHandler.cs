namespace ActionSelectors.Errors;

/// <summary>An attribute whose type fits an exception.</summary>
/// <param name="Handler">The attribute.</param>
/// <param name="Fitted">The exception that fits, which may be an inner one.</param>
/// <param name="Nesting">How many exceptions wrap that one.</param>
/// <param name="Scope">The attribute's <c>FilterScope</c>.</param>
internal sealed record FittingHandler(HandleErrorAttribute Handler, Exception Fitted, int Nesting, int Scope)
{
    public bool IsCatchAll => Handler.ExceptionType == typeof(Exception);
}
