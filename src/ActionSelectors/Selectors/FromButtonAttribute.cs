using System.Reflection;
using ActionSelectors.Matching.Binding;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Handlers;
using ActionSelectors.Selectors;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors;

/// <summary>
/// Binds the click that <see cref="ButtonAttribute"/> matched: the declared name of the button or, for a prefix, the
/// rest of its name. A value that does not convert is a model-state error.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FromButtonAttribute
    : Attribute, IBindingSourceMetadata, IFromHeaderMetadata, IParameterModelConvention, IClickMarker
{
    /// <summary>Binds the name of the clicked button, or the rest of it after a prefix.</summary>
    public FromButtonAttribute()
    {
    }

    /// <summary>Binds a <see cref="bool"/> that tells whether this button was clicked. It needs no selector.</summary>
    /// <param name="name">The button's whole name, or a prefix that the action's selector lists. Case is ignored.</param>
    public FromButtonAttribute(string name) => Name = name;

    /// <summary>The button to ask about, or <see langword="null"/> to bind the name of whichever was clicked.</summary>
    public string? Name { get; }

    BindingSource IBindingSourceMetadata.BindingSource => ClickValues.Source;

    string IFromHeaderMetadata.Name => HandlerClicks.HeaderPrefix + Name;

    (string, string)? IParameterMarker.Check(ParameterInfo parameter, bool hasButton, bool isHandler)
    {
        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        if (Name is not null)
        {
            (string, string)? wrongType =
                ("tells whether one button was clicked", "Make the parameter a bool, or remove the name.");
            return ParameterMarkers.CheckName(Name) ?? (type == typeof(bool) ? null : wrongType);
        }

        if (!hasButton)
        {
            return ("has no button to read", "Add [Button] to the method, or name the button.");
        }

        // A trimmed app may have lost the means to tell, and the framework checks a handler's parameter itself.
        if (!isHandler && !SimpleTypes.IsSimple(type))
        {
            return ("binds one piece of text", "Use a simple type such as string or int.");
        }

        return null;
    }

    void IParameterModelConvention.Apply(ParameterModel parameter)
    {
        MarkerConvention.Apply(parameter);

        // MVC keeps only the first source that it finds on a parameter.
        parameter.BindingInfo ??= new();
        parameter.BindingInfo.BindingSource = ClickValues.Source;

        if (!parameter.Action.Filters.Contains(ClickValues.Instance))
        {
            parameter.Action.Filters.Add(ClickValues.Instance);
        }
    }
}
