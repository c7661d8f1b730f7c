using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace ActionSelectors.ApiExplorer;

/// <summary>Makes types at run time, because a .NET type is the only language that all generators share.</summary>
internal sealed class EmittedTypes
{
    /// <summary>NSwag takes an operation's text from any public attribute of this name, and not from endpoint metadata.</summary>
    public const string OperationAttributeName = "OpenApiOperationAttribute";

    private readonly Dictionary<string, Type> _enums = [];
    private readonly HashSet<string> _names = [];
    private readonly Lock _lock = new();
    private Type? _operationAttribute;

    private ModuleBuilder Module => field ??= AssemblyBuilder
        .DefineDynamicAssembly(new AssemblyName("ActionSelectors.Emitted"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("Emitted");

    /// <returns>An enum that serializes as the values, or <see langword="null"/> if no enum can.</returns>
    public Type? EnumOf(string field, IEnumerable<string> listed)
    {
        var values = listed.Distinct().ToList();
        if (!RuntimeFeature.IsDynamicCodeSupported
            || values.Any(value => value.Length == 0 || value.Contains(',') || value.Trim() != value))
        {
            return null;
        }

        var stem = string.Concat(field.Where(char.IsAsciiLetterOrDigit)
            .Select((c, i) => i == 0 ? char.ToUpperInvariant(c) : c)) + "Values";
        var key = string.Join(',', values.Prepend(stem));
        lock (_lock)
        {
            if (!_enums.TryGetValue(key, out var type))
            {
                var name = Enumerable.Range(1, int.MaxValue - 1).Select(n => n == 1 ? stem : $"{stem}{n}").First(_names.Add);
                _enums[key] = type = DefineEnum(name, values);
            }

            return type;
        }
    }

    public Attribute OperationAttribute(string? summary, string description)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            return new EndpointDescriptionAttribute(description);
        }

        lock (_lock)
        {
            if (_operationAttribute is null)
            {
                var builder = Module.DefineType(OperationAttributeName, TypeAttributes.Public, typeof(Attribute));
                builder.DefineField("Summary", typeof(string), FieldAttributes.Public);
                builder.DefineField("Description", typeof(string), FieldAttributes.Public);
                _operationAttribute = builder.CreateType();
            }
        }

        var attribute = (Attribute)Activator.CreateInstance(_operationAttribute)!;
        _operationAttribute.GetField("Summary")!.SetValue(attribute, summary);
        _operationAttribute.GetField("Description")!.SetValue(attribute, description);
        return attribute;
    }

    private static CustomAttributeBuilder Converter(Type attribute, Type converter) =>
        new(attribute.GetConstructor([typeof(Type)])!, [converter]);

    private Type DefineEnum(string name, List<string> values)
    {
        var builder = Module.DefineEnum(name, TypeAttributes.Public, typeof(int));
        builder.SetCustomAttribute(Converter(typeof(JsonConverterAttribute), typeof(JsonStringEnumConverter)));

        // A generator that follows Json.NET's rules would otherwise list the values as numbers.
        if (Type.GetType("Newtonsoft.Json.JsonConverterAttribute, Newtonsoft.Json") is { } attribute)
        {
            builder.SetCustomAttribute(
                Converter(attribute, attribute.Assembly.GetType("Newtonsoft.Json.Converters.StringEnumConverter")!));
        }

        foreach (var (index, value) in values.Index())
        {
            // Client generators name their members after these.
            var isName = value.All(char.IsAsciiLetter)
                && values.Count(v => v.Equals(value, StringComparison.OrdinalIgnoreCase)) == 1;
            var member = builder.DefineLiteral(isName ? value : $"Value{index}", index);
            member.SetCustomAttribute(new(typeof(JsonStringEnumMemberNameAttribute).GetConstructor([typeof(string)])!, [value]));
            member.SetCustomAttribute(new(
                typeof(EnumMemberAttribute).GetConstructor([])!, [],
                [typeof(EnumMemberAttribute).GetProperty(nameof(EnumMemberAttribute.Value))!], [value]));
        }

        return builder.CreateType();
    }
}
