using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace ActionSelectors.ApiExplorer;

/// <summary>
/// The differing types of a merged operation, by status code or <see cref="Request"/>. The companion packages compile
/// this file in, so what it reads must stay plain framework types under these keys.
/// </summary>
internal static class Alternatives
{
    public const string Key = "ActionSelectors.Alternatives";
    public const string Request = "request";

    public static Dictionary<string, Type[]> Of(ApiDescription description) =>
        description.Properties.TryGetValue(Key, out var value) ? (Dictionary<string, Type[]>)value : [];
}
