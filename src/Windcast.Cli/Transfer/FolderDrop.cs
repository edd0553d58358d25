using Windcast.Core;
using Windcast.Formats;
using Windcast.Formats.Folders;
using Windcast.Storage.Ingest;

namespace Windcast.Cli.Transfer;

/// <summary>A region's folder, on its way into a service's drop folder.</summary>
internal sealed class FolderDrop
{
    private readonly string directory;

    /// <exception cref="DataException">There is no such folder, or it holds nothing of a region.</exception>
    public FolderDrop(string directory)
    {
        this.directory = directory;

        // The definition goes first, which saves reading the rest twice. The rest keep their order, so that the last path wins
        // there too.
        Paths =
        [
            .. RegionFolder
            .Files(directory)
            .OrderBy(RegionPaths.IsData)
            .Select(DropPath.Checked),
        ];

        if (Paths.Count == 0)
        {
            throw new DataException(
                $"'{directory}' has no {RegionPaths.Farms}, {RegionPaths.Settings}, power/, nwp/ or availability/.");
        }
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>Each is opened in its turn, and is the caller's to close.</summary>
    public IEnumerable<(string Path, Stream Content)> Open() =>
        Paths.Select(
            path =>
                (path, (Stream)File.Open(Path.Combine(directory, path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite)));
}
