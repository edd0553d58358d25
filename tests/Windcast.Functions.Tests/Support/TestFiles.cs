using System.Text;
using Windcast.Cli.Demo;
using Windcast.Functions.Ingest;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Support;

internal static class TestFiles
{
    /// <summary>Drops one file, and waits for its outcome.</summary>
    public static async Task<IngestDocument> DropAsync(this RegionClient region, string path, string text) =>
        (await region.DropAsync([TextFile(path, text)])).Single();

    public static (string Path, Stream Content) TextFile(string path, string text) =>
        (path, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    /// <summary>A folder that holds the files, as a user would have it before an upload.</summary>
    public static ScratchFolder ToFolder(this IEnumerable<(string Path, Stream Content)> files) => files.Aggregate(
        new ScratchFolder(), (folder, file) => folder.Write(file.Path, BinaryData.FromStream(file.Content).ToArray()));
}
