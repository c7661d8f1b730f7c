using System.Text.RegularExpressions;
using ActionSelectors.Matching.Bodies;

namespace ActionSelectors.Analyzers.Model;

/// <summary>The faults that stop an app at startup, in the same words.</summary>
internal static class Misdeclarations
{
    private const string Token = @"[-A-Za-z0-9!#$%&'*+.^_`|~]+";

    private static readonly Regex HeaderName = new($@"^{Token}\z");
    private static readonly Regex MediaType = new(
        $@"^\s*{Token}\s*/\s*{Token}\s*(;(?!.*\bq\s*=\s*[01]).*)?$", RegexOptions.Singleline);

    public static (string Fault, string Cure)? Of(Selector selector)
    {
        var names = selector.Names.ToList();
        var first = names.FirstOrDefault() ?? "";
        var (match, readsHeaders) = (selector.Setting("Match", 0), selector.Setting("IncludeHeaders", false));
        return selector.Kind switch
        {
            "FormValue" when selector.Arguments.Count == 0 =>
                ("has no name", "Name the field, as in [FormValue(\"fruit\")], or move the attribute to a parameter"),
            "RequireParameter" when !selector.Setting("IncludeGET", true) && !selector.Setting("IncludePOST", true)
                && !selector.Setting("IncludeCookies", false) && !selector.Setting("IncludeRoute", false) && !readsHeaders =>
                ("has no source", "Set one of IncludeGET, IncludePOST, IncludeCookies, IncludeRoute and IncludeHeaders to true"),
            "RequireParameter" or "RequireRouteValues" when names.Count == 0 => ("has no names", "List at least one name"),
            "RequireParameter" when selector.Setting("Mode", 0) is < 0 or > 2 =>
                ("has an unknown Mode", "Use MatchMode.All, Any or None"),
            "AcceptHeader" when selector.Arguments.Count == 0 => ("has no media types", "List at least one, as in \"text/csv\""),
            "AcceptHeader" when selector.Arguments.Where(text => !MediaType.IsMatch(text ?? "")).ToList() is { Count: > 0 } bad =>
                ($"lists '{bad[0]}', which is not one media type", "Write each as \"type/subtype\", without a quality"),
            _ when names.Exists(string.IsNullOrWhiteSpace) => ("has a blank name", "Write the name that the request carries"),
            "JsonValue" when JsonPathSyntax.Parse(first) is null =>
                ($"has the path '{first}'", JsonPathSyntax.Cure),
            _ when selector.Values.Contains(null) =>
                ("lists a null value", "Use \"\" for an empty value, or list none to accept any"),
            _ when match is < 0 or > 2 => ("has an unknown Match", "Use ValueMatch.Exact, Prefix or Contains"),
            _ when match != 0 && !selector.Values.Any() => ("has a Match, but no value to compare", "List at least one value"),
            _ when (readsHeaders || selector.Kind == "HeaderValue") && names.Find(name => !HeaderName.IsMatch(name)) is { } bad =>
                ($"looks for a header '{bad}', which no request can have", "Use a valid header name"),
            _ => null,
        };
    }

    public static (string Fault, string Cure)? OfMarker(AttributeData marker, IParameterSymbol parameter, App app)
    {
        var formValue = Selector.Of(marker);
        var isButton = marker.IsOurs("FromButtonAttribute") && !marker.HasErrors();
        if (formValue is null && !isButton)
        {
            return null;
        }

        var method = (IMethodSymbol)parameter.ContainingSymbol;
        var isAction = Controller.IsAction(method) && Controller.Is(method.ContainingType);
        var name = marker.Arguments().FirstOrDefault() as string;
        var type = parameter.Type is INamedTypeSymbol { ConstructedFrom.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : parameter.Type;
        const string ToMethod = "To select by value, put it on the method";
        return name switch
        {
            _ when formValue?.Values.Any() == true => ("lists values", ToMethod),
            _ when formValue?.Setting("Negate", false) == true || formValue?.Setting("Match", 0) > 0 =>
                ("sets Negate or Match", ToMethod),
            not null when string.IsNullOrWhiteSpace(name) => ("has a blank name", "Write the name, or leave it out"),
            _ when !isButton || type.TypeKind is TypeKind.Error or TypeKind.TypeParameter => null,
            not null when type.SpecialType != SpecialType.System_Boolean =>
                ("tells whether one button was clicked", "Make the parameter a bool, or remove the name"),

            // A handler may get its button from a group, and an action from a convention or an override.
            null when isAction && !method.IsVirtual && Controller.IsUnderstood(method)
                && !method.InheritedAttributes().Any(attribute => attribute.IsOurs("ButtonAttribute")) && !app.MayReroute =>
                ("has no button to read", "Add [Button] to the method, or name the button"),
            null when isAction && IsComplex(type) => ("binds one piece of text", "Use a simple type such as string or int"),
            _ => null,
        };
    }

    private static bool IsComplex(ITypeSymbol type) =>
        type is IArrayTypeSymbol || type.ContainingNamespace?.ToDisplayString() == "System.Collections.Generic"
        || (type is { DeclaringSyntaxReferences.Length: > 0, BaseType.SpecialType: SpecialType.System_Object }
            && !type.Implements("IParsable") && type.GetAttributes().IsEmpty && type.GetMembers("TryParse").IsEmpty);
}
