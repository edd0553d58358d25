using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Windcast.Functions.Dashboard;

/// <summary>A file that is served with an ETag, and compressed for the browsers that ask.</summary>
internal sealed class StaticFile(string name, byte[] content)
{
    private const string Gzip = "gzip";

    private readonly string hash = Convert.ToHexStringLower(SHA256.HashData(content), 0, 12);
    private readonly Lazy<byte[]> compressed = new(() => Compress(content));

    private readonly string contentType = Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        ".json" => "application/json",
        _ => "application/octet-stream",
    };

    /// <summary>The result answers <c>If-None-Match</c> itself.</summary>
    public IResult Reply(HttpRequest request)
    {
        var headers = request.HttpContext.Response.Headers;
        headers.Vary = HeaderNames.AcceptEncoding;

        if (!request.GetTypedHeaders().AcceptEncoding.Any(encoding => encoding.Value == Gzip && encoding.Quality is not 0))
        {
            return Results.Bytes(content, contentType, entityTag: new EntityTagHeaderValue($"\"{hash}\""));
        }

        headers.ContentEncoding = Gzip;
        return Results.Bytes(compressed.Value, contentType, entityTag: new EntityTagHeaderValue($"\"{hash}-{Gzip}\""));
    }

    private static byte[] Compress(byte[] content)
    {
        using var packed = new MemoryStream();

        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }
}
