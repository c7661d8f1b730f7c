using System.Text.Json;
using Microsoft.AspNetCore.Mvc;

namespace ActionSelectors.TestHost;

/// <summary>Describes the one form that the views in <c>Views/Buttons</c> render. The query string carries it.</summary>
public sealed record ButtonForm(string Name, string Form = "current", string Place = "view", string Element = "button")
{
    public string? Value { get; init; }

    public string? Method { get; init; } = "post";

    public string? Action { get; init; }

    public string? Controller { get; init; }

    public string? Area { get; init; }

    public string? Url { get; init; }

    /// <summary>More markup inside the form.</summary>
    public string? Html { get; init; }

    public string ToQuery() => "?form=" + Uri.EscapeDataString(JsonSerializer.Serialize(this));

    public static ButtonForm Of(HttpContext context) =>
        JsonSerializer.Deserialize<ButtonForm>(context.Request.Query["form"].ToString())!;
}

public sealed class ButtonViewComponent : ViewComponent
{
    public IViewComponentResult Invoke() => View("/Views/Buttons/_Button.cshtml");
}
