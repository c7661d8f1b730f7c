using System.Globalization;
using System.Runtime.CompilerServices;
using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors.Matching.Binding;

/// <summary>
/// Gives an action's <c>[FromButton]</c> parameters their text. It is a value provider and not a binder, since a binder that the
/// app has put first for the parameter's type would take the place of ours, and read the route or the form.
/// </summary>
internal sealed class ClickValues : IResourceFilter, IOrderedFilter, IValueProviderFactory
{
    private static readonly ConditionalWeakTable<ActionDescriptor, ConditionSet?> Conditions = [];

    public static BindingSource Source { get; } = new("Button", "Button", isGreedy: false, isFromRequest: false);

    public static ClickValues Instance { get; } = new();

    // After any filter of the app's that removes value providers.
    public int Order => int.MaxValue;

    public void OnResourceExecuting(ResourceExecutingContext context) => context.ValueProviderFactories.Add(this);

    public void OnResourceExecuted(ResourceExecutedContext context)
    {
    }

    public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var http = context.ActionContext.HttpContext;
        var action = context.ActionContext.ActionDescriptor;
        var conditions = Conditions.GetOrAdd(action, ConditionsOf, http.RequestServices);

        var request = new RequestValues().Reset(http.Request);
        if (request.HasForm)
        {
            request.Form = await http.Request.ReadFormAsync(http.RequestAborted);
        }

        var texts = new RouteValueDictionary();
        foreach (var parameter in action.Parameters.OfType<ControllerParameterDescriptor>())
        {
            if (ParameterMarkers.Of<IClickMarker>(parameter.ParameterInfo).FirstOrDefault() is { } marker
                && ButtonClick.Text(marker, conditions, request) is { } text)
            {
                texts[parameter.BindingInfo?.BinderModelName ?? parameter.Name] = text;
            }
        }

        context.ValueProviders.Add(new OnlyForClicks(new RouteValueProvider(Source, texts, CultureInfo.InvariantCulture)));
    }

    private static ConditionSet? ConditionsOf(ActionDescriptor action, IServiceProvider services) =>
        Declaration.Of(ActionEndpoint.For(action), AppSettings.Of(services)).Alone;

    // A parameter that names no source asks every provider, and a model's property may have the same name as the click's.
    private sealed class OnlyForClicks(IValueProvider clicks) : IBindingSourceValueProvider
    {
        public bool ContainsPrefix(string prefix) => false;

        public ValueProviderResult GetValue(string key) => ValueProviderResult.None;

        public IValueProvider? Filter(BindingSource bindingSource) => bindingSource == Source ? clicks : null;
    }
}
