using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;

namespace ActionSelectors.Authorization;

/// <summary>The user has one of the names. It is its own handler, so nothing has to be registered.</summary>
internal sealed class UserRequirement : IAuthorizationRequirement, IAuthorizationHandler
{
    public UserRequirement(string[]? users, string declaredBy)
    {
        Names = string.Join(',', users ?? []).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (Names.Count == 0)
        {
            throw new ArgumentException(
                $"{declaredBy} names no user. List at least one, or use [Authorize] to admit every signed-in user.",
                nameof(users));
        }
    }

    public IReadOnlyList<string> Names { get; }

    public bool Admits(ClaimsPrincipal user) =>
        user.Identities.Any(identity =>
            identity.IsAuthenticated && Names.Contains(identity.Name, StringComparer.OrdinalIgnoreCase));

    public Task HandleAsync(AuthorizationHandlerContext context)
    {
        if (Admits(context.User))
        {
            context.Succeed(this);
        }

        return Task.CompletedTask;
    }

    // Attributes compare by their fields.
    public override bool Equals(object? obj) => obj is UserRequirement other && Names.SequenceEqual(other.Names);

    public override int GetHashCode() => Names[0].GetHashCode(StringComparison.Ordinal);

    public override string ToString() => "AuthorizeUsers: the user's name must be one of those listed.";
}
