namespace ActionSelectors.Matching.Bodies;

/// <summary>Makes a buffered form's files behave as those of an unbuffered one.</summary>
internal static class FormFiles
{
    /// <summary>
    /// Over a seekable body the parser makes each file a window on that one stream, so opening a second file breaks the
    /// first. This gives each a view of its own, on the same bytes.
    /// </summary>
    public static void Detach(IFormCollection form, Stream body, BodyBuffer buffer)
    {
        if (form.Files is not FormFileCollection { Count: > 0 } files)
        {
            return;
        }

        buffer.AllowConcurrentReads();
        for (var i = 0; i < files.Count; i++)
        {
            // Opening a file moves the body to its start, which is not exposed in any other way.
            var file = files[i];
            file.OpenReadStream().Dispose();
            files[i] = new FormFile(new BodyView(buffer), body.Position, file.Length, file.Name, file.FileName)
            {
                Headers = file.Headers,
            };
        }
    }
}
