namespace ActionSelectors.Analyzers.Model;

/// <summary>The faults of <c>[FormValue]</c> and <c>[FromButton]</c> on a parameter, in the words of the startup check.</summary>
internal static class MarkerFaults
{
    private const string MoveIt = "To select by value, put it on the method";

    public static Fault? Of(AttributeData marker, IParameterSymbol parameter, App app)
    {
        var name = marker.Arguments().FirstOrDefault() as string;
        if (Selector.Of(marker) is { } formValue)
        {
            return OfFormValue(formValue) ?? OfName(name);
        }

        var isButton = marker.IsOurs("FromButtonAttribute") && !marker.HasErrors();
        return isButton ? OfName(name) ?? OfButton(name, parameter, app) : null;
    }

    private static Fault? OfFormValue(Selector formValue)
    {
        if (formValue.Values.Any())
        {
            return new("lists values", MoveIt);
        }

        return formValue.Setting("Negate", false) || formValue.Setting("Match", 0) > 0
            ? new("sets Negate or Match", MoveIt)
            : null;
    }

    private static Fault? OfName(string? name) =>
        name is not null && string.IsNullOrWhiteSpace(name) ? new("has a blank name", "Write the name, or leave it out") : null;

    private static Fault? OfButton(string? name, IParameterSymbol parameter, App app)
    {
        var type = WithoutNullable(parameter.Type);
        if (type.TypeKind is TypeKind.Error or TypeKind.TypeParameter)
        {
            return null;
        }

        if (name is not null)
        {
            return type.SpecialType == SpecialType.System_Boolean
                ? null
                : new("tells whether one button was clicked", "Make the parameter a bool, or remove the name");
        }

        // A handler may get its button from a group.
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        if (!Controller.IsAction(method) || !Controller.Is(method.ContainingType))
        {
            return null;
        }

        if (SurelyHasNoButton(method, app))
        {
            return new("has no button to read", "Add [Button] to the method, or name the button");
        }

        return IsComplex(type) ? new("binds one piece of text", "Use a simple type such as string or int") : null;
    }

    // An action may get its button from a convention or an override.
    private static bool SurelyHasNoButton(IMethodSymbol action, App app)
    {
        var hasButton = action.InheritedAttributes().Any(attribute => attribute.IsOurs("ButtonAttribute"));
        return !hasButton && !action.IsVirtual && Controller.IsUnderstood(action) && !app.MayReroute;
    }

    private static ITypeSymbol WithoutNullable(ITypeSymbol type) =>
        type is INamedTypeSymbol { ConstructedFrom.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    private static bool IsComplex(ITypeSymbol type)
    {
        var isCollection = type is IArrayTypeSymbol || type.Namespace() == "System.Collections.Generic";
        var isOwnClass = type is { DeclaringSyntaxReferences.Length: > 0, BaseType.SpecialType: SpecialType.System_Object };
        var mayConvert = type.Implements("IParsable") || !type.GetAttributes().IsEmpty || !type.GetMembers("TryParse").IsEmpty;
        return isCollection || (isOwnClass && !mayConvert);
    }
}
