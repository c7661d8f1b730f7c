using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// What ApiExplorer has no room for. The companion packages compile this file in, and may be of another version, so what it
/// reads must stay plain framework types under these keys.
/// </summary>
internal static class Alternatives
{
    /// <summary>The differing types, by status code or <see cref="Request"/>, alone or with a space and a media type.</summary>
    public const string Key = "ActionSelectors.Alternatives";

    /// <summary>The sentence on a lone action's selectors, which a generator replaces with the method's XML remarks.</summary>
    public const string TextKey = "ActionSelectors.Text";

    public const string Request = "request";

    public static IEnumerable<(string Part, string MediaType, Type[] Types)> Of(ApiDescription description) =>
        from entry in description.Properties.TryGetValue(Key, out var value) ? (Dictionary<string, Type[]>)value : []
        let key = entry.Key.Split(' ', 2)
        where key.Length == 2
        select (key[0], key[1], entry.Value);

    public static string? WithText(string? current, ApiDescription description) =>
        description.Properties.TryGetValue(TextKey, out var value) && value is string text && current?.Contains(text) != true
            ? $"{current}\n\n{text}".TrimStart()
            : current;
}
