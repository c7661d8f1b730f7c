namespace ActionSelectors.Analyzers.Model;

/// <summary>What <c>[ParametersMatch]</c> would see of a method's parameters.</summary>
internal static class Signature
{
    /// <summary>Text that is equal for two methods only if their parameters ask for the same.</summary>
    public static string KeyOf(Route route) => Selector.Sorted(
        from parameter in route.Method.Parameters
        where IsMatched(parameter)
        select $"{string.Concat(parameter.GetAttributes())} {parameter.Type} {NameOf(parameter, route)} {parameter.IsOptional}");

    /// <summary>Whether each of the actions surely has requests of its own once all have <c>[ParametersMatch]</c>.</summary>
    public static bool Separates(List<Route> routes)
    {
        // A model suggests that the action saves, and that what it lacks is its HTTP method.
        var maySaveOnGet = routes.Exists(route => route.Verbs.Contains(Route.AnyVerb) && TakesModel(route.Method));

        // A value in the path is always there, so the action that binds more of them would always win.
        var bindPathAlike = routes.Select(BoundInPath).Distinct().Count() == 1;
        var requireDifferently = routes.Select(RequiredOf).Distinct().Count() == routes.Count;
        return !maySaveOnGet && bindPathAlike && requireDifferently;
    }

    private static bool IsMatched(IParameterSymbol parameter) =>
        parameter.Type.Name != nameof(CancellationToken)
        && !parameter.HasMvc("FromServicesAttribute")
        && !parameter.HasMvc("FromBodyAttribute");

    // The client does not see what a path parameter is called.
    private static string NameOf(IParameterSymbol parameter, Route route)
    {
        var name = parameter.Name.ToUpperInvariant();
        var position = route.Parameters.IndexOf(name);
        return position < 0 ? name : $"{{{position}}}";
    }

    private static bool TakesModel(IMethodSymbol method) =>
        method.Parameters.Any(
            parameter => parameter.HasMvc("FromBodyAttribute") || (IsMatched(parameter) && IsModel(parameter.Type)));

    private static bool IsModel(ITypeSymbol type) => type.IsReferenceType && type is not IArrayTypeSymbol && KindOf(type) is null;

    private static int BoundInPath(Route route) =>
        route.Method.Parameters.Count(parameter => route.Parameters.Contains(parameter.Name.ToUpperInvariant()));

    private static string RequiredOf(Route route) => Selector.Sorted(
        from parameter in route.Method.Parameters
        where IsMatched(parameter) && IsRequired(parameter) && KindOf(parameter.Type) is not null
        select $"{NameOf(parameter, route)} {KindOf(parameter.Type)}");

    // An attribute may rename the parameter or give it another source.
    private static bool IsRequired(IParameterSymbol parameter) =>
        !parameter.IsOptional
        && parameter.NullableAnnotation != NullableAnnotation.Annotated
        && parameter.GetAttributes().All(attribute => attribute.NamedArguments.IsEmpty);

    // Types of one kind accept much the same text.
    private static string? KindOf(ITypeSymbol type) => type.SpecialType switch
    {
        SpecialType.System_String => "text",
        SpecialType.System_Boolean => "flag",
        >= SpecialType.System_SByte and <= SpecialType.System_Double => "number",
        _ when type.TypeKind == TypeKind.Enum => "number",
        _ when type.Name is "DateTime" or "DateTimeOffset" or "DateOnly" => "date",
        _ when type.Name == nameof(Guid) => "guid",
        _ => null,
    };
}
