using System.Globalization;
using System.Text.Encodings.Web;
using ActionSelectors.Diagnostics.Cures;
using Microsoft.AspNetCore.Html;

namespace ActionSelectors.Diagnostics.Page;

/// <summary>Lays the page out. <c>AppendFormat</c> encodes every argument.</summary>
internal static class PageMarkup
{
    private const int MaxNames = 100;

    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width">
        <style>
        :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; --bad: #b3261e; --tint: #e8f0fe; }
        @media (prefers-color-scheme: dark) { :root { --bad: #ffb4ab; --tint: #1f2d45; } }
        body { max-width: 60rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.4rem; margin: 0; }
        h2 { font-size: 1rem; margin: 1.2rem 0 .2rem; }
        #cure { background: var(--tint); padding: .7rem 1rem; border-radius: .4rem; }
        table { border-collapse: collapse; width: 100%; }
        th, td { text-align: left; vertical-align: top; padding: .25rem 1rem .25rem 0; min-width: 8rem; }
        tbody { border-top: 1px solid #8886; }
        tbody th { font-weight: normal; }
        .failed td { color: var(--bad); }
        li { display: inline-block; background: #8882; padding: 0 .4rem; margin: 0 .3rem .3rem 0; border-radius: .2rem; }
        ul { padding: 0; margin: 0; }
        @media (max-width: 40rem) {
          thead { display: none; }
          table, tbody, tr, th, td { display: block; }
          th, td { padding: .1rem 0; }
          tbody { padding: .3rem 0; }
          td:last-child { padding-left: 1rem; }
        }
        footer { margin-top: 1.2rem; font-size: .85rem; opacity: .75; }
        </style>
        """;

    public static string Of(HttpContext context, string title, string detail, PageContent content)
    {
        var request = context.Request;
        var html = new HtmlContentBuilder().AppendHtml(Head);
        html.Line("<title>{0} {1}</title><h1>{0} {1}</h1>", context.Response.StatusCode, title);
        html.Line("<p><code>{0} {1}</code></p>", request.Method, request.PathBase.Value + request.Path.Value);

        // Where conditions have failed, the table says all that the detail would.
        var isExplained = content.HasFailure && context.Response.StatusCode == StatusCodes.Status404NotFound;
        var advice = content.Cure ?? (isExplained ? "" : detail + content.TieAdvice);
        if (advice.Length > 0)
        {
            html.Line("<p id=\"cure\">{0}</p>", advice);
        }

        html.Line("<table><thead><tr><th>Action<th>Expects<th>The request</thead>");
        content.Actions.ForEach(action => AppendAction(html, action));
        html.Line("</table>");
        AppendNames(html, "Query values", content.QueryNames);
        AppendNames(html, "Form fields", content.FormNames ?? []);
        html.Line("<footer>ActionSelectors shows this page only in the Development environment.</footer>");

        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        html.WriteTo(writer, HtmlEncoder.Default);
        return writer.ToString();
    }

    private static void AppendAction(IHtmlContentBuilder html, PageContent.ActionRow action)
    {
        var conditions = action.Conditions.DefaultIfEmpty(new("any request", "", HasFailed: false)).ToList();
        html.Line("<tbody>");
        foreach (var (index, condition) in conditions.Index())
        {
            html.Line(condition.HasFailed ? "<tr class=\"failed\">" : "<tr>");
            if (index == 0)
            {
                html.Line("<th rowspan=\"{0}\"><code>{1}</code>", conditions.Count, action.Name);
            }

            html.Line("<td>{0}{1}<td>{2}", condition.HasFailed ? "✗ " : "", condition.Expected, condition.Sent);
        }
    }

    private static void AppendNames(IHtmlContentBuilder html, string heading, List<string> names)
    {
        if (names.Count == 0)
        {
            return;
        }

        html.Line("<h2>{0}</h2><ul>", heading);
        foreach (var name in names.Take(MaxNames))
        {
            html.Line("<li><code>{0}</code>", SentText.OfName(name));
        }

        html.Line(names.Count > MaxNames ? "<li>and {0} more</ul>" : "</ul>", names.Count - MaxNames);
    }

    private static void Line(this IHtmlContentBuilder html, string format, params object[] text) =>
        html.AppendFormat(CultureInfo.InvariantCulture, format + "\n", text);
}
