namespace ActionSelectors.Matching.Declarations;

/// <summary>The startup error for an attribute that cannot work as written: where it is, the fault, then the cure.</summary>
internal static class Misdeclaration
{
    public static InvalidOperationException Of(object attribute, string where, string fault, string cure) =>
        new($"{NameOf(attribute)} on {where} {fault}. {cure}");

    /// <summary>The attribute as it is written in code.</summary>
    public static string NameOf(object attribute)
    {
        var name = attribute.GetType().Name.Split('`')[0];
        var hasSuffix = name.EndsWith(nameof(Attribute), StringComparison.Ordinal);
        return $"[{(hasSuffix ? name[..^nameof(Attribute).Length] : name)}]";
    }
}
