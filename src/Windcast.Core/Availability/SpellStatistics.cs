using Windcast.Core.Views;

namespace Windcast.Core.Availability;

/// <summary>Counts how often a region's farms stopped, and when their spells ended.</summary>
internal static class SpellStatistics
{
    /// <summary>The assumed rate of stops counts for as much as this many hours of history.</summary>
    private const double PriorRunningHours = 5000;

    /// <summary>A stop that is less certain than this may be a calm, and its end would say nothing of real stops.</summary>
    private const double MinCertainty = 0.95;

    public static FleetProfile Update(FleetProfile profile, IEnumerable<FarmTrack> tracks, RegionView view)
    {
        var spells = new List<(FarmState State, SpellHour Hour)>();
        double runningHours = 0, stops = 0;

        foreach (var track in tracks)
        {
            foreach (var hour in (track.Hours with { To = view.NewestStamp(track.Farm) }).Hours())
            {
                var (now, next) = (track[hour], track[hour + 1]);

                if (next.Reading.Kind != ReadingKind.Usable)
                {
                    continue;
                }

                if (now.State == FarmState.Running)
                {
                    runningHours++;
                }
                else if (now.State != FarmState.Stopped)
                {
                    spells.Add((now.State, new SpellHour(now.Age(), IsLast: next.State != now.State)));
                }
                else if (now.Doubt >= MinCertainty)
                {
                    var isLast = next.State != FarmState.Stopped && next.Reading.Share > Reading.Noise;

                    spells.Add((now.State, new SpellHour(now.Age(), isLast)));
                    stops += isLast ? 1 : 0;
                }
            }
        }

        var byState = spells.ToLookup(spell => spell.State, spell => spell.Hour);
        var stopRate = (stops + (profile.StopRate * PriorRunningHours)) / (runningHours + PriorRunningHours);

        // A quiet past does not make a stop less likely than assumed, or the first one would be recognised late.
        return profile with
        {
            StopRate = Math.Max(profile.StopRate, stopRate),
            Stops = profile.Stops.UpdatedWith(byState[FarmState.Stopped]),
            Derates = profile.Derates.UpdatedWith(byState[FarmState.PartlyAvailable]),
            Contradictions = profile.Contradictions.UpdatedWith(byState[FarmState.AboveNotice]),
        };
    }
}
