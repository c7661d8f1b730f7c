using System.Reflection;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.ApiExplorer;

/// <summary>Describes each parameter and form field once, in a way that is true of all variants.</summary>
internal sealed class InputMerger(List<Variant> variants, IModelMetadataProvider metadata, ValueEnums enums)
{
    /// <param name="merged">The description to add to.</param>
    /// <param name="isLone">Whether it has the bound parameters already, and lacks only what selectors say.</param>
    public void MergeInto(ApiDescription merged, bool isLone)
    {
        var described = merged.ParameterDescriptions;
        var all = new InputCollector(variants, metadata).Collect();
        foreach (var uses in all.GroupBy(use => (use.Place, use.Name.ToUpperInvariant())))
        {
            var bound = uses.FirstOrDefault(use => use.Parameter is not null);
            if (!isLone || bound is null)
            {
                described.Add(Describe([.. uses]));
                continue;
            }

            var isNarrowed = uses.Any(use => use.Values.Length > 0 || (use.IsRequired && !bound.IsRequired));
            var position = described.IndexOf(bound.Parameter!);
            if (isNarrowed && position >= 0)
            {
                described[position] = Describe([.. uses]);
            }
        }
    }

    private static Type Unwrap(Type type) => Nullable.GetUnderlyingType(type) ?? type;

    // For an enum or a type with TryParse, ApiExplorer puts string in one of these two places.
    private static Type? TypeOf(ApiParameterDescription parameter)
    {
        var types = new[] { parameter.Type, parameter.ModelMetadata?.ModelType }.OfType<Type>().Select(Unwrap).ToList();
        var substituted = types.Find(type => type.IsEnum) ?? types.Find(type => type == typeof(string));
        return substituted ?? types.FirstOrDefault();
    }

    private static Type Widest(List<Type> types)
    {
        if (types is [var only])
        {
            return only;
        }

        if (types.Find(type => !SimpleTypes.IsValue(type)) is not { } list)
        {
            return typeof(string);
        }

        // One value is sent just as a list of one is.
        var elements = types.Select(type => SimpleTypes.IsValue(type) ? type : SimpleTypes.ElementOf(type));
        return elements.Distinct().Count() == 1 ? list : typeof(string[]);
    }

    private static BindingSource SourceOf(Sources place, Type type) => place switch
    {
        Sources.Route => BindingSource.Path,
        Sources.Headers => BindingSource.Header,
        Sources.Form => ContentMerger.IsFile(type) ? BindingSource.FormFile : BindingSource.Form,
        _ => BindingSource.Query,
    };

    private ApiParameterDescription Describe(List<InputUse> uses)
    {
        var place = uses[0].Place;
        var name = uses[0].Name;
        var requiredBy = uses.Where(use => use.IsRequired).Select(use => use.Variant);
        var isRequired = place == Sources.Route || !variants.Except(requiredBy).Any();
        var bound = uses.Select(use => use.Parameter).OfType<ApiParameterDescription>().ToList();
        var boundTypes = bound.Select(TypeOf).OfType<Type>().Distinct().ToList();

        var listsValues = uses.GroupBy(use => use.Variant).All(ofVariant => ofVariant.Any(use => use.Values.Length > 0));
        var type = (listsValues ? enums.Of(name, uses.SelectMany(use => use.Values)) : null) ?? Widest(boundTypes);
        var declared = boundTypes.SequenceEqual([type]) ? ParameterDeclarations.SharedBy(uses, isRequired) : null;

        // Generated clients insist on a form field that cannot be null.
        var isOptionalField = place == Sources.Form && !isRequired && declared is null;
        if (isOptionalField && type.IsValueType && RuntimeFeature.IsDynamicCodeSupported)
        {
            type = typeof(Nullable<>).MakeGenericType(type);
        }

        var firstBound = uses.Find(use => use.Parameter is not null);
        return new ApiParameterDescription
        {
            Name = name,
            Source = SourceOf(place, type),
            Type = type,
            IsRequired = isRequired,
            RouteInfo = firstBound is null || boundTypes.Count > 1 ? null : RouteLimits.SharedInfo(firstBound, variants),
            DefaultValue = declared?.DefaultValue,
            ModelMetadata = declared?.ModelMetadata ?? metadata.GetMetadataForType(type),
            ParameterDescriptor = DescriptorOf(ParameterDeclarations.InfoOf(declared), type, $"{place} {name}"),
        };
    }

    private ParameterDescriptor DescriptorOf(ParameterInfo? info, Type type, string otherName)
    {
        var descriptor = info is null ? new ParameterDescriptor() : new DeclaredParameter(info);
        descriptor.ParameterType = type;

        // NSwag takes the type from the method's parameter of this name, if there is one.
        var isOwn = info is not null && info.Member == variants[^1].Method && Unwrap(info.ParameterType) == type;
        descriptor.Name = isOwn ? info!.Name! : otherName;
        return descriptor;
    }

    // Not MVC's own descriptor, for which Swashbuckle would ignore IsRequired.
    private sealed class DeclaredParameter(ParameterInfo info) : ParameterDescriptor, IParameterInfoParameterDescriptor
    {
        public ParameterInfo ParameterInfo => info;
    }
}
