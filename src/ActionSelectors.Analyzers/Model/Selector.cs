using Microsoft.CodeAnalysis.Operations;

namespace ActionSelectors.Analyzers.Model;

/// <summary>One of the package's own selectors, with constant arguments: an attribute or a fluent form.</summary>
internal sealed class Selector(string kind, List<string?> arguments, Dictionary<string, object?> settings)
{
    /// <summary>The attribute's short name.</summary>
    public string Kind => kind;

    public List<string?> Arguments => arguments;

    public IEnumerable<string?> Names => kind switch
    {
        "AcceptHeader" => [],
        "FormValue" or "QueryValue" or "HeaderValue" or "JsonValue" => arguments.Take(1),
        _ => arguments,
    };

    public IEnumerable<string?> Values => arguments.Skip(Names.Count());

    /// <summary>Whether it needs a submitted field, which a GET form can send too.</summary>
    public bool NeedsForm => kind is "Button" or "FormValue" && !Setting("Negate", false);

    public bool NeedsJson => kind == "JsonValue" && !Setting("Negate", false);

    public static bool Is(AttributeData attribute) => attribute.IsOurs("SelectorAttribute");

    public static bool IsPriority(AttributeData attribute) => attribute.IsOurs("SelectorPriorityAttribute");

    /// <summary>Whether it has an effect only where selectors do.</summary>
    public static bool TakesPart(AttributeData attribute) => Is(attribute) || IsPriority(attribute);

    public static int PriorityOf(IMethodSymbol method) =>
        method.InheritedAttributes().FirstOrDefault(IsPriority)?.Arguments().FirstOrDefault() as int? ?? 0;

    public static bool IsFluent(IInvocationOperation call) =>
        call.TargetMethod.ContainingType is { Name: "SelectorEndpointConventionBuilderExtensions" } type
        && type.ContainingAssembly.Name == Symbols.Ours;

    public static List<Selector> On(IMethodSymbol method) => [.. method.InheritedAttributes().Select(Of).OfType<Selector>()];

    /// <returns><see langword="null"/> for a subclass, whose arguments may mean anything, and for code with errors.</returns>
    public static Selector? Of(AttributeData attribute)
    {
        if (!Is(attribute) || attribute.AttributeClass!.ContainingAssembly.Name != Symbols.Ours || attribute.HasErrors())
        {
            return null;
        }

        var settings = new Dictionary<string, object?>();
        foreach (var setting in attribute.NamedArguments)
        {
            settings[setting.Key] = setting.Value.Value;
        }

        return new Selector(attribute.ShortName(), attribute.Arguments().ConvertAll(argument => argument as string), settings);
    }

    public static Selector? Of(IInvocationOperation call)
    {
        if (!IsFluent(call) || call.TargetMethod.Name == "WithSelectorPriority")
        {
            return null;
        }

        var afterBuilder = call.Arguments.OrderBy(argument => argument.Parameter?.Ordinal).Skip(1);
        var values = afterBuilder.SelectMany(ElementsOf).Select(element => element.ConstantValue.Value).ToList();
        if (values.Contains(null))
        {
            return null;
        }

        var name = call.TargetMethod.Name;
        var kind = name == "RequireParameter" ? name : name.Substring("Require".Length);
        var mode = values.Where(value => value is int).ToDictionary(_ => "Mode");
        return new Selector(kind, [.. values.OfType<string>()], mode);
    }

    public static string Sorted(IEnumerable<string?> parts) =>
        string.Join("\t", parts.Distinct().OrderBy(part => part, StringComparer.Ordinal));

    public T Setting<T>(string name, T standard) => settings.TryGetValue(name, out var set) && set is T value ? value : standard;

    /// <summary>Its names. A button without any is named after the method.</summary>
    public IEnumerable<string?> NamesOn(IMethodSymbol method) =>
        kind == "Button" && arguments.Count == 0 ? [Symbols.WithoutSuffix(method.Name, "Async")] : Names;

    /// <summary>Text that is equal for two selectors only if they ask for the same.</summary>
    public string KeyOn(Route route)
    {
        // The app's JSON options decide whether case counts in a path.
        var names = NamesOn(route.Method).Select(name => kind == "JsonValue" ? name : name?.ToUpperInvariant());
        var values = Setting("CaseSensitive", false) ? Values : Values.Select(value => value?.ToUpperInvariant());

        // The quotes tell an empty value from none.
        var quoted = values.Select(value => $"'{value}'");
        var others = settings.Select(pair => $"{pair.Key}={pair.Value}");
        var parameters = kind == "ParametersMatch" ? Signature.KeyOf(route) : "";
        return string.Join("\n", kind, Sorted(names), Sorted(quoted), Sorted(others), parameters);
    }

    private static IEnumerable<IOperation> ElementsOf(IArgumentOperation argument) =>
        argument.Value is IArrayCreationOperation { Initializer: { } list } ? list.ElementValues : [argument.Value];
}
