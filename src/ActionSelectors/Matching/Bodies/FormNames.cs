namespace ActionSelectors.Matching.Bodies;

internal static class FormNames
{
    /// <summary>The names of a form's fields, and then those of its files.</summary>
    public static IEnumerable<string> Names(this IFormCollection form) =>
        form.Files.Count == 0 ? form.Keys : form.Keys.Concat(form.Files.Select(file => file.Name));
}
