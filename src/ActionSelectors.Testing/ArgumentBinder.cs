using System.Collections;
using System.ComponentModel;
using System.Reflection;
using ActionSelectors.Matching.Binding;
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
        var ofApp = services.GetRequiredService<IOptions<MvcOptions>>().Value.ValueProviderFactories;
        var ofClicks = action.FilterDescriptors.Select(descriptor => descriptor.Filter).OfType<ClickValues>();
        var values = await CompositeValueProvider.CreateAsync(context, [.. ofApp, .. ofClicks]);
        var arguments = new Dictionary<string, object?>();
        foreach (var parameter in action.Parameters.OfType<ControllerParameterDescriptor>()
            .Where(p => names.Contains(p.ParameterInfo.Name)))
        {
            var info = parameter.ParameterInfo;
            var metadata =
                ((ModelMetadataProvider)services.GetRequiredService<IModelMetadataProvider>()).GetMetadataForParameter(info);
            var binder = services.GetRequiredService<IModelBinderFactory>()
                .CreateBinder(new() { BindingInfo = parameter.BindingInfo, Metadata = metadata, CacheToken = parameter });
            context.ModelState.Clear();
            var result = await services.GetRequiredService<ParameterBinder>()
                .BindModelAsync(context, binder, values, parameter, metadata, null, null);
            arguments[info.Name!] = ValueOf(info, result, context.ModelState);
        }

        return arguments;
    }

    private static object? ValueOf(ParameterInfo info, ModelBindingResult result, ModelStateDictionary state)
    {
        // ParameterBinder goes on with a default, or with the elements that did convert.
        var refused = state.Values.FirstOrDefault(entry => entry.Errors.Count > 0 && entry.AttemptedValue is not null);
        var lostElements = (result.Model as ICollection)?.Count < (refused?.RawValue as string[])?.Length;
        if (refused is not null && (!result.IsModelSet || lostElements))
        {
            return new Unconverted(refused.AttemptedValue!);
        }

        return result.IsModelSet ? result.Model : DefaultOf(info);
    }

    // Reflection gives the default of a nullable enum as a number.
    private static object? DefaultOf(ParameterInfo info) =>
        (info.HasDefaultValue ? info.DefaultValue : info.GetCustomAttribute<DefaultValueAttribute>()?.Value) switch
        {
            { } number when Nullable.GetUnderlyingType(info.ParameterType) is { IsEnum: true } type =>
                Enum.ToObject(type, number),
            null when info.ParameterType.IsValueType => Activator.CreateInstance(info.ParameterType),
            var declared => declared,
        };

    private sealed record Unconverted(string Text)
    {
        public override string ToString() => $"\"{Text}\", which does not convert";
    }
}
