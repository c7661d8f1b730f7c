using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers.Model;

/// <summary>One of the package's own selectors, with constant arguments: an attribute or a fluent form.</summary>
/// <remarks><c>kind</c>: The attribute's short name.</remarks>
internal sealed class Selector(string kind, List<string?> arguments, Dictionary<string, object?> settings)
{
    public string Kind => kind;

    public List<string?> Arguments => arguments;

    public bool ComparesValues => kind is "FormValue" or "QueryValue" or "HeaderValue" or "JsonValue";

    public IEnumerable<string?> Names => kind == "AcceptHeader" ? [] : ComparesValues ? arguments.Take(1) : arguments;

    public IEnumerable<string?> Values => arguments.Skip(Names.Count());

    /// <summary>Whether only a request with a body, or in practice a posted form, can meet it.</summary>
    public bool NeedsPost => kind is "Button" or "FormValue" or "JsonValue" && !Setting("Negate", false);

    public static bool Is(AttributeData attribute) => attribute.IsOurs("SelectorAttribute");

    /// <returns><see langword="null"/> for a subclass, whose arguments may mean anything, and for code with errors.</returns>
    public static Selector? Of(AttributeData attribute) =>
        Is(attribute) && attribute.AttributeClass!.ContainingAssembly.Name == Symbols.Ours && !attribute.HasErrors()
            ? new(
                attribute.ShortName(),
                [.. attribute.Arguments().Select(argument => argument as string)],
                attribute.NamedArguments.GroupBy(pair => pair.Key)
                    .ToDictionary(same => same.Key, same => same.Last().Value.Value))
            : null;

    public static bool IsFluent(IInvocationOperation call) => call.TargetMethod.ContainingType is
    { Name: "SelectorEndpointConventionBuilderExtensions", ContainingAssembly.Name: Symbols.Ours };

    public static Selector? Of(IInvocationOperation call)
    {
        if (!IsFluent(call))
        {
            return null;
        }

        var values = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Skip(1)
            .SelectMany(argument => argument.Value is IArrayCreationOperation { Initializer: { } list }
                ? list.ElementValues
                : [argument.Value])
            .Select(value => value.ConstantValue)
            .ToList();
        var name = call.TargetMethod.Name;
        return values.TrueForAll(value => value is { HasValue: true, Value: not null })
            ? new(
                name == "RequireParameter" ? name : name.Substring("Require".Length),
                [.. values.Select(value => value.Value).OfType<string>()],
                values.Where(value => value.Value is int).ToDictionary(_ => "Mode", value => value.Value))
            : null;
    }

    public T Setting<T>(string name, T standard) => settings.TryGetValue(name, out var set) && set is T value ? value : standard;

    /// <summary>Text that is equal for two selectors only if they ask for the same.</summary>
    public string KeyOn(IMethodSymbol method)
    {
        var names = kind == "Button" && arguments.Count == 0 ? [Symbols.Less(method.Name, "Async")] : Names;
        var keepsCase = Setting("CaseSensitive", false);
        return string.Join("\n", [
            kind,
            Sorted(names.Select(name => name?.ToUpperInvariant())),
            Sorted(Values.Select(value => keepsCase ? value : value?.ToUpperInvariant())),
            Sorted(settings.Select(pair => $"{pair.Key}={pair.Value}")),
            kind == "ParametersMatch" ? ParametersKey(method) : "",
        ]);
    }

    public static string ParametersKey(IMethodSymbol method) => Sorted(
        from parameter in method.Parameters
        let attributes = parameter.GetAttributes()
        where parameter.Type.Name != nameof(CancellationToken)
            && !attributes.Any(attribute => attribute.IsMvc("FromServicesAttribute") || attribute.IsMvc("FromBodyAttribute"))
        select $"{string.Concat(attributes)} {parameter.Type} {parameter.Name.ToUpperInvariant()} {parameter.IsOptional}");

    public static string Sorted(IEnumerable<string?> parts) =>
        string.Join("\t", parts.Distinct().OrderBy(part => part, StringComparer.Ordinal));
}
