using Windcast.Core.Regions;

namespace Windcast.Formats.Definitions;

internal sealed partial class SettingsReader
{
    private static readonly string[] RampKeys = ["percent", "hours", "probability", "stormSpeed", "stormProbability"];

    private RampSettings Ramps(Member ramps) =>
        Members(ramps.Value, "'ramps'", RampKeys).Aggregate(RampSettings.Default, (settings, member) => member.Key switch
        {
            "percent" => settings with { Percent = Between(member, 1, 100, "a percentage of capacity") },
            "hours" => settings with { Hours = RampHours(member) },
            "probability" => settings with { Probability = Between(member, 0.01, 1, "a probability") },
            "stormSpeed" => settings with { StormSpeed = Between(member, 10, 60, "a speed in m/s") },
            _ => settings with { StormProbability = Between(member, 0.01, 1, "a probability") },
        });

    private int RampHours(Member member) =>
        Number(member) is >= 1 and <= RampSettings.MaxHours and var hours && double.IsInteger(hours)
            ? (int)hours
            : throw Fault(member, $"must be a whole number of hours from 1 to {RampSettings.MaxHours}");

    private double Between(Member member, double min, double max, string meaning) =>
        Number(member) is var value && value >= min && value <= max
            ? value
            : throw Fault(member, FormattableString.Invariant($"must be {meaning} from {min} to {max}"));
}
