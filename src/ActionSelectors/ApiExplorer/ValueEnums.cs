using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using ActionSelectors.Common;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// Makes an enum for a selector's values at run time, because a .NET type is the only way to list values that all generators
/// read. Where one could break a document, there is none, and the values are in the description alone.
/// </summary>
/// <param name="serializers">The app's JSON options, by which generators describe types.</param>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Optional)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Optional)]
internal sealed class ValueEnums(JsonSerializerOptions[] serializers)
{
    private const string Optional = "A trimmed app has no reflection-based serializer, and so never gets this far.";

    private readonly Dictionary<string, Type> _enums = [];
    private readonly HashSet<string> _names = [];
    private readonly Lock _lock = new();
    private ModuleBuilder? _module;

    /// <returns>An enum that serializes as the values, or <see langword="null"/> if no enum can.</returns>
    public Type? Of(string field, IEnumerable<string> listed)
    {
        var values = listed.Distinct().ToList();
        if (!RuntimeFeature.IsDynamicCodeSupported || !JsonSerializer.IsReflectionEnabledByDefault || !CanBeMembers(values))
        {
            return null;
        }

        // No type of the app's can have a hyphen in its name, and client generators drop it.
        var letters = string.Concat(field.Where(char.IsAsciiLetterOrDigit).DefaultIfEmpty('x'));
        var stem = $"{char.ToUpperInvariant(letters[0])}{letters[1..]}-Values";
        var key = string.Join(',', values.Prepend(stem));
        lock (_lock)
        {
            if (!_enums.TryGetValue(key, out var type))
            {
                type = Define(TakeName(stem), values);
                _enums[key] = type;
            }

            // A source-generated resolver knows only the types that it was compiled with.
            return Array.TrueForAll(serializers, json => CanDescribe(json, type)) ? type : null;
        }
    }

    // Client generators name a member by the value's letters and digits, so "a.b" and "a b" would have one name.
    private static bool CanBeMembers(List<string> values)
    {
        var names = values.Select(value => string.Concat(value.Where(char.IsLetterOrDigit)));
        return values.All(CanBeMember) && names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == values.Count;
    }

    // JsonStringEnumConverter refuses other names, and the runtime has taken value__.
    private static bool CanBeMember(string value) =>
        value is not ("" or "value__") && !value.Contains(',') && value.Trim() == value;

    private static bool CanDescribe(JsonSerializerOptions json, Type type) =>
        json.TypeInfoResolver is not { } resolver || resolver.GetTypeInfo(type, new JsonSerializerOptions()) is not null;

    private static CustomAttributeBuilder Converter(Type attribute, Type converter) =>
        new(attribute.GetConstructor([typeof(Type)])!, [converter]);

    private string TakeName(string stem)
    {
        var name = stem;
        for (var number = 2; _names.Contains(name); number++)
        {
            name = $"{stem}{number}";
        }

        _names.Add(name);
        return name;
    }

    [RequiresDynamicCode("It emits a type.")]
    private Type Define(string name, List<string> values)
    {
        _module ??= AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("ActionSelectors.Emitted"), AssemblyBuilderAccess.Run)
            .DefineDynamicModule("Emitted");
        var builder = _module.DefineEnum(name, TypeAttributes.Public, typeof(int));
        builder.SetCustomAttribute(Converter(typeof(JsonConverterAttribute), typeof(JsonStringEnumConverter)));

        // A generator that follows Json.NET's rules would otherwise list the values as numbers.
        if (Type.GetType(ForeignNames.JsonNetConverterAttribute) is { } attribute)
        {
            builder.SetCustomAttribute(
                Converter(attribute, attribute.Assembly.GetType(ForeignNames.JsonNetEnumConverter)!));
        }

        foreach (var (index, value) in values.Index())
        {
            // The generator of .NET 11 lists a parameter's values by these names.
            var member = builder.DefineLiteral(value, index);
            member.SetCustomAttribute(new(typeof(JsonStringEnumMemberNameAttribute).GetConstructor([typeof(string)])!, [value]));
            member.SetCustomAttribute(new(
                typeof(EnumMemberAttribute).GetConstructor([])!, [],
                [typeof(EnumMemberAttribute).GetProperty(nameof(EnumMemberAttribute.Value))!], [value]));
        }

        return builder.CreateType();
    }
}
