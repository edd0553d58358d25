using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Views;

internal static class NewestOrigin
{
    /// <summary>
    /// The last hour that a folder is up to date for: when its last run arrives, or its last measurement if that
    /// is later and the next run is not yet due.
    /// </summary>
    /// <exception cref="DataException">The region has neither.</exception>
    public static Hour Find(Region region)
    {
        const int HoursBetweenRuns = 12;
        var measured = region.MeasuredPeriod.IsEmpty ? (Hour?)null : region.MeasuredPeriod.To - 1;

        if (region.RunTimes is not [.., var run])
        {
            return measured ?? throw new DataException("The region has no weather runs and no measurements to forecast from.");
        }

        var arrival = run + region.Definition.Settings.NwpDelayHours;
        return measured > arrival && measured < arrival + HoursBetweenRuns ? measured.Value : arrival;
    }
}
