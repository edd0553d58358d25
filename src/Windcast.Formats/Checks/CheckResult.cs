using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Availability;
using Windcast.Formats.Folders;

namespace Windcast.Formats.Checks;

/// <summary>What <c>check</c> finds in a region: its JSON, and all that its tables and its report show.</summary>
/// <param name="CapacityMw">The latest capacity, including unmetered capacity.</param>
/// <param name="Measured">From the first measured hour of any series to the last; null if there is none.</param>
/// <param name="FirstDay">The UTC day at which every <see cref="SeriesCheck.DailyCoverage"/> starts.</param>
/// <param name="Total">The <c>total</c> series, if it is metered.</param>
/// <param name="Warnings">About the region as a whole. A file's own warnings are in its outcome.</param>
internal sealed record CheckResult(
    string Region,
    double CapacityMw,
    Period? Measured,
    DateOnly? FirstDay,
    IReadOnlyList<FileOutcome> Files,
    IReadOnlyList<SeriesCheck> Farms,
    SeriesCheck? Total,
    IReadOnlyList<string> Warnings)
{
    /// <summary>One entry for each farm, sub-region or total that has notices.</summary>
    public IReadOnlyList<NoticeSummary> Notices { get; init; } = [];

    /// <summary>The weather providers that have runs. Runs that name none are those of <c>default</c>.</summary>
    public IReadOnlyList<ProviderCheck> Providers { get; init; } = [];

    public IReadOnlyList<RivalCheck> Rivals { get; init; } = [];

    public int RefusedFiles => Files.Count(file => file.IsRefused);

    public static CheckResult FromFolder(FolderContent content)
    {
        var region = content.Region;
        var definition = region.Definition;
        var period = region.MeasuredPeriod;
        var capacity = definition.CapacityAt(SeriesId.Total, new Hour(int.MaxValue));

        return new CheckResult(
            definition.Name,
            capacity,
            period.IsEmpty ? null : period,
            period.IsEmpty ? null : DateOnly.FromDateTime(period.From.Time.UtcDateTime),
            content.Files,
            [.. definition.Farms.Select(farm => SeriesCheck.Create(region, farm))],
            region.MeteredTotal is null ? null : SeriesCheck.CreateForTotal(region, capacity),
            [
                .. RegionWarnings.Find(region),
                .. ProviderWarnings.Find(region),
                .. FitWarnings.Find(content),
                .. ProviderWarnings.ForEach(region, QualityCheck.RepeatedRuns),
            ])
        {
            Notices = NoticeSummary.FromNotices(region.Notices),
            Providers = [.. region.Providers.Select(ProviderCheck.FromProvider)],
            Rivals = [.. region.Rivals.Select(RivalCheck.FromRival)],
        };
    }

    /// <summary>The farms, then the total.</summary>
    public IEnumerable<SeriesCheck> AllSeries() => Total is null ? Farms : Farms.Append(Total);
}
