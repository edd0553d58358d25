using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>The very same reading, hour after hour. No power at all is for <see cref="DeadRule"/> to judge.</summary>
internal sealed class StuckRule : IQualityRule
{
    private const int LeastHours = 8;

    /// <summary>A farm rests for long at full power, and a meter that rounds to whole MW rests at its first few.</summary>
    private const int LeastHoursAtTheEnds = 36;

    public string Name => "stuck";

    public Finding? Examine(Meter meter, Hour now)
    {
        var power = meter.PowerMw[now];
        var same = meter.StretchWithin(now, power, power);
        var needed = meter.Share(now) is > 0.05 and < 0.85 ? LeastHours : LeastHoursAtTheEnds;

        return same.Readings >= needed && power > DeadRule.NoiseMw(meter.CapacityMw(now))
            ? new Finding(same.Hours, $"the reading stays at {power:0.###} MW")
            : null;
    }
}
