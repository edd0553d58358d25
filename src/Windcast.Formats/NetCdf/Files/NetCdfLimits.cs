namespace Windcast.Formats.NetCdf.Files;

/// <summary>Limits on the time and memory that a file can cost. All lie well above real use.</summary>
internal static class NetCdfLimits
{
    /// <summary>Variables in a file, and also its dimensions, and the attributes of one variable.</summary>
    public const int ListLength = 5_000;

    /// <summary>Dimensions of one variable.</summary>
    public const int Rank = 32;

    /// <summary>Of a name or an attribute.</summary>
    public const int AttributeBytes = 1 << 20;

    /// <summary>Of one coordinate, such as the valid times of all runs.</summary>
    public const int CoordinateValues = 4_000_000;

    /// <summary>A field is one component at one height, run and lead.</summary>
    public const int WindFields = 1_000_000;

    /// <summary>Of one HDF5 chunk, unpacked. The netCDF library aims at 4 to 16 MB.</summary>
    public const int ChunkBytes = 128 << 20;

    /// <summary>Values that must be unpacked to reach those around the farms.</summary>
    public const long UnpackedValues = 2_000_000_000;
}
