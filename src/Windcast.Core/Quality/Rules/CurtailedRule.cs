using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>Power held level, far below capacity, in a wind that would give nearly all of it.</summary>
internal sealed class CurtailedRule : IQualityRule
{
    /// <summary>In m/s. A turbine makes about three quarters of its capacity.</summary>
    private const double MinWind = 10;

    private const int MinWindyHours = 6;

    /// <summary>A farm with half of its turbines out of service also levels off, and a forecast should follow that.</summary>
    private const double HighestShare = 0.45;

    /// <summary>The share of capacity by which a farm wanders around its set point.</summary>
    private const double Wander = 0.015;

    public string Name => "curtailed";

    public bool BlamesMeter => false;

    public Finding? Examine(Meter meter, Hour now)
    {
        var (power, capacity) = (meter.PowerMw[now], meter.CapacityMw(now));

        if (power <= DeadRule.NoiseMw(capacity) || meter.Share(now) > HighestShare)
        {
            return null;
        }

        var level = meter.StretchWithin(now, power - (Wander * capacity), power + (Wander * capacity));

        if (level.Readings < MinWindyHours)
        {
            return null;
        }

        var windy = meter.WindyPart(level, wind => wind.IsWorkingWindOf(MinWind));

        return windy.Readings >= MinWindyHours
            ? new Finding(windy.Hours, $"held near {power:0.###} of {capacity:0.###} MW in a wind of {MinWind} m/s or more")
            : null;
    }
}
