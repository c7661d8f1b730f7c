using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Matching.Declarations;

/// <summary>
/// Reads how MVC binds an action's parameters, from its <see cref="ModelMetadata"/> and after conventions and
/// <c>[ApiController]</c> inference.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyMvc)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = OnlyMvc)]
internal sealed class ActionParameters(AppSettings settings)
{
    public const string OnlyMvc = "Only MVC has actions, and it is neither trimmed nor compiled ahead of time.";

    private static readonly (BindingSource Binding, Sources Source)[] Known =
    [
        (BindingSource.Path, Sources.Route), (BindingSource.Query, Sources.Query), (BindingSource.Form, Sources.Form),
        (BindingSource.FormFile, Sources.Form), (BindingSource.Header, Sources.Headers),
    ];

    // One list for each nested type, however many paths lead to it.
    private ConcurrentDictionary<(Type, Sources), ModelProperty[]> Nested => field ??= [];

    public List<BoundParameter> Of(ControllerActionDescriptor action) =>
    [
        .. from parameter in (action.Parameters ?? []).OfType<ControllerParameterDescriptor>()
           let sources = SourcesOf(parameter.BindingInfo?.BindingSource, Sources.Form | Sources.Route | Sources.Query)
           where sources != Sources.None
           select Read(parameter, sources),
    ];

    /// <summary>The parameter's type, without the binder that its attributes name.</summary>
    public static ParameterType TypeOf(ParameterInfo info, AppSettings settings)
    {
        var parameter = new ControllerParameterDescriptor { Name = info.Name!, ParameterType = info.ParameterType };
        var metadata = settings.Metadata.GetMetadataForType(info.ParameterType);
        return new ActionParameterType(parameter, metadata, isList: false, settings);
    }

    private static Sources SourcesOf(BindingSource? binding, Sources byDefault)
    {
        if (binding is null || binding == BindingSource.ModelBinding)
        {
            return byDefault;
        }

        var parts = (binding as CompositeBindingSource)?.BindingSources ?? [binding];
        return Known.Where(known => parts.Contains(known.Binding)).Aggregate(Sources.None, (all, known) => all | known.Source);
    }

    private static bool IsFile(ModelMetadata metadata) => (metadata.ElementType ?? metadata.ModelType) == typeof(IFormFile);

    // ByteArrayModelBinder reads one piece of base64.
    private static bool IsValue(ModelMetadata metadata) => !metadata.IsComplexType || metadata.ModelType == typeof(byte[]);

    private static bool IsList(ModelMetadata metadata) =>
        !IsValue(metadata) && metadata.ElementMetadata is { } element && IsValue(element);

    private static string NameOf(ModelMetadata member) => member.BinderModelName ?? member.Name!;

    // As ComplexObjectModelBinder lists them: a record's parameters, then the properties that those do not set.
    private static IEnumerable<ModelMetadata> MembersOf(ModelMetadata model)
    {
        var parameters = model.BoundConstructor?.BoundConstructorParameters ?? [];
        var properties = model.Properties.ExceptBy(parameters.Select(parameter => parameter.Name), property => property.Name);
        return model.IsEnumerableType ? [] : parameters.Concat(properties.Where(CanBeSet));
    }

    private static bool CanBeSet(ModelMetadata property)
    {
        var canBeFilled = property is { IsComplexType: true, ModelType: { IsValueType: false, IsArray: false } };
        return !property.IsReadOnly || canBeFilled;
    }

    private BoundParameter Read(ControllerParameterDescriptor parameter, Sources sources)
    {
        var info = parameter.ParameterInfo;
        var metadata = settings.Metadata is ModelMetadataProvider provider
            ? provider.GetMetadataForParameter(info)
            : settings.Metadata.GetMetadataForType(info.ParameterType);
        var givenName = parameter.BindingInfo?.BinderModelName;
        var hasGivenName = !string.IsNullOrEmpty(givenName);
        var field = FieldOf(hasGivenName ? givenName! : parameter.Name, sources);
        if (IsFile(metadata))
        {
            return BoundParameter.OfValue(info, field with { Sources = Sources.Form, Spellings = Spellings.File }, null);
        }

        var isList = IsList(metadata);
        if (!isList && !IsValue(metadata))
        {
            var model = field with { Sources = field.Sources & ~Sources.Headers };
            var properties = PropertiesOf(metadata, model.Sources, parameter.BindingInfo?.PropertyFilterProvider);
            var allNames = metadata.Properties.Select(NameOf);
            return BoundParameter.OfModel(model, properties, allNames, takesPrefix: givenName != "", needsPrefix: hasGivenName);
        }

        if (isList && sources != Sources.Headers)
        {
            var unnamed = hasGivenName ? Spellings.None : Spellings.Unnamed;
            field = field with { Spellings = field.Spellings | Spellings.Indexed | Spellings.Keyed | unnamed };
        }

        return BoundParameter.OfValue(info, field, new ActionParameterType(parameter, metadata, isList, settings));
    }

    private Field FieldOf(string name, Sources sources)
    {
        var isSetByMvc = sources != Sources.Route && Field.IsMvcRouteValue(name);
        return new Field(name, isSetByMvc ? sources & ~Sources.Route : sources) { Spellings = Spellings.Text | settings.JQuery };
    }

    private ModelProperty[] PropertiesOf(ModelMetadata model, Sources sources, IPropertyFilterProvider? ofParameter)
    {
        var members = MembersOf(model).Where(member => member.IsBindingAllowed);
        foreach (var filter in new[] { model.PropertyFilterProvider, ofParameter }.OfType<IPropertyFilterProvider>())
        {
            members = members.Where(filter.PropertyFilter);
        }

        return [.. members.Select(member => PropertyOf(member, sources)).OfType<ModelProperty>()];
    }

    private ModelProperty? PropertyOf(ModelMetadata member, Sources ofModel)
    {
        var field = FieldOf(NameOf(member), SourcesOf(member.BindingSource, ofModel));
        if (field.Sources == Sources.None || (field.Sources == Sources.Headers && !Field.IsHeaderName(field.Name)))
        {
            return null;
        }

        if (IsFile(member))
        {
            return new ModelProperty(field with { Spellings = Spellings.File });
        }

        if (IsValue(member))
        {
            return new ModelProperty(field);
        }

        var owner = field with { Spellings = field.Spellings | Spellings.Indexed };
        if (member.IsEnumerableType)
        {
            return IsList(member) ? new ModelProperty(owner) : null;
        }

        return new ModelProperty(owner, new(() => NestedIn(member.ModelType, field.Sources)));
    }

    private ModelProperty[] NestedIn(Type type, Sources sources) =>
        Nested.GetOrAdd((type, sources), _ => PropertiesOf(settings.Metadata.GetMetadataForType(type), sources, null));
}
