using Windcast.Core.Regions;
using Windcast.Formats.Advice;

namespace Windcast.Formats.Folders;

/// <summary>The result of reading one file.</summary>
/// <param name="Refusal">Why nothing of it was used, with its path and line; null if it was read.</param>
internal sealed record FileOutcome(string Path, int Rows, IReadOnlyList<string> Warnings, string? Refusal = null)
{
    /// <summary>The known publisher's layout that it was read as, if any.</summary>
    public string? Publisher { get; init; }

    /// <summary>For a refused table of power, the <c>sources</c> entry that reads it, or what the user has to decide.</summary>
    public SourceAdvice? Advice { get; init; }

    public bool IsRefused => Refusal is not null;
}

/// <summary>A region, and the outcome of each data file in its folder.</summary>
internal sealed record FolderContent(Region Region, IReadOnlyList<FileOutcome> Files);
