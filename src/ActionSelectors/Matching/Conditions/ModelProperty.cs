using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Conditions;

/// <summary>A part of a model that binding fills from the request.</summary>
/// <param name="Field">The name that it binds by, and from where.</param>
/// <param name="Nested">Its own properties, if it is a model itself. They are lazy, since models can contain each other.</param>
internal sealed record ModelProperty(Field Field, Lazy<ModelProperty[]>? Nested = null)
{
    /// <summary>Its own properties, under its name.</summary>
    public IEnumerable<ModelProperty> Children => Nested?.Value.Select(child => child.Under(Field.Name)) ?? [];

    /// <summary>A header binds by its own name, wherever in a model it is.</summary>
    public ModelProperty Under(string prefix) =>
        Field.Sources == Sources.Headers ? this : this with { Field = Field with { Name = $"{prefix}.{Field.Name}" } };
}
