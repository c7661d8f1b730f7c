using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;

namespace ActionSelectors.Matching.Declarations;

/// <summary>Asks the binder that MVC would use for a parameter whether text converts.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = ActionParameters.OnlyMvc)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = ActionParameters.OnlyMvc)]
internal sealed class ActionParameterType(
    ControllerParameterDescriptor parameter, ModelMetadata metadata, bool isList, AppSettings settings)
    : ParameterType(isList ? metadata.ElementType! : metadata.ModelType, isList)
{
    private Binders Found => field ??= FindBinders();

    public override Truth Converts(ParameterTexts texts, HttpContext context)
    {
        if (Found.BuiltIn is not { } binder)
        {
            return Truth.Yes;
        }

        var culture = texts.IsLocal ? CultureInfo.CurrentCulture : CultureInfo.InvariantCulture;
        var parses = Found.UsesStandardConverter ? ParsesAsKey(texts.Values[0], culture) : null;
        if (parses ?? Binds(binder, new ValueProviderResult(texts.Values, culture), context))
        {
            return Truth.Yes;
        }

        return Found.AppHasOwn ? Truth.Unknown : Truth.No;
    }

    // An app's own binder may wait or have side effects, so routing does not run it.
    private static bool IsBuiltIn(IModelBinder binder) =>
        binder is not BinderTypeModelBinder && binder.GetType().Assembly == typeof(SimpleTypeModelBinder).Assembly;

    /// <summary>Answers for the usual types of a key, whose converter would throw for every <c>/books/some-title</c>.</summary>
    /// <returns>Null if the binder must be asked: for another type, a blank, or what may be hexadecimal.</returns>
    private bool? ParsesAsKey(string? sent, CultureInfo culture)
    {
        var text = sent.AsSpan().Trim();
        if (text is [] or ['#' or '&', ..] or ['0', 'x' or 'X', ..])
        {
            return null;
        }

        if (Element == typeof(int))
        {
            return int.TryParse(text, culture, out _);
        }

        if (Element == typeof(long))
        {
            return long.TryParse(text, culture, out _);
        }

        return Element == typeof(Guid) ? Guid.TryParse(text, out _) : null;
    }

    private bool Binds(IModelBinder binder, ValueProviderResult value, HttpContext context)
    {
        var action = new ActionContext(context, new RouteData(), new ActionDescriptor());
        var name = parameter.BindingInfo?.BinderModelName ?? parameter.Name;
        var values = new OneValue(name, value);
        var binding = DefaultModelBindingContext.CreateBindingContext(action, values, metadata, parameter.BindingInfo, name);

        // The built-in binders for simple values never wait.
        binder.BindModelAsync(binding).GetAwaiter().GetResult();

        // A TypeConverter may return null for a text that it does not know.
        var isLost = binding.Result.Model is null && !string.IsNullOrWhiteSpace(value.FirstValue);
        return action.ModelState.ErrorCount == 0 && !isLost;
    }

    private Binders FindBinders()
    {
        if (settings.Binders is not { } binders)
        {
            return new(null, UsesStandardConverter: false, AppHasOwn: false);
        }

        var asked = new ModelBinderFactoryContext
        {
            Metadata = metadata,
            BindingInfo = parameter.BindingInfo,
            CacheToken = parameter,
        };
        var binder = binders.CreateBinder(asked);

        // The binders for collections and headers wrap that of the value, and do not show it.
        var value = IsList ? metadata.ElementMetadata! : metadata.GetMetadataForType(metadata.ModelType);
        var appHasOwn = !IsBuiltIn(binder) || !IsBuiltIn(binders.CreateBinder(new() { Metadata = value, CacheToken = value }));
        if (appHasOwn)
        {
            binder = settings.StandardBinders?.CreateBinder(asked);
        }

        var isStandard = SimpleTypes.ConverterOf(Element)?.GetType().Assembly == typeof(Int32Converter).Assembly;
        return new(binder, isStandard && binder is SimpleTypeModelBinder, appHasOwn);
    }

    private sealed record Binders(IModelBinder? BuiltIn, bool UsesStandardConverter, bool AppHasOwn);

    private sealed class OneValue(string name, ValueProviderResult value) : IValueProvider
    {
        public bool ContainsPrefix(string prefix) => prefix == name;

        public ValueProviderResult GetValue(string key) => key == name ? value : ValueProviderResult.None;
    }
}
