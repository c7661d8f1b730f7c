using Microsoft.AspNetCore.Authorization;

namespace ActionSelectors.Authorization;

/// <summary>The user has one of the names. It is its own handler, so nothing has to be registered.</summary>
internal sealed class UserRequirement(IReadOnlyList<string> names) : IAuthorizationRequirement, IAuthorizationHandler
{
    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (context.User.Identities.Any(
            user => user.IsAuthenticated && names.Contains(user.Name, StringComparer.OrdinalIgnoreCase)))
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }

    public override string ToString() => "AuthorizeUsers: the user's name must be one of those listed.";
}
