using Windcast.Core.Time;

namespace Windcast.Core.Quality.Rules;

/// <summary>
/// Readings in kW or W among those in MW. Two such readings close together also flag those between them, which
/// are in the same unit but were small enough to pass for MW.
/// </summary>
internal sealed class WrongUnitRule : IQualityRule
{
    /// <summary>Below this, a wrong capacity or a doubled reading is as likely.</summary>
    private const double MinShare = 5;

    private const int MaxLullHours = 12;

    public string Name => "wrong-unit";

    public Finding? Examine(Meter meter, Hour now)
    {
        if (GetUnit(meter.Share(now)) is not { } unit)
        {
            return null;
        }

        var earlier = now - 1;

        while (now - earlier <= MaxLullHours && GetUnit(meter.Share(earlier)) != unit)
        {
            earlier--;
        }

        var from = GetUnit(meter.Share(earlier)) == unit ? earlier : now;
        var detail = $"{meter.PowerMw[now]:0.###} MW from a capacity of {meter.CapacityMw(now):0.###} MW: probably {unit}";

        return new Finding(new Period(from, now + 1), detail);
    }

    private static string? GetUnit(double share) => share switch
    {
        > MinShare and <= 1e3 * OutOfRangeRule.HighestShare => "kW",
        > 1e3 * OutOfRangeRule.HighestShare and <= 1e6 * OutOfRangeRule.HighestShare => "W",
        _ => null,
    };
}
