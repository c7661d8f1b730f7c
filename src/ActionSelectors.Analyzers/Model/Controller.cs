namespace ActionSelectors.Analyzers.Model;

/// <summary>Finds controllers and their actions by MVC's default rules.</summary>
internal static class Controller
{
    private static readonly string[] Rerouting =
        ["IActionConstraintMetadata", "IActionModelConvention", "IControllerModelConvention", "IRouteValueProvider"];

    private static readonly string[] KnownNamespaces =
        [Symbols.Mvc, Symbols.Ours, "Microsoft.AspNetCore.Authorization", "Microsoft.AspNetCore.Http"];

    public static bool Is(INamedTypeSymbol? type)
    {
        var isPublicClass = type is { TypeKind: TypeKind.Class, DeclaredAccessibility: Accessibility.Public, IsStatic: false };
        if (!isPublicClass || type!.HasMvc("NonControllerAttribute"))
        {
            return false;
        }

        return type!.Name.EndsWith("Controller", StringComparison.OrdinalIgnoreCase) || type.HasMvc("ControllerAttribute");
    }

    /// <summary>Whether it is surely a controller, and nothing unknown on it may change its routes.</summary>
    public static bool IsJudged(INamedTypeSymbol type, App app) =>
        Is(type) && IsUnderstood(type) && (UsesMvc(type) || app.AddsMvc);

    public static bool IsAction(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, DeclaredAccessibility: Accessibility.Public }
        && method is { IsStatic: false, IsAbstract: false, IsGenericMethod: false, IsImplicitlyDeclared: false }
        && method.Name is not (nameof(IDisposable.Dispose) or nameof(Equals) or nameof(ToString) or nameof(GetHashCode))
        && !method.HasMvc("NonActionAttribute");

    /// <summary>The actions that it declares or inherits. An overridden method is left out.</summary>
    public static List<IMethodSymbol> AllActionsOf(INamedTypeSymbol type)
    {
        var types = type.WithBases().Where(each => each.SpecialType != SpecialType.System_Object);
        var methods = types.SelectMany(each => each.GetMembers()).OfType<IMethodSymbol>().ToList();
        var overridden = new HashSet<ISymbol?>(methods.Select(method => method.OverriddenMethod), SymbolEqualityComparer.Default);
        return methods.FindAll(method => IsAction(method) && !overridden.Contains(method));
    }

    /// <summary>The name in the URL.</summary>
    public static string NameOf(IMethodSymbol action) => GivenNameOf(action) ?? Symbols.WithoutSuffix(action.Name, "Async");

    public static string? GivenNameOf(IMethodSymbol action)
    {
        var attribute = action.InheritedAttributes().FirstOrDefault(each => each.IsMvc("ActionNameAttribute"));
        return attribute?.Arguments().FirstOrDefault() as string;
    }

    public static bool MatchesParameters(INamedTypeSymbol type) =>
        type.InheritedAttributes().Any(attribute => attribute.IsOurs("ParametersMatchAttribute"));

    /// <summary>Whether nothing but routes and the package's own selectors can set the action apart.</summary>
    public static bool IsUnderstood(IMethodSymbol action) => IsUnderstoodButFor(action, _ => false);

    public static bool IsUnderstoodButFor(IMethodSymbol action, Func<AttributeData, bool> isKnown) =>
        action.InheritedAttributes().All(attribute => isKnown(attribute) || IsUnderstood(attribute))
        && !action.Parameters.Any(MayBeFile);

    // A class such as PidController is one by its name alone.
    private static bool UsesMvc(INamedTypeSymbol type)
    {
        var attributes = type.InheritedAttributes().Concat(type.GetMembers().SelectMany(member => member.GetAttributes()));
        return attributes.Any(attribute => attribute.AttributeClass.Namespace() is Symbols.Mvc or Symbols.Ours);
    }

    private static bool IsUnderstood(INamedTypeSymbol type) =>
        type is { IsAbstract: false, IsGenericType: false, ContainingType: null }
        && type.WithBases().All(IsKnownBase)
        && type.InheritedAttributes().All(LeavesRoutesAlone);

    private static bool IsKnownBase(INamedTypeSymbol type)
    {
        var isReadable = type.DeclaringSyntaxReferences.Length > 0 || type.BaseType is null || type.Namespace() == Symbols.Mvc;
        return type.TypeKind != TypeKind.Error && isReadable;
    }

    private static bool LeavesRoutesAlone(AttributeData onController)
    {
        var mayReroute = onController.AttributeClass.Implements([.. Rerouting, "IRouteTemplateProvider"]);

        // An area moves all of a controller's actions alike.
        var isKnown = onController.IsMvc("AreaAttribute") || IsUnderstood(onController);
        return !onController.HasErrors() && (!mayReroute || isKnown);
    }

    // [ApiController] gives an action with a file a content type.
    private static bool MayBeFile(IParameterSymbol parameter) =>
        parameter.Type.TypeKind == TypeKind.Error || parameter.Type.ToDisplayString().Contains("IFormFile");

    // Any attribute may be metadata that some routing policy reads, so only known kinds are ruled out.
    private static bool IsUnderstood(AttributeData attribute)
    {
        if (Selector.Of(attribute) is not null || (Selector.IsPriority(attribute) && !attribute.HasErrors()))
        {
            return true;
        }

        var type = attribute.AttributeClass;
        if (attribute.HasErrors() || type.Implements(Rerouting))
        {
            return false;
        }

        var isMereFilter =
            type.Implements("IFilterMetadata") && !type.Implements("IRouteTemplateProvider", "IActionHttpMethodProvider");
        return isMereFilter || IsTheFrameworks(type!);
    }

    // Other packages put their attributes in MVC's namespace too.
    private static bool IsTheFrameworks(INamedTypeSymbol type)
    {
        var assembly = type.ContainingAssembly.Name;
        var isAspNetCore =
            assembly.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) && !assembly.Contains("Versioning");
        var isKnown = KnownNamespaces.Contains(type.Namespace()) && (isAspNetCore || assembly == Symbols.Ours);
        return isKnown || type.Namespace().Split('.')[0] == "System";
    }
}
