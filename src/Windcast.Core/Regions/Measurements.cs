using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>A stretch of hours that a quality rule distrusts.</summary>
/// <param name="Rule">The rule's name, such as <c>stuck</c>.</param>
/// <param name="KnownAt">
/// The stamp of the last measurement that the rule needed to see. Before it arrives, nobody can know.
/// </param>
/// <param name="Detail">What was found, for people.</param>
internal sealed record QualityFlag(string Rule, Period Hours, Hour KnownAt, string Detail);

/// <summary>The hourly measurements of one farm, or of the whole region.</summary>
internal sealed class Measurements
{
    private readonly Hour?[] flaggedSince;

    public Measurements(HourlySeries powerMw, HourlySeries? windSpeed = null, IReadOnlyList<QualityFlag>? flags = null)
    {
        PowerMw = powerMw;
        WindSpeed = windSpeed ?? HourlySeries.Empty;
        Flags = flags ?? [];
        flaggedSince = new Hour?[Flags.Count == 0 ? 0 : powerMw.Period.Length];

        foreach (var flag in Flags.OrderByDescending(flag => flag.KnownAt))
        {
            foreach (var hour in flag.Hours.Intersect(powerMw.Period).Hours())
            {
                flaggedSince[hour - powerMw.Period.From] = flag.KnownAt;
            }
        }
    }

    /// <summary>A stamp before any flag is known. With it, every reading is taken as measured.</summary>
    public static Hour IgnoreFlags { get; } = new(int.MinValue);

    public static Measurements None { get; } = new(HourlySeries.Empty);

    /// <summary>As measured, flagged values included.</summary>
    public HourlySeries PowerMw { get; }

    /// <summary>In m/s.</summary>
    public HourlySeries WindSpeed { get; }

    public IReadOnlyList<QualityFlag> Flags { get; }

    /// <summary>Null for a meter whose readings are all an hour long.</summary>
    public FineReadings? Fine { get; init; }

    /// <summary>The power, or NaN if the measurements up to <paramref name="knownUntil"/> give a reason to distrust it.</summary>
    public double TrustedMw(Hour hour, Hour knownUntil)
    {
        var index = hour - PowerMw.Period.From;
        var isFlagged = (uint)index < (uint)flaggedSince.Length && flaggedSince[index] <= knownUntil;

        return isFlagged ? double.NaN : PowerMw[hour];
    }

    public Measurements WithFlags(IReadOnlyList<QualityFlag> flags) => new(PowerMw, WindSpeed, flags) { Fine = Fine };
}
