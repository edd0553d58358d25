using Windcast.Core;
using Windcast.Formats;

namespace Windcast.Storage.Ingest;

internal static class DropPath
{
    /// <summary>A blob's name can have 1,024 characters, and the region's id comes first.</summary>
    private const int MaxPathLength = 900;

    /// <summary>Why a file at this path is not read; null if it is.</summary>
    public static string? Fault(string path)
    {
        var parts = path.Split('/');

        if (path.Length > MaxPathLength || path.Any(letter => char.IsControl(letter) || letter == '\\')
            || parts.Any(part => part is "" or [.., '.']))
        {
            return $"'{path}' is not a valid path. It is too long, or has an empty part, a backslash, or a part that ends "
                + "in a dot.";
        }

        return RegionPaths.GetKind(path) == FileKind.Other
            ? $"'{path}' is not read. A region holds {RegionPaths.Settings}, {RegionPaths.Farms}, and data files under power/, "
                + "nwp/, availability/ and bad-data/."
            : null;
    }

    /// <exception cref="UsageException">The path has a <see cref="Fault"/>.</exception>
    public static string Checked(string path) => Fault(path) is { } fault ? throw new UsageException(fault) : path;
}
