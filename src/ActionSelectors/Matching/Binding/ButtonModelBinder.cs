using System.Globalization;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace ActionSelectors.Matching.Binding;

/// <summary>Hands the click to the app's usual binder for the parameter's type.</summary>
internal sealed class ButtonModelBinder(IModelBinderFactory binders, IModelMetadataProvider metadata) : IModelBinder
{
    private static readonly ConditionalWeakTable<ActionDescriptor, ConditionSet?> Conditions = [];

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var http = bindingContext.HttpContext;
        var conditions = Conditions.GetValue(
            bindingContext.ActionContext.ActionDescriptor,
            action => Declaration.Of(ActionEndpoint.For(action), AppSettings.Of(http.RequestServices)).Alone);
        var marker = ((DefaultModelMetadata)bindingContext.ModelMetadata)
            .Attributes.ParameterAttributes!.OfType<IClickMarker>().First();

        var request = new RequestValues().Reset(http.Request);
        if (request.HasForm)
        {
            request.Form = await http.Request.ReadFormAsync(http.RequestAborted);
        }

        if (ButtonClick.Text(marker, conditions, request) is not { } text)
        {
            return;
        }

        // Without a value of its name in the request, MVC gives a top-level model an empty name.
        bindingContext.ModelName = bindingContext.FieldName;
        bindingContext.ValueProvider = new RouteValueProvider(
            BindingSource.Path, new() { [bindingContext.ModelName] = text }, CultureInfo.InvariantCulture);
        var type = metadata.GetMetadataForType(bindingContext.ModelType);
        await binders.CreateBinder(new() { Metadata = type, CacheToken = type }).BindModelAsync(bindingContext);
    }
}
