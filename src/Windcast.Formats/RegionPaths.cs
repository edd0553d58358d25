namespace Windcast.Formats;

internal enum FileKind
{
    Settings,
    Farms,
    Power,
    Nwp,
    Other,
    Availability,
    BadData,
    Rival,
}

/// <summary>The layout that a region's folder and its drop folder share.</summary>
internal static class RegionPaths
{
    public const string Settings = "region.json";
    public const string Farms = "farms.csv";
    public const string CleanPower = "power/power.csv";
    public const string CleanNwp = "nwp/nwp.csv";
    public const string CleanNotices = "availability/notices.csv";
    public const string BadDataFolder = "bad-data";

    /// <summary>Within each folder of data, this one holds what feeds write.</summary>
    public const string FeedFolder = "windcast-feeds";
    public const string RivalsFolder = "rivals";

    private static readonly string[] FarmsEndings =
        [".csv", ".tsv", ".xlsx", ".xls", ".parquet", ".csv.gz", ".csv.bz2", ".zip", ".csv.zip"];
    private static readonly string[] Unfinished = [".tmp", ".part", ".partial", ".crdownload", ".filepart", "~"];

    /// <param name="path">Relative to the region, with forward slashes, in any case.</param>
    public static FileKind GetKind(string path) => path.ToLowerInvariant().Split('/') switch
    {
        [Settings] => FileKind.Settings,
        [var name] when FarmsEndings.Any(ending => name == "farms" + ending) => FileKind.Farms,
        ["power", _, ..] when !IsClutter(path) => FileKind.Power,
        ["nwp", _, ..] when !IsClutter(path) => FileKind.Nwp,
        ["availability", _, ..] when !IsClutter(path) => FileKind.Availability,
        [BadDataFolder, _, ..] when !IsClutter(path) => FileKind.BadData,
        [RivalsFolder, _, ..] when !IsClutter(path) => FileKind.Rival,
        _ => FileKind.Other,
    };

    /// <summary>Whether the file is read under the region's definition, as all but farms.csv and region.json are.</summary>
    public static bool IsData(string path) => GetKind(path) is not (FileKind.Settings or FileKind.Farms or FileKind.Other);

    public static bool IsFromFeed(string path) => path.Contains($"/{FeedFolder}/", StringComparison.Ordinal);

    /// <summary>
    /// What systems, editors and downloads leave beside the data: hidden, lock, index and unfinished files, and notes.
    /// </summary>
    public static bool IsClutter(string path)
    {
        var parts = path.ToLowerInvariant().Split('/');
        var name = parts[^1];

        return parts.Any(part => part.StartsWith('.') || part == "__macosx")
            || name is "" or "thumbs.db" or "desktop.ini" or "_success"
            || Path.GetFileNameWithoutExtension(name) is "readme" or "license" or "licence"
            || Path.GetExtension(name) is ".idx" or ".index" or ".md"
            || name.StartsWith("~$", StringComparison.Ordinal)
            || Unfinished.Any(ending => name.EndsWith(ending, StringComparison.Ordinal));
    }
}
