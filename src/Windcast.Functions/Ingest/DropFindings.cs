using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats.Folders;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>What the quality rules find in the hours and farms of one drop.</summary>
internal static class DropFindings
{
    private const int MostFindings = 20;
    private const int ContextHours = 14 * Hour.PerDay;

    public static IReadOnlyList<string> In(Region region, IngestOutcome drop)
    {
        if (drop.Period is not { } period)
        {
            return [];
        }

        var all = RegionPaths.KindOf(drop.Upload.Path) == FileKind.Nwp ? RepeatedRuns(region, drop, period) : [.. Flags(region, drop, period)];
        return all.Count > MostFindings ? [.. all.Take(MostFindings), $"And {all.Count - MostFindings} more."] : all;
    }

    /// <summary>
    /// One reading a file cannot show a stuck meter, but ingest reads no history. So the newest drops of a page are
    /// judged again when they are listed, among their neighbours and against the wind.
    /// </summary>
    public static async Task<Page<IngestOutcome>> InContextAsync(
        HistoryStore history, StoredRegion stored, Page<IngestOutcome> page, CancellationToken cancellation)
    {
        var end = Period.Spanning(page.Items.Select(drop => drop.Period ?? default)).To;
        bool IsRecent(IngestOutcome drop) => drop.Period?.From >= end - ContextHours;

        var recent = Period.Spanning(page.Items.Where(IsRecent).Select(drop => drop.Period ?? default));

        if (recent.IsEmpty)
        {
            return page;
        }

        var region = await history.LoadAsync(stored, recent with { From = recent.From - QualityCheck.MemoryHours }, null, cancellation);
        return page.Select(drop => IsRecent(drop) ? drop with { Findings = In(region, drop) } : drop);
    }

    private static IEnumerable<string> Flags(Region region, IngestOutcome drop, Period period) =>
        from series in drop.Series
        from flag in QualityCheck.Stretches(region.Power.GetValueOrDefault(series, Measurements.None).Flags)
        where !flag.Hours.Intersect(period).IsEmpty
        select $"{series}, {flag.Hours}: {flag.Rule}. {flag.Detail}";

    private static IReadOnlyList<string> RepeatedRuns(Region region, IngestOutcome drop, Period period)
    {
        WindRun[] OwnAndOneBefore(WindRun[] runs) =>
            [.. runs.Where(run => run.Time < period.From).TakeLast(1), .. runs.Where(run => period.Contains(run.Time))];

        var weather = drop.Series.Where(region.Weather.ContainsKey).ToDictionary(farm => farm, farm => OwnAndOneBefore(region.Weather[farm]));
        return QualityCheck.RepeatedRuns(new Region(region.Definition, new Dictionary<string, Measurements>(), weather));
    }
}
