using Windcast.Core.Time;

namespace Windcast.Formats.Grib;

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

/// <summary>One field of a GRIB file, at the farms.</summary>
/// <param name="Height">Metres above ground.</param>
/// <param name="Values">One for each farm, in the order given. NaN outside the grid, and beside a masked point.</param>
internal sealed record GribWindField(Hour RunTime, int LeadHours, int Height, WindComponent Component, double[] Values);

/// <param name="Fields">At least one, in the file's order.</param>
internal sealed record GribWind(IReadOnlyList<GribWindField> Fields, IReadOnlyList<string> Warnings);
