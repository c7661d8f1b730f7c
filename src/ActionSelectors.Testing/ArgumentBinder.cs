using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace ActionSelectors.Testing;

/// <summary>Binds some of an action's arguments with the app's own binders.</summary>
internal static class ArgumentBinder
{
    public static async Task<Dictionary<string, object?>> BindAsync(
        HttpContext http, ControllerActionDescriptor action, IEnumerable<string> names)
    {
        var services = http.RequestServices;
        var context = new ActionContext(http, http.GetRouteData(), action);
        var values = await CompositeValueProvider.CreateAsync(
            context, services.GetRequiredService<IOptions<MvcOptions>>().Value.ValueProviderFactories);
        var arguments = new Dictionary<string, object?>();
        foreach (var parameter in action.Parameters.OfType<ControllerParameterDescriptor>()
            .Where(p => names.Contains(p.ParameterInfo.Name)))
        {
            var info = parameter.ParameterInfo;
            var metadata =
                ((ModelMetadataProvider)services.GetRequiredService<IModelMetadataProvider>()).GetMetadataForParameter(info);
            var binder = services.GetRequiredService<IModelBinderFactory>()
                .CreateBinder(new() { BindingInfo = parameter.BindingInfo, Metadata = metadata, CacheToken = parameter });
            var result = await services.GetRequiredService<ParameterBinder>()
                .BindModelAsync(context, binder, values, parameter, metadata, null, null);
            arguments[info.Name!] = result.IsModelSet ? result.Model
                : info is { HasDefaultValue: true, DefaultValue: { } declared } ? declared
                : info.ParameterType.IsValueType ? Activator.CreateInstance(info.ParameterType)
                : null;
        }

        return arguments;
    }
}
