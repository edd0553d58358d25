using Windcast.Core.Time;

namespace Windcast.Core.Ramps;

/// <summary>The window in which a ramp or a storm that was reported is now expected.</summary>
/// <param name="Direction">Null for a storm.</param>
internal sealed record ReportedWindow(RampDirection? Direction, Hour From, Hour To)
{
    /// <summary>A window may move this far clear of itself from one forecast to the next.</summary>
    public const int MaxShiftHours = 2;

    public bool Matches(ReportedWindow other) =>
        Direction == other.Direction && From <= other.To + MaxShiftHours && other.From <= To + MaxShiftHours;
}

/// <summary>
/// The ramps and storms that a forecast is the first to find, so that each is reported once and not every hour.
/// </summary>
/// <param name="Reported">All that were reported so far and are not over, for the next forecast to compare with.</param>
internal sealed record WeatherAlerts(
    IReadOnlyList<Ramp> Ramps, IReadOnlyList<StormRisk> Storms, IReadOnlyList<ReportedWindow> Reported)
{
    /// <summary>A reported window follows its ramp as that moves, and stays if the ramp drops out for a while.</summary>
    public static WeatherAlerts FindNew(
        Hour origin, IReadOnlyList<Ramp> ramps, IReadOnlyList<StormRisk> storms, WeatherAlerts? previous)
    {
        var earlier = previous?.Reported.Where(window => window.To + ReportedWindow.MaxShiftHours >= origin).ToList() ?? [];
        List<ReportedWindow> current = [.. ramps.Select(ToWindow), .. storms.Select(ToWindow)];

        return new WeatherAlerts(
            [.. ramps.Where(ramp => !earlier.Exists(ToWindow(ramp).Matches))],
            [.. storms.Where(storm => !earlier.Exists(ToWindow(storm).Matches))],
            [.. current, .. earlier.Where(window => !current.Exists(window.Matches))]);
    }

    private static ReportedWindow ToWindow(Ramp ramp) => new(ramp.Direction, ramp.From, ramp.To);

    private static ReportedWindow ToWindow(StormRisk storm) => new(null, storm.From, storm.To);
}
