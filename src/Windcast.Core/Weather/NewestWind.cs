namespace Windcast.Core.Weather;

/// <summary>
/// Shortens runs for work that only asks for the newest known wind speed at hub height, as the quality rules and the watch for
/// stops do. The answers stay the same, in about a fifth of the memory.
/// </summary>
internal static class NewestWind
{
    /// <summary>Each run with one height and no directions, and without the last leads, which the next run replaces.</summary>
    /// <param name="runs">Of one farm and provider, oldest first.</param>
    /// <param name="waitHours">From this lead on, a run is always used instead of an older one.</param>
    public static WindRun[] Shorten(WindRun[] runs, int waitHours)
    {
        var shortened = new WindRun[runs.Length];

        for (var index = 0; index < runs.Length; index++)
        {
            var level = runs[index].NearestLevel(WindRun.HubHeight);
            var length = level.Speed.Length;

            while (length > 0 && index + 1 < runs.Length && IsReplaced(runs[index], length - 1, runs[index + 1], waitHours))
            {
                length--;
            }

            shortened[index] = new WindRun(runs[index].Time, [WindLevel.FromSpeeds(level.Height, level.Speed[..length])]);
        }

        return shortened;
    }

    private static bool IsReplaced(WindRun run, int lead, WindRun next, int waitHours)
    {
        var nextLead = run.Time + lead - next.Time;
        return nextLead >= waitHours && next.At(nextLead, WindRun.HubHeight).IsKnown;
    }
}
