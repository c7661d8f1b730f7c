using System.ComponentModel.DataAnnotations;
using System.Reflection;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.ApiExplorer;

/// <summary>Lists the parameters and form fields that any variant binds or selects by.</summary>
internal sealed class ParameterMerger(ApiDescription merged, List<Variant> variants, IModelMetadataProvider metadata, EmittedTypes types)
{
    private readonly List<Use> _uses = [];
    private readonly bool _hasBody = variants.Any(variant => variant.Body is not null);

    public void Merge()
    {
        variants.ForEach(AddBound);
        variants.ForEach(AddSelectedBy);

        // An operation has one request body, and generators give it the same schema under every content type.
        var listed = _uses.Where(use => !_hasBody || use.Place != Sources.Form);
        foreach (var uses in listed.GroupBy(use => (use.Place, use.Name.ToUpperInvariant())))
        {
            merged.ParameterDescriptions.Add(Describe([.. uses]));
        }
    }

    private static ParameterInfo? InfoOf(ApiParameterDescription parameter) =>
        (parameter.ParameterDescriptor as IParameterInfoParameterDescriptor)?.ParameterInfo;

    private static bool IsMarkedRequired(ApiParameterDescription parameter) =>
        parameter.ModelMetadata?.ContainerType is null && InfoOf(parameter)?.IsDefined(typeof(RequiredAttribute)) == true;

    // For an enum or a type with TryParse, ApiExplorer puts string in one of these two places.
    private static Type? TypeOf(ApiParameterDescription parameter)
    {
        var types = new[] { parameter.Type, parameter.ModelMetadata?.ModelType }.OfType<Type>().Select(t => Nullable.GetUnderlyingType(t) ?? t).ToList();
        return types.Find(type => type.IsEnum) ?? types.Find(type => type == typeof(string)) ?? types.FirstOrDefault();
    }

    private static bool IsModel(Type? type) =>
        type == typeof(IFormCollection) || (type is not null && !SimpleTypes.IsValue(type) && SimpleTypes.ElementOf(type) is null);

    private static string DeclarationOf(ApiParameterDescription parameter) =>
        $"{parameter.ModelMetadata?.ContainerType} {parameter.DefaultValue} {string.Concat(InfoOf(parameter)?.CustomAttributes ?? [])}";

    private void AddBound(Variant variant)
    {
        foreach (var parameter in variant.Parameters)
        {
            var position = variant.PathNames.FindIndex(name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
            var isRequired = parameter.IsRequired || IsMarkedRequired(parameter);
            if (position >= 0 && (parameter.Source == BindingSource.Path || parameter.Source is CompositeBindingSource))
            {
                _uses.Add(new Use(variant, Sources.Route, variants[^1].PathNames[position], true, parameter));
            }
            else if (Variant.IsForm(parameter) && IsModel(parameter.Type))
            {
                AddFieldsOf(variant, parameter.Type, "", []);
            }
            else if (parameter.Source != BindingSource.Path)
            {
                var place = Variant.IsForm(parameter) ? Sources.Form : parameter.Source == BindingSource.Header ? Sources.Headers : Sources.Query;
                _uses.Add(new Use(variant, place, parameter.Name, isRequired, parameter));
            }
        }
    }

    // MVC lists a form model's properties, but minimal APIs list the model, whose schema would require them of all variants.
    private void AddFieldsOf(Variant variant, Type model, string prefix, Type[] outer)
    {
        foreach (var property in metadata.GetMetadataForType(model).Properties.Where(p => !p.IsReadOnly && !outer.Contains(model)))
        {
            var name = prefix + property.Name;
            if (IsModel(property.ModelType))
            {
                AddFieldsOf(variant, property.ModelType, name + ".", [.. outer, model]);
            }
            else
            {
                _uses.Add(new Use(variant, Sources.Form, name, false, new() { Name = name, Type = property.ModelType, ModelMetadata = property }));
            }
        }
    }

    private void AddSelectedBy(Variant variant)
    {
        foreach (var condition in variant.Conditions?.Conditions.Where(c => c.NeedsField) ?? [])
        {
            foreach (var field in condition.Fields.Where(field => !field.IsPrefix))
            {
                if (PlaceOf(field, variant) is not (Sources.None or Sources.Route) and var place)
                {
                    _uses.Add(new Use(variant, place, field.Name, condition.Fields.Length == 1, null, field.Values));
                }
            }
        }
    }

    // ApiExplorer has no place for cookies, so those appear in the operation's description only.
    private Sources PlaceOf(Field field, Variant variant)
    {
        if (field.Sources.HasFlag(Sources.Route) && variant.PathNames.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
        {
            return Sources.Route;
        }

        var takesForm = !_hasBody && (merged.HttpMethod is "POST" or "PUT" or "PATCH" || _uses.Any(use => use.Place == Sources.Form));
        var sources = field.Sources != Sources.Submitted ? field.Sources : takesForm ? Sources.Form : Sources.Query;
        var possible = new[] { Sources.Query, Sources.Form, Sources.Headers }.Where(place => sources.HasFlag(place)).ToList();
        return possible.FirstOrDefault(
            place => _uses.Any(use => use.Place == place && use.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase)),
            possible.FirstOrDefault());
    }

    private ApiParameterDescription Describe(List<Use> uses)
    {
        var (place, name) = (uses[0].Place, uses[0].Name);
        var isRequired = place == Sources.Route || variants.All(variant => uses.Any(use => use.Variant == variant && use.IsRequired));
        var bound = uses.Select(use => use.Parameter).OfType<ApiParameterDescription>().ToList();
        var boundTypes = bound.Select(TypeOf).OfType<Type>().Distinct().ToList();

        var listsValues = uses.GroupBy(use => use.Variant).All(ofVariant => ofVariant.Any(use => use.Values is { Length: > 0 }));
        var type = (listsValues ? types.EnumOf(name, uses.SelectMany(use => use.Values ?? [])) : null)
            ?? (boundTypes is [var only] ? only : boundTypes.All(SimpleTypes.IsSimple) ? typeof(string) : boundTypes[0]);

        // Attributes and defaults carry over only if all variants agree on them.
        var source = bound.FindLast(parameter => TypeOf(parameter) == type);
        var isFaithful = source is not null && boundTypes.Count == 1 && bound.DistinctBy(DeclarationOf).Count() == 1
            && (isRequired || !IsMarkedRequired(source));
        var info = isFaithful && source!.ModelMetadata?.ContainerType is null ? InfoOf(source) : null;
        var descriptor = info is null ? new ParameterDescriptor() : new DeclaredParameter(info);
        descriptor.ParameterType = type;

        // NSwag takes the type from the method's parameter of this name, if there is one.
        var isOwn = info is not null && info.Member == variants[^1].Method && (Nullable.GetUnderlyingType(info.ParameterType) ?? info.ParameterType) == type;
        descriptor.Name = isOwn ? info!.Name! : $"{place} {name}";
        return new ApiParameterDescription
        {
            Name = name,
            Source = place switch
            {
                Sources.Route => BindingSource.Path,
                Sources.Headers => BindingSource.Header,
                Sources.Form => ContentMerger.IsFile(type) ? BindingSource.FormFile : BindingSource.Form,
                _ => BindingSource.Query,
            },
            Type = type,
            IsRequired = isRequired,
            RouteInfo = bound.FirstOrDefault()?.RouteInfo is { } route && boundTypes.Count <= 1 ? route : null,
            DefaultValue = isFaithful ? source!.DefaultValue : null,
            ModelMetadata = (isFaithful ? source!.ModelMetadata : null) ?? metadata.GetMetadataForType(type),
            ParameterDescriptor = descriptor,
        };
    }

    private sealed record Use(
        Variant Variant, Sources Place, string Name, bool IsRequired, ApiParameterDescription? Parameter, string[]? Values = null);

    // Not MVC's own descriptor, for which Swashbuckle would ignore IsRequired.
    private sealed class DeclaredParameter(ParameterInfo info) : ParameterDescriptor, IParameterInfoParameterDescriptor
    {
        public ParameterInfo ParameterInfo => info;
    }
}
