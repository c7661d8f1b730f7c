using System.Globalization;

namespace ActionSelectors.Matching.Conditions;

/// <summary>What the text of a parameter is converted to.</summary>
/// <param name="Name">The type's name.</param>
/// <param name="IsList">Whether every value is converted, and not the first alone.</param>
/// <param name="IsMvc">MVC reads a form in the request's culture. A handler does not, and joins repeated values.</param>
/// <param name="Converts">Whether a piece of text converts.</param>
internal sealed record ParameterType(string Name, bool IsList, bool IsMvc, Func<string, CultureInfo, bool> Converts);
