using Windcast.Core.Notices;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.Checks;
using Windcast.Storage.Ingest;

namespace Windcast.Functions.Ingest;

/// <summary>What the quality rules find in the hours and farms of one drop.</summary>
internal static class DropFindings
{
    private const int MaxFindings = 20;

    public static IReadOnlyList<string> In(Region region, IngestOutcome drop)
    {
        if (drop.Period is not { } period || RegionPaths.GetKind(drop.Upload.Path) is FileKind.BadData or FileKind.Rival)
        {
            return [];
        }

        var all = RegionPaths.GetKind(drop.Upload.Path) == FileKind.Nwp
            ? RepeatedRuns(region, drop, period)
            : [.. Contradictions(region, drop, period), .. Flags(region, drop, period)];
        return all.Count > MaxFindings ? [.. all.Take(MaxFindings), $"And {all.Count - MaxFindings} more."] : all;
    }

    private static IEnumerable<string> Contradictions(Region region, IngestOutcome drop, Period period) =>
        drop.Series.Contains(SeriesId.Total.Name) && TotalWarnings.FindContradiction(region, period) is { } text ? [text] : [];

    private static IEnumerable<string> Flags(Region region, IngestOutcome drop, Period period) =>
        from series in drop.Series
        from flag in QualityCheck.Stretches(UnexplainedFlags.Keep(region, series).Flags)
        where !flag.Hours.Intersect(period).IsEmpty
        select $"{series}, {flag.Hours}: {flag.Rule}. {flag.Detail}";

    private static IReadOnlyList<string> RepeatedRuns(Region region, IngestOutcome drop, Period period)
    {
        WindRun[] OwnAndOneBefore(WindRun[] runs) =>
            [.. runs.Where(run => run.Time < period.From).TakeLast(1), .. runs.Where(run => period.Contains(run.Time))];

        var names = drop.Providers.DefaultIfEmpty(WeatherProvider.DefaultName);
        var providers = region.Providers
            .Where(provider => names.Contains(provider.Name, WeatherProvider.NameComparer))
            .Select(provider => provider with
            {
                Runs = drop.Series.Where(provider.Runs.ContainsKey)
                    .ToDictionary(farm => farm, farm => OwnAndOneBefore(provider.Runs[farm])),
            });

        return [.. ProviderWarnings.ForEach(region.With(providers: providers), QualityCheck.RepeatedRuns)];
    }
}
