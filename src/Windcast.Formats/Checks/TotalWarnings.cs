using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Formats.Checks;

/// <summary>Compares a metered total with the farms that make it up.</summary>
internal static class TotalWarnings
{
    /// <summary>A share of capacity. It leaves room for losses, and for meters whose clocks differ by some minutes.</summary>
    private const double Tolerance = 0.1;

    /// <summary>
    /// Tells of the hours in which the total is below what the farms gave, or above that plus all the capacity that did not
    /// report. Null if there are none.
    /// </summary>
    public static string? FindContradiction(Region region, Period period)
    {
        if (region.MeteredTotal is not { } total)
        {
            return null;
        }

        var contradicted = period.Intersect(total.PowerMw.Period).Hours()
            .Select(hour => Compare(region, hour, total.PowerMw[hour]))
            .OfType<Contradiction>()
            .ToList();

        if (contradicted.MaxBy(one => one.ExcessMw) is not { } worst)
        {
            return null;
        }

        return $"'total' contradicts the farms in {contradicted.Count:N0} of its hours, most at "
            + $"{worst.Hour}: it is {worst.TotalMw:0.#} MW, and the farms that reported gave {worst.FarmsMw:0.#} MW. "
            + "Check its unit, its times and capacityMw in region.json, or mark those hours as bad data.";
    }

    /// <summary>A farm whose reading is flagged counts as one that did not report.</summary>
    private static Contradiction? Compare(Region region, Hour hour, double totalMw)
    {
        var capacityMw = region.Definition.CapacityAt(SeriesId.Total, hour);
        double farmsMw = 0, reportingMw = 0;

        foreach (var farm in region.Definition.Farms)
        {
            if (region.GetPower(farm).TrustedMw(hour, new Hour(int.MaxValue)) is var mw and not double.NaN)
            {
                farmsMw += mw;
                reportingMw += farm.CapacityAt(hour);
            }
        }

        var excessMw = Math.Max(farmsMw - totalMw, totalMw - farmsMw - (capacityMw - reportingMw));
        return reportingMw > 0 && excessMw > Tolerance * capacityMw ? new Contradiction(hour, totalMw, farmsMw, excessMw) : null;
    }

    private sealed record Contradiction(Hour Hour, double TotalMw, double FarmsMw, double ExcessMw);
}
