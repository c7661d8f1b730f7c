using ActionSelectors.Matching.Requests;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace ActionSelectors.ApiExplorer;

/// <summary>One variant's use of a parameter or form field.</summary>
/// <param name="Variant">The variant.</param>
/// <param name="Place">The one place in which the document lists it.</param>
/// <param name="Name">Its name in the request.</param>
/// <param name="IsRequired">Whether the variant needs it.</param>
internal sealed record InputUse(Variant Variant, Sources Place, string Name, bool IsRequired)
{
    /// <summary>The parameter that binds it, if it is not just selected by.</summary>
    public ApiParameterDescription? Parameter { get; init; }

    /// <summary>The values that a selector lists.</summary>
    public string[] Values { get; init; } = [];
}
