using ActionSelectors.Matching.Conditions;
using ActionSelectors.Matching.Declarations;
using Microsoft.Net.Http.Headers;

namespace ActionSelectors;

/// <summary>
/// Selects the action when the <c>Accept</c> header names one of the media types, or its <c>type/*</c>. Beside an action
/// that does not negotiate, a type counts only if the client prefers nothing to it.
/// </summary>
/// <param name="mediaTypes">
/// The media types. Parameters such as <c>;v=2</c> must be sent too. A client that accepts anything gets the action if
/// it lists <c>*/*</c>, or if nothing else takes the request.
/// </param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Class, AllowMultiple = true)]
public class AcceptHeaderAttribute(params string[] mediaTypes) : SelectorAttribute
{
    /// <summary>The media types.</summary>
    public IReadOnlyList<string> MediaTypes { get; } = mediaTypes ?? [];

    internal override void Declare(ConditionSetBuilder conditions)
    {
        if (MediaTypes.Count == 0)
        {
            throw conditions.Misdeclared("has no media types", "List at least one, as in \"text/csv\".");
        }

        conditions.Add(new AcceptCondition([.. MediaTypes.Select(text => Parse(text, conditions))]));
    }

    private static MediaTypeHeaderValue Parse(string text, ConditionSetBuilder conditions)
    {
        if (!MediaTypeHeaderValue.TryParse(text, out var type) || type.Quality is not null)
        {
            throw conditions.Misdeclared(
                $"lists '{text}', which is not one media type", "Write each as \"type/subtype\", without a quality.");
        }

        return type.CopyAsReadOnly();
    }
}
