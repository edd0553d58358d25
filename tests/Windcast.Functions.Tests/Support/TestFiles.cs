using System.Text;
using Windcast.Cli.Demo;
using Windcast.Functions.Ingest;

namespace Windcast.Functions.Tests.Support;

internal static class TestFiles
{
    /// <summary>Drops one file, and waits for its outcome.</summary>
    public static async Task<IngestDocument> DropAsync(this RegionClient region, string path, string text) =>
        (await region.DropAsync([(path, new MemoryStream(Encoding.UTF8.GetBytes(text)))])).Single();
}
