using ActionSelectors.Binding;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors;

/// <summary>
/// Binds the click that <see cref="ButtonAttribute"/> matched: the declared name of the button or, for a prefix, the
/// rest of its name. A value that does not convert is a model-state error.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FromButtonAttribute : Attribute, IBindingSourceMetadata, IFromHeaderMetadata, IParameterModelConvention
{
    private static readonly BindingSource Source = new("Button", "Button", isGreedy: true, isFromRequest: false);

    /// <summary>Binds the name of the clicked button, or the rest of it after a prefix.</summary>
    public FromButtonAttribute()
    {
    }

    /// <summary>Binds a <see cref="bool"/> that tells whether this button was clicked.</summary>
    /// <param name="name">The button's whole name. Case is ignored.</param>
    public FromButtonAttribute(string name) => Name = name;

    /// <summary>The button to ask about, or <see langword="null"/> to bind the name of whichever was clicked.</summary>
    public string? Name { get; }

    BindingSource IBindingSourceMetadata.BindingSource => Source;

    string IFromHeaderMetadata.Name => HandlerClicks.HeaderPrefix + Name;

    void IParameterModelConvention.Apply(ParameterModel parameter)
    {
        ParameterMarkers.Apply(parameter);

        // Naming the binder through IBinderTypeProviderMetadata would make the SDK refuse this attribute on a handler.
        (parameter.BindingInfo ??= new()).BinderType = typeof(ButtonModelBinder);
    }
}
