using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Views;

internal static class NewestOrigin
{
    /// <summary>
    /// The last hour that a folder is up to date for: when its last run arrives, or its last measurement if that
    /// is later and the next run is not yet due.
    /// </summary>
    /// <param name="now">The present hour, where the caller has a clock. A run that is not due by then is not waited for.</param>
    /// <exception cref="DataException">The region has neither.</exception>
    public static Hour Find(Region region, Hour? now = null)
    {
        var measured = region.MeasuredPeriod.IsEmpty ? (Hour?)null : region.MeasuredPeriod.To - 1;
        var settings = region.Definition.Settings;

        // A fetched total is as late as its delay says. An origin at its last hour would hide the newest hours from the model.
        if (now is { } clock && measured is { } last && last < clock && settings.Feeds?.Any(feed => feed.Total) == true)
        {
            measured = Hour.Min(clock, last + settings.TotalDelayHours);
        }

        if (region.RunArrivals is not [.., var arrival])
        {
            return measured ?? throw new DataException("The region has no weather runs and no measurements to forecast from.");
        }

        // The folder is up to date, and holds a run that would not have arrived yet. An earlier run serves instead.
        if (now is { } present && arrival > present && measured <= present && region.RunArrivals[0] <= present)
        {
            return present - measured < RunSpacing.Usual ? measured.Value : present;
        }

        return measured > arrival && measured < arrival + RunSpacing.Usual ? measured.Value : arrival;
    }
}
