using System.IO.Compression;
using System.Text.Json;
using Windcast.Core;

namespace Windcast.Storage.Accounts;

/// <summary>How every record is kept, in a table or a blob: gzipped JSON, with its format version beside it.</summary>
internal static class StoredJson
{
    public const int FormatVersion = 1;

    public static byte[] Pack<T>(T value)
    {
        using var bytes = new MemoryStream();

        using (var zipped = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(zipped, new Envelope<T>(FormatVersion, value), JsonFormat.Stored);
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">A later release wrote it.</exception>
    public static T Unpack<T>(Stream bytes)
    {
        using var zipped = new GZipStream(bytes, CompressionMode.Decompress);
        using var document = JsonDocument.Parse(zipped);
        var format = document.RootElement.GetProperty("format").GetInt32();

        return format <= FormatVersion
            ? document.Deserialize<Envelope<T>>(JsonFormat.Stored)!.Value
            : throw new InvalidDataException(
                $"A stored record has format {format}, and this release reads up to {FormatVersion}. Upgrade Windcast.");
    }

    private sealed record Envelope<T>(int Format, T Value);
}
