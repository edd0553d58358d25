using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>The climatology of a series: the mean and the distribution of its share of capacity.</summary>
internal sealed record Climate(double Mean, QuantileCurve Shares)
{
    /// <summary>A shorter history holds only one spell of weather, which is no climate.</summary>
    private const int MinHours = 7 * Hour.PerDay;

    /// <summary>For a series with no history: a utilisation near 0.3, and the spread that is usual for its kind.</summary>
    public static Climate Usual(SeriesKind kind) =>
        new(0.3,
            QuantileCurve.Tabulate(score => ArcsineTransform.ToShare(0.55 + (score * (kind == SeriesKind.Farm ? 0.38 : 0.3)))));

    /// <summary>Null for too short a history.</summary>
    public static Climate? FromHistory(HourlySeries history)
    {
        double[] shares = [.. history.Known(history.Period).Select(share => Math.Clamp(share, 0, 1)).Order()];
        return shares.Length < MinHours ? null : new Climate(shares.Average(), QuantileCurve.FromSorted(shares));
    }

    public double Quantile(QuantileLevel level) => Math.Clamp(Shares.At(level), 0, 1);
}
