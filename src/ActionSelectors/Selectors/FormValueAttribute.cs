using System.Reflection;
using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using ActionSelectors.Selectors;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace ActionSelectors;

/// <summary>
/// On a method or controller, selects the action when a submitted field has one of the listed values, or is present if none is
/// listed.
/// It reads the form if the request has one, and otherwise the query string. On a parameter, says that the value must
/// come from the form, and binds it from there.
/// </summary>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class | AttributeTargets.Parameter, AllowMultiple = true)]
public class FormValueAttribute
    : ValueSelectorAttribute, IBindingSourceMetadata, IModelNameProvider, IFromFormMetadata, IParameterModelConvention,
        IParameterMarker
{
    /// <summary>Marks a parameter as a form field of the same name.</summary>
    public FormValueAttribute() => Values = [];

    /// <summary>Names a field and, on a method, the values that select the action.</summary>
    /// <param name="name">The field's name. Case is ignored.</param>
    /// <param name="values">The accepted values. Of a repeated field, the first value counts.</param>
    public FormValueAttribute(string name, params string[] values)
    {
        Name = name;
        Values = values ?? [];
    }

    /// <summary>The field's name, or <see langword="null"/> on a parameter that binds by its own name.</summary>
    public string? Name { get; }

    /// <summary>The accepted values. Empty means any.</summary>
    public IReadOnlyList<string> Values { get; }

    /// <summary>Whether values must match in case too. The default is <see langword="false"/>.</summary>
    public bool CaseSensitive { get; set; }

    BindingSource IBindingSourceMetadata.BindingSource => BindingSource.Form;

    private protected override (Sources, string?, IReadOnlyList<string>, bool) Subject =>
        (Sources.Submitted, Name, Values, CaseSensitive);

    void IParameterModelConvention.Apply(ParameterModel parameter) => MarkerConvention.Apply(parameter);

    (string, string)? IParameterMarker.Check(ParameterInfo parameter, bool hasButton, bool isHandler)
    {
        const string Cure = "To select by value, put it on the method.";
        if (Values.Count > 0)
        {
            return ("lists values", Cure);
        }

        if (Negate || Match != ValueMatch.Exact)
        {
            return ("sets Negate or Match", Cure);
        }

        return ParameterMarkers.CheckName(Name);
    }

    internal override void Declare(ConditionSetBuilder conditions)
    {
        if (Name is null)
        {
            throw conditions.Misdeclared(
                "has no name", "Name the field, as in [FormValue(\"fruit\")], or move the attribute to a parameter.");
        }

        base.Declare(conditions);
    }
}
