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
    ControllerParameterDescriptor parameter, ModelMetadata metadata, bool isList, IModelBinderFactory? binders)
    : ParameterType(isList ? metadata.ElementType! : metadata.ModelType, isList)
{
    private Binders? _binders;

    protected override string ElementKey => IsText || Found.BuiltIn is not null ? base.ElementKey : "any text";

    private Binders Found => _binders ??= FindBinders();

    public override bool Converts(ParameterTexts texts, HttpContext context)
    {
        if (Found.BuiltIn is not { } binder)
        {
            return true;
        }

        var culture = texts.IsLocal ? CultureInfo.CurrentCulture : CultureInfo.InvariantCulture;
        if (Found.UsesStandardConverter && ParsesAsKey(texts.Values[0], culture) is { } parses)
        {
            return parses;
        }

        var action = new ActionContext(context, new RouteData(), new ActionDescriptor());
        var name = parameter.BindingInfo?.BinderModelName ?? parameter.Name;
        var values = new OneValue(name, new ValueProviderResult(texts.Values, culture));
        var binding = DefaultModelBindingContext.CreateBindingContext(action, values, metadata, parameter.BindingInfo, name);

        // The built-in binders for simple values never wait.
        binder.BindModelAsync(binding).GetAwaiter().GetResult();
        return action.ModelState.ErrorCount == 0;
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

    private Binders FindBinders()
    {
        if (binders is null)
        {
            return new(null, UsesStandardConverter: false);
        }

        var binder = binders.CreateBinder(
            new() { Metadata = metadata, BindingInfo = parameter.BindingInfo, CacheToken = parameter });

        // The binders for collections and headers wrap that of the value, and do not show it.
        var value = IsList ? metadata.ElementMetadata! : metadata.GetMetadataForType(metadata.ModelType);
        var inner = binders.CreateBinder(new() { Metadata = value, CacheToken = value });
        var isStandard = SimpleTypes.ConverterOf(Element)?.GetType().Assembly == typeof(Int32Converter).Assembly;
        return new(IsBuiltIn(binder) && IsBuiltIn(inner) ? binder : null, isStandard && binder is SimpleTypeModelBinder);
    }

    private sealed record Binders(IModelBinder? BuiltIn, bool UsesStandardConverter);

    private sealed class OneValue(string name, ValueProviderResult value) : IValueProvider
    {
        public bool ContainsPrefix(string prefix) => prefix == name;

        public ValueProviderResult GetValue(string key) => key == name ? value : ValueProviderResult.None;
    }
}
