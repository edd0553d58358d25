using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Folders;

namespace Windcast.Cli.Shell;

internal static class FolderInput
{
    private const int MaxWarnings = 5;

    /// <summary>Reads a region for a study, and passes on its files' warnings.</summary>
    /// <param name="raw">Whether to ignore quality flags.</param>
    /// <param name="withDirections">As in <see cref="RegionFolder.Read"/>.</param>
    /// <exception cref="DataException">A file was refused. A study without it would be misleading.</exception>
    public static Region Read(Terminal terminal, string directory, bool raw, bool withDirections = true)
    {
        var content = terminal.WithProgress("Reading", progress => RegionFolder.Read(directory, progress, withDirections));
        var refusals = content.Files.Select(file => file.Refusal).OfType<string>().ToList();
        var warnings = content.Files.SelectMany(file => file.Warnings.Select(warning => $"{file.Path}: {warning}")).ToList();

        if (refusals.Count > 0)
        {
            throw new DataException(
                refusals[0] + (refusals.Count > 1 ? $" ('windcast check' lists all {refusals.Count} refused files.)" : ""));
        }

        warnings.Take(MaxWarnings).ToList().ForEach(terminal.Warn);

        if (warnings.Count > MaxWarnings)
        {
            terminal.Warn($"'windcast check' lists {warnings.Count - MaxWarnings} more.");
        }

        return raw ? content.Region.WithoutFlags() : content.Region;
    }
}
