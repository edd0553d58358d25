using Windcast.Core.Time;
using Windcast.Formats.Checks;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Regions;

/// <summary>What a user should know about a region as a whole.</summary>
internal sealed class RegionAdvice(HistoryStore history, ExtentStore extents)
{
    /// <summary>The total is compared with the farms over this many of its newest hours.</summary>
    private const int ComparedHours = 7 * Hour.PerDay;

    public async Task<IReadOnlyList<string>> FindAsync(StoredRegion region, CancellationToken cancellation)
    {
        if (!region.HasFarms)
        {
            return ["No valid farms.csv has arrived. Other files wait for it."];
        }

        var unknown = region.UnknownReferences.Select(id => $"The reference '{id}' is not in farms.csv, and is left out.");

        return await CheckTotalAsync(region, cancellation) is { } total ? [.. unknown, total] : [.. unknown];
    }

    private async Task<string?> CheckTotalAsync(StoredRegion region, CancellationToken cancellation)
    {
        var coverage = await history.CountTotalAsync(region, cancellation);

        if (!coverage.IsMetered)
        {
            return coverage.Warning;
        }

        var end = (await extents.GetAsync(region.Id, cancellation)).Measured.To;
        var recent = new Period(end - region.Definition.Settings.TotalDelayHours - ComparedHours, end);

        return TotalWarnings.FindContradiction(await history.LoadPowerAsync(region, recent, cancellation), recent);
    }
}
