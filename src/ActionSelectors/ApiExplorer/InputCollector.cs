using ActionSelectors.Matching.Declarations;
using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors.ApiExplorer;

/// <summary>Lists the parameters and form fields that any variant binds or selects by.</summary>
internal sealed class InputCollector(List<Variant> variants, IModelMetadataProvider metadata)
{
    private readonly List<InputUse> _uses = [];
    private readonly bool _hasBody = variants.Any(variant => variant.BodyType is not null);

    public IEnumerable<InputUse> Collect()
    {
        variants.ForEach(AddBound);
        variants.ForEach(AddSelectedBy);

        // An operation has one request body, and generators give it the same schema under every content type.
        return _uses.Where(use => !_hasBody || use.Place != Sources.Form);
    }

    private static bool IsModel(Type? type) =>
        type == typeof(IFormCollection)
        || (type is not null && !SimpleTypes.IsValue(type) && SimpleTypes.ElementOf(type) is null);

    private static Sources PlaceOf(ApiParameterDescription parameter)
    {
        if (Variant.IsForm(parameter))
        {
            return Sources.Form;
        }

        return parameter.Source == BindingSource.Header ? Sources.Headers : Sources.Query;
    }

    private void AddBound(Variant variant)
    {
        foreach (var parameter in variant.Parameters)
        {
            var position = variant.PathNames.FindIndex(name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
            if (position >= 0 && (parameter.Source == BindingSource.Path || parameter.Source is CompositeBindingSource))
            {
                _uses.Add(new(variant, Sources.Route, variants[^1].PathNames[position], true) { Parameter = parameter });
            }
            else if (Variant.IsForm(parameter) && IsModel(parameter.Type))
            {
                AddFieldsOf(variant, parameter.Type, "", []);
            }
            else if (parameter.Source != BindingSource.Path)
            {
                var place = PlaceOf(parameter);
                var isRequired = parameter.IsRequired || ParameterDeclarations.IsMarkedRequired(parameter);
                _uses.Add(new(variant, place, parameter.Name, isRequired) { Parameter = parameter });
            }
        }
    }

    // MVC lists a form model's properties, but minimal APIs list the model, whose schema would require them of all variants.
    private void AddFieldsOf(Variant variant, Type model, string prefix, Type[] outer)
    {
        if (outer.Contains(model))
        {
            return;
        }

        foreach (var property in metadata.GetMetadataForType(model).Properties.Where(property => !property.IsReadOnly))
        {
            var name = prefix + property.Name;
            if (IsModel(property.ModelType))
            {
                AddFieldsOf(variant, property.ModelType, name + ".", [.. outer, model]);
                continue;
            }

            var field = new ApiParameterDescription { Name = name, Type = property.ModelType, ModelMetadata = property };
            _uses.Add(new(variant, Sources.Form, name, ParameterDeclarations.IsMarkedRequired(field)) { Parameter = field });
        }
    }

    private void AddSelectedBy(Variant variant)
    {
        foreach (var condition in variant.Required)
        {
            foreach (var field in condition.Fields.Where(field => !field.IsPrefix && !field.Spellings.Has(Spellings.AnyFile)))
            {
                var place = PlaceOf(field, variant);
                if (place is not (Sources.None or Sources.Route))
                {
                    var isRequired = condition.Fields.Length == 1;
                    _uses.Add(new(variant, place, field.Name, isRequired) { Values = field.Values?.Exhaustive ?? [] });
                }
            }
        }
    }

    // ApiExplorer has no place for cookies, so those appear in the operation's description only.
    private Sources PlaceOf(Field field, Variant variant)
    {
        if (field.Sources == Sources.Headers && field.HasName(HeaderNames.Cookie))
        {
            return Sources.None;
        }

        if (field.Sources.Has(Sources.Route) && variant.PathNames.Contains(field.Name, StringComparer.OrdinalIgnoreCase))
        {
            return Sources.Route;
        }

        if (field.Sources == Sources.Submitted)
        {
            var hasForm =
                variant.Description.HttpMethod is "POST" or "PUT" or "PATCH" || _uses.Any(use => use.Place == Sources.Form);
            return hasForm && !_hasBody ? Sources.Form : Sources.Query;
        }

        var possible = new[] { Sources.Query, Sources.Form, Sources.Headers }.Where(place => field.Sources.Has(place)).ToList();
        var sameName = _uses.FindAll(use => use.Name.Equals(field.Name, StringComparison.OrdinalIgnoreCase));
        return possible.FirstOrDefault(place => sameName.Exists(use => use.Place == place), possible.FirstOrDefault());
    }
}
