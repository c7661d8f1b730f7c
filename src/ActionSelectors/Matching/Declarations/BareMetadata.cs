using System.Collections.ObjectModel;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace ActionSelectors.Matching.Declarations;

/// <summary>
/// The metadata of a type with nothing more known, for the API description of a trimmed app. Minimal APIs have such a class too,
/// but it is internal.
/// </summary>
internal sealed class BareMetadata(Type type) : ModelMetadata(ModelMetadataIdentity.ForType(type))
{
    public override IReadOnlyDictionary<object, object> AdditionalValues => ReadOnlyDictionary<object, object>.Empty;
    public override ModelPropertyCollection Properties => new([]);
    public override string? BinderModelName => null;
    public override Type? BinderType => null;
    public override BindingSource? BindingSource => null;
    public override bool ConvertEmptyStringToNull => false;
    public override string? DataTypeName => null;
    public override string? Description => null;
    public override string? DisplayFormatString => null;
    public override string? DisplayName => null;
    public override string? EditFormatString => null;
    public override ModelMetadata? ElementMetadata => null;
    public override IEnumerable<KeyValuePair<EnumGroupAndName, string>>? EnumGroupedDisplayNamesAndValues => null;
    public override IReadOnlyDictionary<string, string>? EnumNamesAndValues => null;
    public override bool HasNonDefaultEditFormat => false;
    public override bool HtmlEncode => false;
    public override bool HideSurroundingHtml => false;
    public override bool IsBindingAllowed => true;
    public override bool IsBindingRequired => false;
    public override bool IsEnum => UnderlyingOrModelType.IsEnum;
    public override bool IsFlagsEnum => false;
    public override bool IsReadOnly => false;
    public override bool IsRequired => false;
    public override ModelBindingMessageProvider ModelBindingMessageProvider => new DefaultModelBindingMessageProvider();
    public override int Order => 0;
    public override string? Placeholder => null;
    public override string? NullDisplayText => null;
    public override IPropertyFilterProvider? PropertyFilterProvider => null;
    public override bool ShowForDisplay => false;
    public override bool ShowForEdit => false;
    public override string? SimpleDisplayProperty => null;
    public override string? TemplateHint => null;
    public override bool ValidateChildren => false;
    public override IReadOnlyList<object> ValidatorMetadata => [];
    public override Func<object, object?>? PropertyGetter => null;
    public override Action<object, object?>? PropertySetter => null;

    // ModelMetadata is an IModelMetadataProvider too.
    public override ModelMetadata GetMetadataForType(Type modelType) => new BareMetadata(modelType);
}
