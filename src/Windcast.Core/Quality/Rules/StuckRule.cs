using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>The very same reading, hour after hour. No power at all is for <see cref="DeadRule"/> to judge.</summary>
internal sealed class StuckRule : IQualityRule
{
    private const int MinHours = 8;

    /// <summary>A farm can stay at full power for long, and a meter that rounds to whole MW can stay at a low value.</summary>
    private const int MinHoursAtTheEnds = 36;

    /// <summary>In a strong wind, the turbines that are in service stay at their full power, whatever share that is.</summary>
    private const int MinHoursInStrongWind = 24;

    /// <summary>In m/s: where turbines reach full power.</summary>
    private const double RatedWind = 11;

    public string Name => "stuck";

    public Finding? Examine(Meter meter, Hour now)
    {
        var power = meter.PowerMw[now];
        var same = meter.StretchWithin(now, power, power);

        if (same.Readings < MinHours || power <= DeadRule.NoiseMw(meter.CapacityMw(now)))
        {
            return null;
        }

        var needed = meter.Share(now) switch
        {
            <= 0.05 or >= 0.85 => MinHoursAtTheEnds,
            _ when same.Readings - ReadingsInStrongWind(meter, same) < MinHours => MinHoursInStrongWind,
            _ => MinHours,
        };

        return same.Readings >= needed ? new Finding(same.Hours, $"the reading stays at {power:0.###} MW") : null;
    }

    private static int ReadingsInStrongWind(Meter meter, Stretch stretch) =>
        meter.WindyPart(stretch, wind => wind.Speed + wind.Margin >= RatedWind).Readings;
}
