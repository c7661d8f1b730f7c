namespace ActionSelectors.Matching;

/// <summary>The startup error for an attribute that cannot work as written: where it is, the fault, then the cure.</summary>
internal static class Misdeclaration
{
    public static InvalidOperationException Of(Attribute attribute, string where, string fault, string cure) =>
        new($"[{attribute.GetType().Name[..^nameof(Attribute).Length]}] on {where} {fault}. {cure}");
}
