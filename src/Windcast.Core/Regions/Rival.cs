using Windcast.Core.Time;

namespace Windcast.Core.Regions;

/// <summary>One issue of a rival's forecast of one series.</summary>
/// <param name="PowerMw">Hourly means, stamped with the end of each hour.</param>
internal sealed record RivalIssue(DateTimeOffset Issued, HourlySeries PowerMw);

/// <summary>Somebody else's power forecasts for the region.</summary>
/// <param name="Issues">By farm id as farms.csv spells it, and under <c>total</c>. Each series' issues are oldest first.</param>
internal sealed record Rival(string Name, IReadOnlyDictionary<string, RivalIssue[]> Issues)
{
    /// <summary>A rival is named like this where a model can be, such as <c>rival:operator</c>.</summary>
    public const string ModelPrefix = "rival:";

    /// <summary>An issue older than this is too old to use.</summary>
    public static readonly TimeSpan MaxAge = TimeSpan.FromDays(10);

    /// <summary>
    /// In MW, from the newest issue that was out by <paramref name="asOf"/> and covers the hour. Where the rival does not
    /// forecast a sum itself, it is the sum of its farms, if they are all of it. NaN where the rival says nothing.
    /// </summary>
    public double PowerMw(RegionDefinition definition, SeriesId series, Hour hour, DateTimeOffset asOf)
    {
        var own = series.Kind == SeriesKind.Subregion ? double.NaN : Newest(series.Name, hour, asOf);

        if (!double.IsNaN(own) || series.Kind == SeriesKind.Farm
            || (series.Kind == SeriesKind.Total && definition.UnmeteredMw > 0))
        {
            return own;
        }

        var mw = 0.0;

        foreach (var farm in definition.FarmsIn(series))
        {
            mw += farm.CapacityAt(hour) > 0 && !double.IsNaN(mw) ? Newest(farm.Id, hour, asOf) : 0;
        }

        return mw;
    }

    private double Newest(string series, Hour hour, DateTimeOffset asOf)
    {
        var issues = Issues.GetValueOrDefault(series, []);
        int low = 0, high = issues.Length;

        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = issues[middle].Issued <= asOf ? (middle + 1, high) : (low, middle);
        }

        for (var index = low - 1; index >= 0 && asOf - issues[index].Issued <= MaxAge; index--)
        {
            if (issues[index].PowerMw[hour] is var mw and not double.NaN)
            {
                return mw;
            }
        }

        return double.NaN;
    }
}
