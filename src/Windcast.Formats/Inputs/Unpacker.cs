using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using ICSharpCode.SharpZipLib.Checksum;
using ICSharpCode.SharpZipLib.GZip;

namespace Windcast.Formats.Inputs;

/// <summary>Unpacks gzip, bzip2 and zip, which are detected by their content, within the limits on unpacked size.</summary>
internal sealed class Unpacker
{
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly long allowance;
    private long unpacked;

    private Unpacker(long packedBytes) => allowance = Limits.UnpackedBytes(packedBytes);

    /// <summary>
    /// Returns the file itself, or the files that it holds in name order. Each is valid only until the next is requested.
    /// </summary>
    public static IEnumerable<InputFile> Files(string path, Stream content)
    {
        var file = new InputFile(path, content);
        return new Unpacker(file.Length).Expand(file, depth: 0);
    }

    /// <summary>The most that reading this content can take in temporary space: 0 unless it is packed.</summary>
    public static long MaxUnpackedBytes(Stream content)
    {
        Span<byte> start = stackalloc byte[2];
        new StreamView(content).ReadAtLeast(start, start.Length, throwOnEndOfStream: false);

        var isPacked = start is [0x1F, 0x8B] or [(byte)'B', (byte)'Z'] or [(byte)'P', (byte)'K'];
        return isPacked ? Limits.UnpackedBytes(content.Length) : 0;
    }

    /// <summary>Of the files that <see cref="Files"/> gives, only a workbook is still a zip.</summary>
    public static bool IsZip(InputFile file) => file.Start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    /// <summary>
    /// Returns an entry's name with forward slashes, and without "./" and "../", which would be mistaken for hidden folders.
    /// </summary>
    private static string NormalizeName(ZipArchiveEntry entry) =>
        string.Join('/', entry.FullName.Split('/', '\\').Where(part => part is not ("." or "..")));

    private static ZipArchive OpenZip(InputFile file) => file.Guard("zip file", () =>
    {
        var zip = new ZipArchive(file.Open());
        return zip.Entries.Count <= Limits.ArchiveEntries
            ? zip
            : throw file.Error($"it holds over {Limits.ArchiveEntries:N0} files.");
    });

    private IEnumerable<InputFile> Expand(InputFile file, int depth)
    {
        var contents = file.Start switch
        {
            [0x1F, 0x8B, ..] => Decompress(file, "gzip file", packed => new GZipInputStream(packed)),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] =>
                Decompress(file, "bzip2 file", packed => new BZip2InputStream(packed)),
            _ when IsZip(file) && !IsSoundWorkbook(file) => Entries(file),
            _ => null,
        };

        if (contents is null)
        {
            return [file];
        }

        return depth < Limits.ArchiveDepth
            ? contents.SelectMany(inner => Expand(inner, depth + 1))
            : throw file.Error($"it is packed more than {Limits.ArchiveDepth} times over. Unpack it first.");
    }

    private IEnumerable<InputFile> Decompress(InputFile file, string format, Func<Stream, Stream> decompress)
    {
        using var spool = new Spool();
        using var packed = new BufferedStream(file.Open());

        // Parallel compressors write one stream after another, and the bzip2 reader stops at the end of each.
        while (packed.Position < packed.Length)
        {
            file.Guard(format, () => Copy(file, decompress(packed), spool));
        }

        yield return new InputFile(file.Path, spool.OpenRead(), file.Entry);
    }

    private IEnumerable<InputFile> Entries(InputFile file)
    {
        using var zip = OpenZip(file);
        var entries = zip.Entries
            .Select(entry => (Name: NormalizeName(entry), Entry: entry))
            .Where(named => !RegionPaths.IsClutter(named.Name))
            .OrderBy(named => named.Name, StringComparer.Ordinal)
            .ToList();

        if (entries.Count == 0)
        {
            throw file.Error("the zip file holds no data.");
        }

        foreach (var (name, entry) in entries)
        {
            using var spool = new Spool();
            CopyEntry(file, entry, spool);
            yield return new InputFile(file.Path, spool.OpenRead(), file.Entry is null ? name : $"{file.Entry}/{name}");
        }
    }

    /// <summary>The workbook reader checks neither sizes nor checksums, so its parts are unpacked once here.</summary>
    private bool IsSoundWorkbook(InputFile file)
    {
        using var zip = OpenZip(file);

        if (zip.GetEntry("META-INF/manifest.xml") is not null && zip.GetEntry("content.xml") is not null)
        {
            throw file.Error("OpenDocument spreadsheets are not supported. Save it as .xlsx or CSV.");
        }

        if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            return false;
        }

        foreach (var entry in zip.Entries)
        {
            CopyEntry(file, entry, spool: null);
        }

        return true;
    }

    private void CopyEntry(InputFile file, ZipArchiveEntry entry, Spool? spool)
    {
        if (entry.IsEncrypted)
        {
            throw file.Error("the zip file has a password. Unpack it first.");
        }

        var checksum = file.Guard("zip file", () =>
        {
            using var content = entry.Open();
            return Copy(file, content, spool);
        });

        if (checksum != entry.Crc32)
        {
            throw file.Error($"this zip file is damaged: the checksum of {entry.FullName} is wrong.");
        }
    }

    /// <returns>The CRC-32 of what was copied.</returns>
    private long Copy(InputFile file, Stream source, Spool? spool)
    {
        var checksum = new Crc32();

        while (source.Read(buffer, 0, buffer.Length) is > 0 and var count)
        {
            unpacked += count;

            if (unpacked > allowance)
            {
                throw file.Error(
                    $"it unpacks to more than {allowance / Limits.Megabyte} MB, the limit for its size. "
                    + "Unpack it, or split it.");
            }

            checksum.Update(new ArraySegment<byte>(buffer, 0, count));
            spool?.Write(buffer.AsSpan(0, count));
        }

        return checksum.Value;
    }
}
