using Windcast.Core;
using Windcast.Formats.Folders;

namespace Windcast.Cli.Shell;

internal static class NewFolder
{
    /// <exception cref="UsageException">Writing a region there would overwrite one, or mix with it.</exception>
    public static string Checked(string directory) => Directory.Exists(directory) && RegionFolder.Files(directory).Count > 0
        ? throw new UsageException($"'{directory}' already holds a region. Give a new folder, or delete that one.")
        : directory;
}
