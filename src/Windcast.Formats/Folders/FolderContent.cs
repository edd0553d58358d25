using Windcast.Core.Regions;

namespace Windcast.Formats.Folders;

/// <summary>What became of one file.</summary>
/// <param name="Refusal">Why nothing of it was used, with its path and line; null if it was read.</param>
internal sealed record FileOutcome(string Path, int Rows, IReadOnlyList<string> Warnings, string? Refusal = null)
{
    public bool IsRefused => Refusal is not null;
}

/// <summary>A region, and the outcome of each data file in its folder.</summary>
internal sealed record FolderContent(Region Region, IReadOnlyList<FileOutcome> Files);
