using Windcast.Core.Time;

namespace Windcast.Formats.Spatial;

internal enum WindComponent
{
    /// <summary>Eastward, in m/s.</summary>
    U,

    /// <summary>Northward, in m/s.</summary>
    V,

    /// <summary>In m/s.</summary>
    Speed,

    /// <summary>Degrees that the wind comes from.</summary>
    Direction,
}

/// <summary>One component of the wind at all farms, for one run, lead and height.</summary>
/// <param name="Height">Metres above ground.</param>
/// <param name="Values">One for each farm, in the order given. NaN outside the grid, and beside a masked point.</param>
internal sealed record WindField(Hour RunTime, int LeadHours, int Height, WindComponent Component, double[] Values)
{
    /// <summary>Null unless it is from GRIB.</summary>
    public GribOrigin? Origin { get; init; }
}

/// <summary>What a GRIB or NetCDF file holds for the farms.</summary>
/// <param name="Fields">At least one, in the file's order.</param>
internal sealed record WindFields(IReadOnlyList<WindField> Fields, IReadOnlyList<string> Warnings);
