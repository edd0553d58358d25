using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Models;

/// <summary>
/// Expected power as a share of capacity, for the total and whatever else a model forecasts.
/// Index 0 is one hour ahead. NaN marks an hour for which the model lacks its input.
/// </summary>
internal sealed class ShareForecast : Dictionary<SeriesId, double[]>
{
    public ShareForecast(double[] total) => this[SeriesId.Total] = total;

    public double[] Total => this[SeriesId.Total];

    /// <summary>The total alone, from a function of the hours ahead.</summary>
    public static ShareForecast OfTotal(int horizon, Func<int, double> shareAhead) =>
        new([.. Enumerable.Range(1, horizon).Select(shareAhead)]);

    /// <summary>The <see cref="JointShares"/> of those of the farms that have a forecast.</summary>
    public double[] GetJoint(IEnumerable<Farm> farms, Hour origin) =>
        JointShares.Compute(
            farms, farm => this.GetValueOrDefault(farm.Series, []), new Period(origin + 1, origin + 1 + Total.Length));
}
