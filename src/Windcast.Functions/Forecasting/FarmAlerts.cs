using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Storage.Events;

namespace Windcast.Functions.Forecasting;

/// <summary>Decides which farms' conditions raise an event, so that each is told once and not every hour.</summary>
internal static class FarmAlerts
{
    /// <summary>A condition that returns within this many forecasts is taken to be the same one.</summary>
    public const int QuietHours = 6;

    /// <summary>Null for a state that raises no event.</summary>
    public static string? GetEventType(FarmState state) => state switch
    {
        FarmState.Stopped or FarmState.PartlyAvailable => RegionEvent.FarmStopped,
        FarmState.AboveNotice => RegionEvent.NoticeContradicted,
        _ => null,
    };

    /// <summary>The conditions in a forecast that none of the earlier forecasts had.</summary>
    public static IReadOnlyList<FarmCondition> FindNew(Forecast forecast, IEnumerable<Forecast> earlier)
    {
        var known = earlier
            .SelectMany(one => one.Basis.Farms.Select(condition => (one.Origin, Condition: condition)))
            .ToLookup(seen => seen.Condition.Farm);

        bool IsKnown(FarmCondition condition) => known[condition.Farm].Any(
            seen => seen.Origin >= condition.Since - QuietHours && IsSameAlert(seen.Condition, condition));

        return [.. forecast.Basis.Farms.Where(condition => GetEventType(condition.State) is not null && !IsKnown(condition))];
    }

    /// <summary>A stop often shows as a partial loss in its first hour. A full stop after a long partial loss is new.</summary>
    private static bool IsSameAlert(FarmCondition earlier, FarmCondition current) =>
        (earlier.State, current.State) is (FarmState.PartlyAvailable, FarmState.Stopped)
            ? current.Since - earlier.Since <= QuietHours
            : GetEventType(earlier.State) == GetEventType(current.State);
}
