namespace ActionSelectors.Analyzers.Model;

/// <summary>The two halves of a message: what is wrong, and what to do.</summary>
internal sealed class Fault(string what, string cure)
{
    public string What => what;

    public string Cure => cure;
}
