using Windcast.Core.Regions;
using Windcast.Core.Weather;
using Windcast.Core.Wording;

namespace Windcast.Core.Quality.Rules;

/// <summary>
/// A new run time on the previous run's values: lead for lead, when an old file is relabelled, or hour for hour, when
/// a forecast is fetched twice between two updates.
/// </summary>
internal static class RepeatedRunRule
{
    /// <summary>Fewer rounded speeds could agree by chance.</summary>
    private const int MinValues = 4;

    private const int MaxNamedFarms = 5;

    public static IReadOnlyList<string> Warnings(Region region)
    {
        var warnings =
            from farm in region.Definition.Farms
            let runs = region.GetRuns(farm)
            from pair in runs.Zip(runs.Skip(1), (previous, run) => (Previous: previous, Run: run))
            where Repeats(pair.Previous, pair.Run, 0) || Repeats(pair.Previous, pair.Run, pair.Run.Time - pair.Previous.Time)
            group farm.Id by (Previous: pair.Previous.Time, pair.Run.Time) into repeat
            orderby repeat.Key.Time
            let farms = Listing.Format([.. repeat], MaxNamedFarms)
            select $"The run of {repeat.Key.Time} repeats the wind of the run of {repeat.Key.Previous} for {farms}. "
                + "Is it an old forecast under a new run time?";

        return [.. warnings];
    }

    private static bool Repeats(WindRun previous, WindRun run, int shift)
    {
        var older = previous.NearestLevel(WindRun.HubHeight).Speed;
        var newer = run.NearestLevel(WindRun.HubHeight).Speed;
        var compared = 0;

        for (var lead = 0; lead < newer.Length && lead + shift < older.Length; lead++)
        {
            var difference = newer[lead] - older[lead + shift];

            if (Math.Abs(difference) > 0)
            {
                return false;
            }

            compared += float.IsNaN(difference) ? 0 : 1;
        }

        return compared >= MinValues;
    }
}
