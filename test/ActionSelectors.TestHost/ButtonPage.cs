using System.Text.Json;

namespace ActionSelectors.TestHost;

/// <summary>Describes the form of <c>Views/Buttons/Many.cshtml</c>. The query string carries it.</summary>
/// <param name="Parts">
/// Markup if it starts with "&lt;", and else a button, as "name", "name=value", "name disabled", "name hidden" or "name bound".
/// </param>
public sealed record ButtonPage(params string[] Parts)
{
    /// <summary>"current", "generated", "written", "bound" or "helper".</summary>
    public string Form { get; init; } = "current";

    /// <summary>The form around it, if any: "tag" or "helper".</summary>
    public string? Outer { get; init; }

    /// <summary>The action's name, or the written URL.</summary>
    public string? Action { get; init; }

    public string? Method { get; init; } = "post";

    public string? Enctype { get; init; }

    /// <summary>The action that the button of the same name links to.</summary>
    public string? ButtonAction { get; init; }

    public string ToQuery() => "?page=" + Uri.EscapeDataString(JsonSerializer.Serialize(this));

    public static ButtonPage Of(HttpContext context) =>
        JsonSerializer.Deserialize<ButtonPage>(context.Request.Query["page"].ToString())!;
}
