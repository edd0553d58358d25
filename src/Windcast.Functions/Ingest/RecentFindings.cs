using System.Collections.Concurrent;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Ingest;

/// <summary>
/// Checks a page's newest drops against the history when they are listed. Ingest sees each file alone, and a file with a single
/// reading cannot show a fault such as a stuck meter.
/// </summary>
internal sealed class RecentFindings(HistoryStore history)
{
    private const int RecentHours = 14 * Hour.PerDay;
    private const int ComparedRunHours = 3 * Hour.PerDay;
    private const int MaxRegions = 100;

    /// <summary>Caches each region's last page, since people poll it while they wait for a file.</summary>
    private readonly ConcurrentDictionary<RegionId, (string Content, Page<IngestOutcome> Judged)> last = [];

    public async Task<Page<IngestOutcome>> AddAsync(StoredRegion stored, Page<IngestOutcome> page, CancellationToken cancellation)
    {
        var outcomes = page.Items.Select(drop => $"{IngestLog.GetKey(drop.Upload)} {drop.ReadingKey} {drop.Status} {drop.Error}");
        var content = Keys.Digest([page.Next, $"{stored.Record.Revision}", .. outcomes]);

        if (last.Count > MaxRegions)
        {
            last.Clear();
        }

        if (!last.TryGetValue(stored.Id, out var known) || known.Content != content)
        {
            var judged = await WarnOfClashesAsync(stored, await JudgeAsync(stored, page, cancellation), cancellation);
            known = (content, await WarnOfStrayTotalAsync(stored, judged, cancellation));
            last[stored.Id] = known;
        }

        return known.Judged;
    }

    private static bool IsReadings(StoredRegion stored, IngestOutcome drop) =>
        RegionPaths.GetKind(drop.Upload.Path) is FileKind.Power or FileKind.Nwp && !stored.Record.IsWithdrawn(drop.Upload);

    /// <summary>Compares the last runs of the two files that reach furthest, since one provider's may end sooner.</summary>
    private async Task<Page<IngestOutcome>> WarnOfClashesAsync(
        StoredRegion stored, Page<IngestOutcome> page, CancellationToken cancellation)
    {
        var ends = page.Items
            .Where(drop => IsReadings(stored, drop) && RegionPaths.GetKind(drop.Upload.Path) == FileKind.Nwp)
            .Select(drop => drop.Period?.To)
            .OfType<Hour>()
            .OrderDescending()
            .Take(2)
            .ToList();
        var clashes = new List<UploadWarning>();

        foreach (var end in ends.Where((end, index) => index == 0 || ends[0] - end > ComparedRunHours))
        {
            clashes.AddRange(await history.FindClashesAsync(stored, new Period(end - ComparedRunHours, end), cancellation));
        }

        IEnumerable<string> FindWarnings(Upload upload) => clashes
            .Where(clash => clash.Upload.At == upload.At && clash.IsAbout(upload.Path))
            .Select(clash => clash.Text)
            .Take(1);

        return page.Select(drop => drop with { Warnings = [.. drop.Warnings, .. FindWarnings(drop.Upload)] });
    }

    private async Task<Page<IngestOutcome>> WarnOfStrayTotalAsync(
        StoredRegion stored, Page<IngestOutcome> page, CancellationToken cancellation)
    {
        bool HasTotal(IngestOutcome drop) => IsReadings(stored, drop) && drop.Series.Contains(SeriesId.Total.Name);

        return page.Items.Any(HasTotal) && (await history.CountTotalAsync(stored, cancellation)).Warning is { } warning
            ? page.Select(drop => HasTotal(drop) ? drop with { Warnings = [.. drop.Warnings, warning] } : drop)
            : page;
    }

    private async Task<Page<IngestOutcome>> JudgeAsync(
        StoredRegion stored, Page<IngestOutcome> page, CancellationToken cancellation)
    {
        var end = Period.Spanning(page.Items.Where(drop => IsReadings(stored, drop)).Select(drop => drop.Period ?? default)).To;
        bool IsRecent(IngestOutcome drop) => IsReadings(stored, drop) && drop.Period?.From >= end - RecentHours;

        var recent = Period.Spanning(page.Items.Where(IsRecent).Select(drop => drop.Period ?? default));

        if (recent.IsEmpty)
        {
            return page;
        }

        var region = await history.LoadAsync(
            stored, recent with { From = recent.From - QualityCheck.MemoryHours }, null, cancellation);
        return page.Select(drop => IsRecent(drop) ? drop with { Findings = DropFindings.In(region, drop) } : drop);
    }
}
