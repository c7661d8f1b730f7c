namespace ActionSelectors.Benchmarks;

/// <summary>How the request finds the code that answers it.</summary>
public enum Approach
{
    /// <summary>One action and no choice: the limit.</summary>
    Lone,

    /// <summary>One action that tests the request itself.</summary>
    HandIf,

    /// <summary>The usual hand-written <c>IActionConstraint</c>.</summary>
    Constraint,
    Ours,
}

public enum Selector
{
    Query,
    Button,
    Parameters,
    Json,
}

/// <summary>One URL with its overloads. Overload i is chosen by the value v{i}, the button b{i} or the parameter p{i}.</summary>
public sealed record Scenario(Approach Approach, Selector Selector, int Overloads)
{
    public string Path => $"/{Approach}/{Selector}/{Overloads}";

    /// <summary>Requests ask for the overload in the middle.</summary>
    public int Target => Overloads / 2;

    public string Query => Selector switch
    {
        Selector.Query => $"?id=1&op=v{Target}",
        Selector.Parameters => $"?id=1&p{Target}=1",
        _ => "",
    };

    public string NameOf(int overload) => Selector switch
    {
        Selector.Query or Selector.Json => $"v{overload}",
        Selector.Button => $"b{overload}",
        _ => $"p{overload}",
    };
}
