using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>No power but noise, in a wind that must turn the turbines. With no wind to judge by, zeros are a calm.</summary>
internal sealed class DeadRule : IQualityRule
{
    /// <summary>In m/s. A turbine makes about a quarter of its capacity.</summary>
    private const double MinWind = 7;

    private const int MinWindyHours = 6;

    public string Name => "dead";

    public bool BlamesMeter => false;

    /// <summary>0.05 MW, but between 0.5% and 2.5% of capacity.</summary>
    public static double NoiseMw(double capacityMw) => Math.Clamp(0.05, 0.005 * capacityMw, 0.025 * capacityMw);

    public Finding? Examine(Meter meter, Hour now)
    {
        var capacity = meter.CapacityMw(now);
        var still = meter.StretchWithin(now, OutOfRangeRule.LowestMw(capacity), NoiseMw(capacity));

        if (still.Readings < MinWindyHours)
        {
            return null;
        }

        var windy = meter.WindyPart(still, wind => wind.IsWorkingWindOf(MinWind));

        return windy.Readings >= MinWindyHours
            ? new Finding(windy.Hours, $"no power in a wind of {MinWind} m/s or more")
            : null;
    }
}
