namespace ActionSelectors.Matching;

/// <summary>What to do with a request: follow the verdict, or run <paramref name="Answer"/> in place of any action.</summary>
internal readonly record struct Choice(Verdict Verdict, Endpoint? Answer = null);
