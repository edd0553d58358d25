namespace Windcast.Formats;

/// <summary>What one file may hold. Each is well above real use, and keeps a damaged file from taking the machine.</summary>
internal static class Limits
{
    public const long Megabyte = 1 << 20;

    /// <summary>As given, and again for all that it unpacks to. A GFS step at 0.25° has about 550 MB.</summary>
    public const long FileBytes = 1024 * Megabyte;

    /// <summary>For Open-Meteo's files, which are held in memory whole.</summary>
    public const long WholeBytes = 64 * Megabyte;

    /// <summary>For region.json and farms.csv.</summary>
    public const long DefinitionBytes = 4 * Megabyte;

    public const int ArchiveEntries = 20_000;

    /// <summary>Archives within archives, as in a zip of .bz2 files.</summary>
    public const int ArchiveDepth = 2;

    public const int LineLength = 1 << 20;

    public const int Columns = 10_000;

    public const int Farms = 5_000;

    public const int Providers = 50;

    /// <summary>Of a provider or a rival.</summary>
    public const int NameLength = 100;

    public const int NoticeRows = 200_000;

    /// <summary>Cells that are read, and separately the hours that they spread over.</summary>
    public const int Values = 40_000_000;

    public const int FirstYear = 1980;

    public const int LastYear = 2099;

    public const int SpanYears = 50;

    /// <summary>Sixteen days, the reach of GFS and Open-Meteo.</summary>
    public const int LeadHours = 384;

    public const int HeightMetres = 1_000;

    /// <summary>
    /// Real tables pack to between a fifth and a fiftieth of their size; a file made to swamp its reader, to a thousandth.
    /// </summary>
    public static long UnpackedBytes(long packedBytes) => Math.Clamp(200 * packedBytes, 32 * Megabyte, FileBytes);
}
