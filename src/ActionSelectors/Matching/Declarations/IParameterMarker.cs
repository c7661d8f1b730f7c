using System.Reflection;

namespace ActionSelectors.Matching.Declarations;

/// <summary>An attribute of this package on a parameter.</summary>
internal interface IParameterMarker
{
    /// <returns>What is wrong with it and the cure, or <see langword="null"/>.</returns>
    (string Fault, string Cure)? Check(ParameterInfo parameter, bool hasButton, bool isHandler);
}

/// <summary>Marks a parameter that binds a click.</summary>
internal interface IClickMarker : IParameterMarker
{
    /// <summary>The button to ask about, or <see langword="null"/> for whichever was clicked.</summary>
    string? Name { get; }
}
