using Windcast.Core.Notices;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.Checks;

/// <summary>A farm's weather runs.</summary>
/// <param name="Heights">In metres.</param>
/// <param name="LastLead">In hours: the most common last lead of its runs.</param>
/// <param name="Short">How many runs stop before that.</param>
/// <param name="Missing">How many of the provider's run times it lacks.</param>
internal sealed record RunsCheck(
    int Count, Hour First, Hour Last, IReadOnlyList<int> Heights, int LastLead, int Short, int Missing)
{
    public static RunsCheck? FromRuns(WindRun[] runs, int regionRuns)
    {
        if (runs.Length == 0)
        {
            return null;
        }

        var usual = runs.CountBy(run => run.LastLead).MaxBy(lead => (lead.Value, lead.Key)).Key;
        var heights = runs.SelectMany(run => run.Levels).Select(level => level.Height).Distinct().Order();

        return new RunsCheck(
            runs.Length,
            runs[0].Time,
            runs[^1].Time,
            [.. heights],
            usual,
            runs.Count(run => run.LastLead < usual),
            regionRuns - runs.Length);
    }
}

/// <summary>The coverage and the faults of one farm, or of the total.</summary>
internal sealed record SeriesCheck
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    /// <summary>The latest capacity.</summary>
    public required double CapacityMw { get; init; }

    public Position? Position { get; init; }

    public string? Subregion { get; init; }

    public bool Online { get; init; }

    /// <summary>From its first measured hour to its last; null if it has none.</summary>
    public Period? Measured { get; init; }

    /// <summary>How many hours have a value, flagged or not.</summary>
    public int Hours { get; init; }

    /// <summary>
    /// Percent of the region's measured period, while the farm had capacity, that has a value. NaN if there is none.
    /// </summary>
    public double Coverage { get; init; }

    /// <summary>How many stamps of each UTC day have a value, 0 to 24, over the region's measured period.</summary>
    public IReadOnlyList<int> DailyCoverage { get; init; } = [];

    /// <summary>The longest run of hours with no value, between its first value and its last.</summary>
    public int LongestGapHours { get; init; }

    /// <summary>Mean power, in percent of capacity, flagged values included.</summary>
    public double CapacityFactor { get; init; }

    /// <summary>Hours with a value that some flag covers.</summary>
    public int FlaggedHours { get; init; }

    /// <summary>The flagged periods, oldest first.</summary>
    public IReadOnlyList<QualityFlag> Flags { get; init; } = [];

    /// <summary>Those of the first provider that has any for it.</summary>
    public RunsCheck? Runs { get; init; }

    public static SeriesCheck Create(Region region, Farm farm) => Create(region, farm.Series, farm.Capacities[^1].Mw) with
    {
        Name = farm.Name,
        Position = farm.Position,
        Subregion = farm.Subregion,
        Online = farm.Online,
        Runs = region.Providers.FirstOrDefault(one => one.Runs.ContainsKey(farm.Id)) is { } provider
            ? RunsCheck.FromRuns(
                provider.GetRuns(farm.Id), region.Providers.Count == 1 ? region.RunTimes.Count : provider.RunTimes().Count())
            : null,
    };

    public static SeriesCheck CreateForTotal(Region region, double capacityMw) => Create(region, SeriesId.Total, capacityMw);

    private static SeriesCheck Create(Region region, SeriesId series, double capacityMw)
    {
        var measured = UnexplainedFlags.Keep(region, series.Name);
        var power = measured.PowerMw;
        var period = region.MeasuredPeriod;
        var firstDay = period.From - period.From.OfDay;
        var daily = new int[period.IsEmpty ? 0 : ((period.To - 1 - firstDay) / Hour.PerDay) + 1];
        int expected = 0, found = 0, flagged = 0, gap = 0, longestGap = 0;
        double shares = 0;

        foreach (var hour in period.Hours())
        {
            var capacity = region.Definition.CapacityAt(series, hour);
            expected += capacity > 0 ? 1 : 0;
            gap = double.IsNaN(power[hour]) && power.Period.Contains(hour) ? gap + 1 : 0;
            longestGap = Math.Max(longestGap, gap);

            if (!double.IsNaN(power[hour]))
            {
                daily[(hour - firstDay) / Hour.PerDay]++;
                flagged += double.IsNaN(measured.TrustedMw(hour, new Hour(int.MaxValue))) ? 1 : 0;
                found += capacity > 0 ? 1 : 0;
                shares += capacity > 0 ? power[hour] / capacity : 0;
            }
        }

        return new SeriesCheck
        {
            Id = series.Name,
            CapacityMw = capacityMw,
            Measured = power.Period.IsEmpty ? null : power.Period,
            Hours = daily.Sum(),
            Coverage = 100.0 * found / expected,
            DailyCoverage = daily,
            LongestGapHours = longestGap,
            CapacityFactor = 100 * shares / found,
            FlaggedHours = flagged,
            Flags = QualityCheck.Stretches(measured.Flags),
        };
    }
}
