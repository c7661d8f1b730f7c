using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Matching.Bodies;

/// <summary>
/// Takes over from <c>[RequestFormLimits]</c>, which warns when it finds a parsed form even though routing parsed it
/// under those very limits.
/// </summary>
internal sealed class KeepParsedFormFilter(IFormOptionsMetadata limits, int order)
    : IAuthorizationFilter, IRequestFormLimitsPolicy, IOrderedFilter
{
    private readonly FormOptions _options = ParserLimits.Of(new FormOptions()).With(limits).ToOptions();

    // Among equal orders the later filter is the effective policy, and this one is added last.
    public int Order => order;

    public void OnAuthorization(AuthorizationFilterContext context)
    {
        var features = context.HttpContext.Features;
        if (context.IsEffectivePolicy<IRequestFormLimitsPolicy>(this) && !IsParsed(features.Get<IFormFeature>()))
        {
            features.Set<IFormFeature>(new FormFeature(context.HttpContext.Request, _options));
        }
    }

    // A HandedForm has these limits, also if it must parse again.
    private static bool IsParsed(IFormFeature? feature) => feature is HandedForm or { Form: not null };
}
