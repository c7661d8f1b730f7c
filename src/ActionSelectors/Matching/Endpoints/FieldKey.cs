using ActionSelectors.Matching.Requests;

namespace ActionSelectors.Matching.Endpoints;

/// <summary>A field's name with one of its values, or with null if any value will do. Case is ignored.</summary>
internal readonly record struct FieldKey(string Name, string? Value)
{
    public static List<FieldKey> Of(IEnumerable<Field> fields)
    {
        var keys = new List<FieldKey>(2);
        foreach (var field in fields)
        {
            var values = field.Values?.Exhaustive ?? [];
            if (values.Length == 0)
            {
                keys.Add(new(field.Name, null));
            }

            foreach (var value in values)
            {
                keys.Add(new(field.Name, value));
            }
        }

        return keys;
    }

    public bool Equals(FieldKey other) =>
        string.Equals(Name, other.Name, StringComparison.OrdinalIgnoreCase)
        && string.Equals(Value, other.Value, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => HashCode.Combine(
        string.GetHashCode(Name, StringComparison.OrdinalIgnoreCase),
        string.GetHashCode(Value, StringComparison.OrdinalIgnoreCase));
}
