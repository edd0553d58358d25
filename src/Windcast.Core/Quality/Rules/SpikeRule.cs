using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>One hour far from the steady hours around it. Only the next reading tells it from a ramp.</summary>
internal sealed class SpikeRule : IQualityRule
{
    /// <summary>Shares of capacity.</summary>
    private const double MinJump = 0.6;
    private const double MaxDrift = 0.15;

    public string Name => "spike";

    public Finding? Examine(Meter meter, Hour now)
    {
        var (peak, after) = (meter.Share(now - 1), meter.Share(now));
        var before = meter.Share(now - 2);

        var isSpike = Math.Abs(peak - after) >= MinJump
            && Math.Abs(peak - before) >= MinJump
            && Math.Abs(before - after) <= MaxDrift
            && Math.Abs(before - meter.Share(now - 3)) <= MaxDrift
            && Math.Abs(after) <= OutOfRangeRule.HighestShare;

        return isSpike ? new Finding(new Period(now - 1, now), Describe(meter.PowerMw, now)) : null;
    }

    private static string Describe(HourlySeries power, Hour now) =>
        $"{power[now - 1]:0.###} MW between {power[now - 2]:0.###} and {power[now]:0.###} MW";
}
