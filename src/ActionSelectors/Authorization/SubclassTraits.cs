using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Filters;

namespace ActionSelectors.Authorization;

/// <summary>
/// What a subclass of <see cref="AuthorizeUsersAttribute"/> has added or taken over. The framework calls one implementation
/// of each interface, so where that is the subclass's, the names need another way in.
/// </summary>
/// <param name="ReplacesRequirements">It implements <see cref="IAuthorizationRequirementData"/> again.</param>
/// <param name="ReplacesFilter">
/// It implements <see cref="IAsyncAuthorizationFilter"/> or <see cref="IFilterFactory"/> again.
/// </param>
/// <param name="HasOwnFilter">It has a check that only MVC runs.</param>
internal readonly record struct SubclassTraits(bool ReplacesRequirements, bool ReplacesFilter, bool HasOwnFilter)
{
    public static SubclassTraits Of(AuthorizeUsersAttribute attribute)
    {
        if (attribute.GetType() == typeof(AuthorizeUsersAttribute))
        {
            return default;
        }

        var replacesRequirements = IsTheSubclasses(((IAuthorizationRequirementData)attribute).GetRequirements);
        var replacesFilter = IsTheSubclasses(((IAsyncAuthorizationFilter)attribute).OnAuthorizationAsync)
            || IsTheSubclasses(((IFilterFactory)attribute).CreateInstance);
        return new SubclassTraits(replacesRequirements, replacesFilter, replacesFilter || attribute is IAuthorizationFilter);
    }

    private static bool IsTheSubclasses(Delegate method) => method.Method.DeclaringType != typeof(AuthorizeUsersAttribute);
}
