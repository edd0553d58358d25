using System.Runtime.CompilerServices;
using Windcast.Formats.Cells;
using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>
/// What can be told from the size of a value alone: markers of gaps, and a column's wrong unit.
/// </summary>
internal static class Plausibility
{
    /// <summary>A marker such as 9999 is a real reading up to this share of capacity.</summary>
    private const double HighestReading = 1.1;

    /// <summary>
    /// Shares of capacity: below the first a reading says nothing of its unit, and above the second it is impossible.
    /// </summary>
    private const double Idle = 0.02;
    private const double Impossible = 2;

    /// <summary>With fewer of its telling readings impossible than this, a column has a bad stretch, which is flagged.</summary>
    private const double WholeColumn = 0.9;

    /// <summary>One wild reading in a live feed is flagged, and does not cost the other farms theirs.</summary>
    private const int MinImpossible = 3;

    /// <summary>Whether loggers write this number for "no value".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMarker(double written) =>
        Math.Abs(written) is >= 999 and (999 or 999.9 or 999.99 or 9999 or 9999.9 or 9999.99 or 99999 or 99999.9 or 999999
            or 32767 or 32768 or 65535 or >= 1e15);

    /// <summary>Whether a reading of power or energy stands for a gap. Negative markers always do.</summary>
    public static bool IsGap(Sample written, Unit unit, double capacityMw) =>
        IsMarker(written.Value)
            && (written.Value < 0 || PowerMw(written, unit.Quantity) * unit.Scale > HighestReading * capacityMw);

    /// <summary>What is wrong if nearly all of a column is far above capacity; else null.</summary>
    /// <param name="samples">In MW or MWh.</param>
    public static string? WrongUnit(ReadOnlySpan<Sample> samples, Unit unit, double capacityMw)
    {
        int telling = 0, impossible = 0;
        double sum = 0;

        foreach (var sample in samples)
        {
            var share = PowerMw(sample, unit.Quantity) / capacityMw;
            telling += share > Idle ? 1 : 0;
            impossible += share > Impossible ? 1 : 0;
            sum += share > Impossible ? share : 0;
        }

        if (impossible < MinImpossible || impossible < WholeColumn * telling)
        {
            return null;
        }

        if (PowerWarnings.IsCounter(samples, minRises: Math.Clamp(samples.Length - 1, 6, 12)))
        {
            return $"is far above the capacity of {capacityMw:0.###} MW, and almost never falls. {PowerWarnings.CounterAdvice}";
        }

        var times = sum / impossible;
        var likely = times is > 10 and < 1.1e6 ? Units.Scaled(unit, times < 1.1e3 ? 1e-3 : 1e-6) : null;
        var advice = likely is null
            ? "Check its unit, and the capacity in farms.csv or region.json."
            : $"It is likely in {likely.Name}: say so in its header, or map it to {Layouts.Column.ForPower(likely).Setting} in a "
                + "sources entry in region.json.";

        return $"is said to be in {unit.Name}, but is about {times:N0} times the capacity of {capacityMw:0.###} MW. {advice}";
    }

    /// <summary>
    /// Whether two days or more of a column never pass a thousandth of capacity by much, as MW taken for kW would not.
    /// </summary>
    public static bool IsThousandfoldLow(ReadOnlySpan<Sample> samples, Unit unit, double capacityMw)
    {
        double peak = 0;

        foreach (var sample in samples)
        {
            peak = Math.Max(peak, PowerMw(sample, unit.Quantity) / capacityMw);
        }

        return unit.Scale < 1
            && peak is > 0 and < 1e-3 * HighestReading
            && samples[^1].Minute - samples[0].Minute >= 47 * Sample.MinutesPerHour;
    }

    private static double PowerMw(Sample sample, Quantity quantity) =>
        quantity == Quantity.EnergyMwh && sample.Span > 0 ? sample.Value * Sample.MinutesPerHour / sample.Span : sample.Value;
}
