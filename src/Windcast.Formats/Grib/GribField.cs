using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>
/// A field of either edition, valid until the scanner moves on. Each member reads the message only when it is asked, so
/// a field that is not wind is never refused for its grid, step or packing.
/// </summary>
internal abstract class GribField
{
    /// <summary>Set among a grid's flags where u and v follow the grid's axes.</summary>
    public const int GridRelativeFlag = 0x08;

    protected const int SecondsPerHour = 3600;

    /// <summary>Null if the field is not wind. The other members apply only to wind.</summary>
    public abstract WindComponent? Component { get; }

    /// <summary>Whether the wind is on a pressure or model level or in a layer, and not at a height above ground.</summary>
    public abstract bool IsAtOtherLevel { get; }

    public abstract bool IsEnsembleMean { get; }

    /// <summary>Whether the message says that it is part of a reanalysis.</summary>
    public abstract bool IsReanalysis { get; }

    /// <summary>What makes the field something other than one forecast of the wind on the hour; null if nothing does.</summary>
    public string? Unsupported =>
        UnsupportedProduct ?? (LeadSeconds % SecondsPerHour == 0 ? null : "a step that is not a whole hour");

    public Hour RunTime => Hour.TryParse(RunTimeText, out var time) && time.Time.Year is >= 1900 and < 2200
        ? time
        : throw new DataException($"the run time {RunTimeText} is not a whole hour between the years 1900 and 2200.");

    public int LeadHours => LeadSeconds / SecondsPerHour is var hours && hours is >= 0 and <= GribLimits.LeadHours
        ? (int)hours
        : throw new DataException($"the step of {hours:N0} hours is outside the limits, 0 to {GribLimits.LeadHours:N0}.");

    /// <summary>In whole metres.</summary>
    public int Height => Math.Round(HeightMetres) is var metres and >= 1 and <= 100_000
        ? (int)metres
        : throw new DataException("the wind's height above ground is missing, or not between 1 m and 100 km.");

    public GribOrigin Origin => new(Centre, LeadHours == 0 ? null : GeneratingProcess);

    protected abstract int Centre { get; }

    protected abstract int GeneratingProcess { get; }

    protected abstract string? UnsupportedProduct { get; }

    /// <summary>In ISO 8601, whether or not it is a real time.</summary>
    protected abstract string RunTimeText { get; }

    protected abstract long LeadSeconds { get; }

    protected abstract double HeightMetres { get; }

    public static DataException UnsupportedGrid(string kind) =>
        new($"{kind} is not supported. Use a regular latitude-longitude grid or a Lambert conformal one.");

    public abstract IGrid ReadGrid();

    /// <param name="points">Places in the scan, ascending.</param>
    /// <returns>A value for each of <paramref name="points"/>; NaN where it is masked.</returns>
    public abstract double[] Decode(int pointCount, int[] points);

    /// <summary>The time units that both editions number alike; null for any other.</summary>
    protected static long? FindUnitSeconds(int unit) => unit switch
    {
        0 => 60,
        1 => SecondsPerHour,
        2 => 24 * SecondsPerHour,
        10 => 3 * SecondsPerHour,
        11 => 6 * SecondsPerHour,
        12 => 12 * SecondsPerHour,
        _ => null,
    };

    protected static DataException UnsupportedTimeUnit(int unit) =>
        new($"the time unit {unit} is not supported, only seconds to days.");
}
