using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Common;

/// <summary>Looks through <c>[TypeFilter]</c> and <c>[ServiceFilter]</c>.</summary>
internal static class FilterFactories
{
    public static Type? TypeCreatedBy(IFilterMetadata filter) => filter switch
    {
        TypeFilterAttribute byType => byType.ImplementationType,
        ServiceFilterAttribute byService => byService.ServiceType,
        _ => null,
    };
}
