namespace ActionSelectors.Common;

/// <summary>
/// The exceptions by which a check in Development tells the developer of a mistake. No error view may hide them.
/// </summary>
internal static class CheckFailures
{
    private const string Mark = "ActionSelectors.Check";

    public static InvalidOperationException Create(string message) => new(message) { Data = { [Mark] = true } };

    public static bool Include(Exception exception) => exception.Data.Contains(Mark);
}
