namespace ActionSelectors.Errors;

/// <summary>The error view does not exist. It is a fault of the app, so it is logged once and not for each request.</summary>
internal sealed class MissingErrorViewException(string view, IEnumerable<string> searched)
    : InvalidOperationException($"The view '{view}' was not found. These places were searched: {string.Join(", ", searched)}")
{
    public string View => view;
}
