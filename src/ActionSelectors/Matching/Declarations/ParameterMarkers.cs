using System.Reflection;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Finds and checks the attributes on a parameter.</summary>
internal static class ParameterMarkers
{
    // Asked for one type, the stand-in for a property of [AsParameters] returns an array that cannot be cast to it.
    public static IEnumerable<T> Of<T>(ParameterInfo parameter) => parameter.GetCustomAttributes(inherit: true).OfType<T>();

    public static void Check(string action, ParameterInfo parameter, bool hasButton, bool isHandler)
    {
        foreach (var marker in Of<IParameterMarker>(parameter))
        {
            if (marker.Check(parameter, hasButton, isHandler) is var (fault, cure))
            {
                throw Misdeclaration.Of(marker, $"parameter '{parameter.Name}' of {action}", fault, cure);
            }
        }
    }

    public static (string, string)? CheckName(string? name) =>
        name is not null && string.IsNullOrWhiteSpace(name) ? ("has a blank name", "Write the name, or leave it out.") : null;
}
