using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;

namespace Sample.Controllers;

/// <summary>A demo sign-in with no password. Do not copy it into a real app.</summary>
public sealed class AccountController : Controller
{
    [HttpGet]
    public IActionResult Index() => View();

    [HttpPost, ActionName("Index"), Button("manager", "clerk")]
    public async Task<IActionResult> SignInAs([FromButton] string user)
    {
        Claim[] claims = [new(ClaimTypes.Name, user), new(ClaimTypes.Role, user == "manager" ? "Approver" : "Clerk")];
        await HttpContext.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity(claims, "Demo")));
        return RedirectToAction("Index", "Orders");
    }

    [HttpPost, ActionName("Index"), Button]
    public async Task<IActionResult> LeaveAsync()
    {
        await HttpContext.SignOutAsync();
        return RedirectToAction("Index", "Orders");
    }
}
