namespace ActionSelectors.TestHost;

/// <summary>
/// Has the shape of the project template's error model, and a property whose name fits but whose type does not.
/// </summary>
public sealed class TemplateErrorModel
{
    public string? RequestId { get; set; }

    public int Exception { get; set; }
}

public sealed record PositionalErrorModel(string RequestId);
