namespace Windcast.Formats.Grib;

/// <summary>Limits on the time and memory that a file can cost. All lie well above real use.</summary>
internal static class GribLimits
{
    /// <summary>A global grid of 0.05° has 26 million.</summary>
    public const int GridPoints = 50_000_000;

    /// <summary>The largest grid at 32 bits a point, with room for its packing's own tables.</summary>
    public const int SectionBytes = 256 << 20;

    /// <summary>A whole GFS run has about 3,000.</summary>
    public const int WindFields = 20_000;

    /// <summary>Over all of a file's wind fields. Three heights of a whole GFS run at 0.25° have 1.3 billion.</summary>
    public const long WindPoints = 2_000_000_000;

    public const int LeadHours = 60 * 24;

    /// <summary>Padding and bulletin headings between two messages.</summary>
    public const int GapBytes = 64 << 10;

    /// <summary>In m/s. GRIB has no checksum, so an impossible wind is the only sign of some damage.</summary>
    public const double WindSpeed = 200;
}
