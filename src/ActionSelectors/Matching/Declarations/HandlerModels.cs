using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Serialization;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Lists what the form mapper of minimal APIs binds in a model. It has no metadata that could be asked.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A property that was trimmed away does not bind either.")]
internal sealed class HandlerModels(Field model)
{
    // One list for each nested type, however many paths lead to it.
    private readonly ConcurrentDictionary<Type, ModelProperty[]> _known = [];

    public static IEnumerable<string> NamesIn(Type type) => AllOf(type).Select(NameOf);

    public ModelProperty[] PropertiesOf(Type type) => _known.GetOrAdd(type, Read);

    private static PropertyInfo[] AllOf(Type type) => type.GetProperties(BindingFlags.Public | BindingFlags.Instance);

    private static string NameOf(PropertyInfo property) =>
        property.GetCustomAttribute<DataMemberAttribute>()?.Name ?? property.Name;

    private ModelProperty[] Read(Type type)
    {
        var parameters = type.GetConstructors().SelectMany(each => each.GetParameters()).Select(each => each.Name).ToList();
        return [.. AllOf(type).Where(Binds).Select(PropertyOf).OfType<ModelProperty>()];

        bool Binds(PropertyInfo property)
        {
            var isInConstructor = parameters.Contains(property.Name, StringComparer.OrdinalIgnoreCase);
            var canBeSet = isInConstructor || property.SetMethod?.IsPublic == true;
            return canBeSet && !property.IsDefined(typeof(IgnoreDataMemberAttribute));
        }
    }

    private ModelProperty? PropertyOf(PropertyInfo property)
    {
        var type = property.PropertyType;
        var field = model with { Name = NameOf(property) };
        var element = SimpleTypes.IsValue(type) ? null : SimpleTypes.ElementOf(type);
        if ((element ?? type) == typeof(IFormFile))
        {
            return new ModelProperty(field with { Spellings = Spellings.File });
        }

        if (SimpleTypes.IsSimple(type))
        {
            return new ModelProperty(field);
        }

        var owner = field with { Spellings = field.Spellings | Spellings.Indexed };
        if (element is not null)
        {
            return SimpleTypes.IsSimple(element) ? new ModelProperty(owner) : null;
        }

        return new ModelProperty(owner, new(() => PropertiesOf(type)));
    }
}
