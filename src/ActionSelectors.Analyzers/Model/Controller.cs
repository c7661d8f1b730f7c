using static ActionSelectors.Analyzers.Model.Symbols;

namespace ActionSelectors.Analyzers.Model;

/// <summary>Finds controllers and their actions by MVC's default rules.</summary>
internal static class Controller
{
    private static readonly string[] Rerouting =
        ["IActionConstraintMetadata", "IActionModelConvention", "IControllerModelConvention", "IRouteValueProvider"];

    public static bool Is(INamedTypeSymbol? type) =>
        type is { TypeKind: TypeKind.Class, DeclaredAccessibility: Accessibility.Public, IsStatic: false }
        && !type.InheritedAttributes().Any(attribute => attribute.IsMvc("NonControllerAttribute"))
        && (type.Name.EndsWith("Controller", StringComparison.OrdinalIgnoreCase)
            || type.InheritedAttributes().Any(attribute => attribute.IsMvc("ControllerAttribute")));

    public static bool IsAction(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public }
        && method is { IsStatic: false, IsAbstract: false, IsGenericMethod: false, IsImplicitlyDeclared: false }
        && method.Name is not (nameof(IDisposable.Dispose) or nameof(Equals) or nameof(ToString) or nameof(GetHashCode))
        && !method.InheritedAttributes().Any(attribute => attribute.IsMvc("NonActionAttribute"));

    public static bool MatchesParameters(INamedTypeSymbol type) =>
        type.InheritedAttributes().Any(attribute => attribute.IsOurs("ParametersMatchAttribute"));

    /// <summary>Whether MVC finds the type as it stands, and nothing unknown on it may change its routes.</summary>
    public static bool IsUnderstood(INamedTypeSymbol type) =>
        type is { IsAbstract: false, IsGenericType: false, ContainingType: null }
        && type.WithBases().All(each => each.TypeKind != TypeKind.Error
            && (each.DeclaringSyntaxReferences.Length > 0 || each.BaseType is null || each.ContainingNamespace.ToString() == Mvc))
        && type.InheritedAttributes().All(attribute => !attribute.HasErrors()
            && (IsUnderstood(attribute) || !attribute.AttributeClass.Implements([.. Rerouting, "IRouteTemplateProvider"])));

    /// <summary>Whether nothing but routes and the package's own selectors can set the action apart.</summary>
    public static bool IsUnderstood(IMethodSymbol action) =>
        action.InheritedAttributes().All(IsUnderstood)

        // [ApiController] gives an action with a file a content type.
        && !action.Parameters.Any(parameter =>
            parameter.Type.TypeKind == TypeKind.Error || parameter.Type.ToDisplayString().Contains("IFormFile"));

    // Any attribute may be metadata that some routing policy reads, so only known kinds are ruled out.
    private static bool IsUnderstood(AttributeData attribute)
    {
        var type = attribute.AttributeClass;
        var space = type?.ContainingNamespace?.ToDisplayString() ?? "";
        return !attribute.HasErrors() && (Selector.Of(attribute) is not null || (!type.Implements(Rerouting)
            && (space is Mvc or Ours or "Microsoft.AspNetCore.Authorization" or "Microsoft.AspNetCore.Http"
                || space.Split('.')[0] == "System"
                || (type.Implements("IFilterMetadata")
                    && !type.Implements("IRouteTemplateProvider", "IActionHttpMethodProvider")))));
    }
}
