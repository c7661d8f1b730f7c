using System.Globalization;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace ActionSelectors.Binding;

/// <summary>Hands the click to the app's usual binder for the parameter's type.</summary>
internal sealed class ButtonModelBinder(IModelBinderFactory binders, IModelMetadataProvider metadata) : IModelBinder
{
    private static readonly ConditionalWeakTable<ActionDescriptor, ConditionSet?> Conditions = [];

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var http = bindingContext.HttpContext;
        var conditions = Conditions.GetValue(
            bindingContext.ActionContext.ActionDescriptor,
            action => SelectorReader.Read(ActionEndpoint.For(action), matchParameters: false));
        var marker = ((DefaultModelMetadata)bindingContext.ModelMetadata)
            .Attributes.ParameterAttributes!.OfType<FromButtonAttribute>().First();

        var request = new RequestValues(http.Request);
        if (request.HasFormBody)
        {
            request.Form = await http.Request.ReadFormAsync(http.RequestAborted);
        }

        if (conditions is null || ButtonClick.Text(marker, conditions, ref request) is not { } text)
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
