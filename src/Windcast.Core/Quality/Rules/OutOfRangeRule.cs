using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>More than the turbines can make, or less than they draw at standstill.</summary>
internal sealed class OutOfRangeRule : IQualityRule
{
    public const double HighestShare = 1.1;

    public string Name => "out-of-range";

    /// <summary>Heating, yawing and transformers draw a few MW: 3, but between 5% and 25% of capacity.</summary>
    public static double LowestMw(double capacityMw) => -Math.Clamp(3, 0.05 * capacityMw, 0.25 * capacityMw);

    public Finding? Examine(Meter meter, Hour now)
    {
        if (meter.Share(now) is >= 0 and <= HighestShare)
        {
            return null;
        }

        var (power, capacity) = (meter.PowerMw[now], meter.CapacityMw(now));

        return power > 0 || power < LowestMw(capacity)
            ? new Finding(new Period(now, now + 1), $"{power:0.###} MW from a capacity of {capacity:0.###} MW")
            : null;
    }
}
