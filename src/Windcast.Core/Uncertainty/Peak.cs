using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>Finds the most that a series can give, where its history shows it.</summary>
internal static class Peak
{
    /// <summary>A history this long has seen strong wind.</summary>
    private const int LongHistoryHours = 90 * Hour.PerDay;

    /// <summary>A shorter one tells only if the power has levelled off at its top.</summary>
    private const int MinHours = 30 * Hour.PerDay;

    private const int MinHoursAtTop = 12;
    private const double TopWidth = 0.03;

    /// <summary>As a share of capacity. Null where the history cannot tell.</summary>
    /// <param name="potential">Only hours in which the series gave nearly all of its potential count as history.</param>
    public static double? Find(HourlySeries measured, HourlySeries potential)
    {
        const double NearlyAll = 0.97;

        var hoursInOrder = measured.Period.Hours().Count(hour => measured[hour] >= (NearlyAll * potential[hour]) - 0.005);

        if (hoursInOrder < MinHours)
        {
            return null;
        }

        var peak = measured.Known(measured.Period).Max();
        var hoursAtTop = measured.Known(measured.Period).Count(share => share >= peak - TopWidth);

        return peak > TopWidth && (hoursInOrder >= LongHistoryHours || hoursAtTop >= MinHoursAtTop) ? Math.Min(1, peak) : null;
    }
}
