namespace ActionSelectors.Analyzers.Model;

/// <summary>Questions about symbols, asked by name so that no reference has to be present.</summary>
internal static class Symbols
{
    public const string Ours = "ActionSelectors";
    public const string Mvc = "Microsoft.AspNetCore.Mvc";

    public static bool Is(this ITypeSymbol? type, string space, string name) =>
        type?.Name == name && type.Namespace() == space;

    public static string Namespace(this ITypeSymbol? type) => type?.ContainingNamespace?.ToDisplayString() ?? "";

    public static IEnumerable<INamedTypeSymbol> WithBases(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    public static bool Extends(this INamedTypeSymbol? type, string space, string name) =>
        type.WithBases().Any(each => each.Is(space, name));

    public static bool Implements(this ITypeSymbol? type, params string[] names) =>
        type?.AllInterfaces.Any(each => names.Contains(each.Name)) == true;

    public static bool IsOurs(this AttributeData attribute, string name) => attribute.AttributeClass.Extends(Ours, name);

    public static bool IsMvc(this AttributeData attribute, string name) => attribute.AttributeClass.Extends(Mvc, name);


    public static bool HasMvc(this ISymbol symbol, string attribute) =>
        symbol.InheritedAttributes().Any(each => each.IsMvc(attribute));

    /// <summary>The method as messages name it.</summary>
    public static string Display(this IMethodSymbol method) =>
        $"{method.Name}({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})";

    /// <summary>Its own attributes, then those of what it overrides or extends.</summary>
    public static IEnumerable<AttributeData> InheritedAttributes(this ISymbol? symbol) => symbol switch
    {
        null => [],
        IMethodSymbol method => method.GetAttributes().Concat(method.OverriddenMethod.InheritedAttributes()),
        ITypeSymbol type => type.GetAttributes().Concat(type.BaseType.InheritedAttributes()),
        _ => symbol.GetAttributes(),
    };

    public static Location? Location(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is { } syntax ? syntax.SyntaxTree.GetLocation(syntax.Span) : null;

    public static string ShortName(this AttributeData attribute) =>
        WithoutSuffix(attribute.AttributeClass?.Name ?? "", "Attribute");

    public static object? Setting(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value is { Kind: not TypedConstantKind.Array } value
            ? value.Value
            : null;

    /// <summary>The constructor's arguments, with those of an array in its place.</summary>
    public static List<object?> Arguments(this AttributeData attribute) =>
        [.. attribute.ConstructorArguments.SelectMany(ElementsOf).Select(ValueOf)];

    public static bool HasErrors(this AttributeData attribute) =>
        attribute.AttributeConstructor is null
        || attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(pair => pair.Value)).Any(HasErrors);

    public static string WithoutSuffix(string name, string suffix) =>
        name.Length > suffix.Length && name.EndsWith(suffix, StringComparison.Ordinal)
            ? name.Substring(0, name.Length - suffix.Length)
            : name;

    private static IEnumerable<TypedConstant> ElementsOf(TypedConstant argument) => argument switch
    {
        { Kind: not TypedConstantKind.Array } => [argument],
        { IsNull: true } => [],
        _ => argument.Values,
    };

    private static object? ValueOf(TypedConstant value) => value.Kind == TypedConstantKind.Array ? value : value.Value;

    private static bool HasErrors(TypedConstant value) =>
        value.Kind == TypedConstantKind.Error
        || (value.Kind == TypedConstantKind.Array && !value.IsNull && value.Values.Any(HasErrors));
}
