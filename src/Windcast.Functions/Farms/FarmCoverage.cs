using Windcast.Core.Notices;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Functions.Farms;

internal sealed record CoveragePage(Period Period, IReadOnlyList<FarmCoverage> Items, string? Next);

/// <summary>How much of a period a farm has data for, and what the quality rules found in it.</summary>
/// <param name="Coverage">The percent of hours that were measured.</param>
/// <param name="Utilisation">Mean power, in percent of capacity.</param>
internal sealed record FarmCoverage(
    string Id, double Coverage, double Utilisation, int Runs, int FlaggedHours, IReadOnlyList<QualityFlag> Flags)
{
    private const int MaxFlags = 20;

    public static FarmCoverage Compute(Region region, Farm farm, Period period)
    {
        var measured = UnexplainedFlags.Keep(region, farm.Id);
        var flags = QualityCheck
            .Stretches(measured.Flags)
            .Where(flag => !flag.Hours.Intersect(period).IsEmpty)
            .OrderByDescending(flag => flag.Hours.From)
            .ToList();

        return new FarmCoverage(
            farm.Id,
            100.0 * measured.PowerMw.Known(period).Count() / period.Length,
            100 * region.Measured(farm.Series).Mean(period),
            region.Providers.Sum(provider => provider.GetRuns(farm.Id).Count(run => period.Contains(run.Time))),
            flags.SelectMany(flag => flag.Hours.Intersect(period).Hours()).Distinct().Count(),
            [.. flags.Take(MaxFlags)]);
    }
}
