using Microsoft.AspNetCore.Http.Features;

namespace ActionSelectors.Forms;

/// <summary>The limits under which one request's form is read.</summary>
/// <param name="Size">The most bytes that the body may have, once inflated.</param>
/// <param name="SizeSetting">The setting that <paramref name="Size"/> comes from, for the refusal to name.</param>
/// <param name="Options">The parser's limits. Equal limits are the same instance.</param>
/// <param name="IsAppDefault">Whether the endpoint leaves the parser's limits to the app.</param>
internal readonly record struct FormBudget(long Size, string SizeSetting, FormOptions Options, bool IsAppDefault);
