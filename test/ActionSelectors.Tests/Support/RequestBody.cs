using System.IO.Compression;
using System.Text;

namespace ActionSelectors.Tests.Support;

/// <summary>Request bodies, written out byte for byte as clients send them.</summary>
public static class RequestBody
{
    public const string UrlEncoded = "application/x-www-form-urlencoded";
    public const string MultipartType = "multipart/form-data; boundary=----b0undary";

    public static HttpContent Form(string text) => Raw(Encoding.UTF8.GetBytes(text), UrlEncoded);

    public static HttpContent Json(string text) => Raw(Encoding.UTF8.GetBytes(text), "application/json");

    public static HttpContent Multipart(params string[] parts) => Raw(MultipartBytes(parts), MultipartType);

    public static byte[] MultipartBytes(params string[] parts) =>
        Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"------b0undary\r\n{part}\r\n")) + "------b0undary--\r\n");

    public static string Field(string name, string value = "") =>
        $"Content-Disposition: form-data; name=\"{name}\"\r\n\r\n{value}";

    public static string File(string name, string content, string fileName = "a.txt") =>
        $"Content-Disposition: form-data; name=\"{name}\"; filename=\"{fileName}\"\r\nContent-Type: text/plain\r\n\r\n{content}";

    public static HttpContent Raw(byte[] bytes, string contentType, bool chunked = false, string? encoding = null)
    {
        HttpContent content = chunked ? new UnknownLength(bytes) : new ByteArrayContent(bytes);
        content.Headers.TryAddWithoutValidation("Content-Type", contentType);
        if (encoding is not null)
        {
            content.Headers.TryAddWithoutValidation("Content-Encoding", encoding);
        }

        return content;
    }

    public static byte[] Compress(byte[] bytes, string encoding)
    {
        var output = new MemoryStream();
        using (Stream stream = encoding switch
        {
            "gzip" => new GZipStream(output, CompressionLevel.Fastest),
            "br" => new BrotliStream(output, CompressionLevel.Fastest),
            _ => new ZLibStream(output, CompressionLevel.Fastest),
        })
        {
            stream.Write(bytes);
        }

        return output.ToArray();
    }

    private sealed class UnknownLength(byte[] bytes) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            stream.WriteAsync(bytes).AsTask();

        protected override bool TryComputeLength(out long length)
        {
            length = 0;
            return false;
        }
    }
}
