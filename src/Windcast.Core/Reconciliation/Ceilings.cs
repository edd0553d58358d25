using Windcast.Core.Availability;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Reconciliation;

/// <summary>The highest share of its capacity that each series has shown it can give, in training or lately.</summary>
internal sealed class Ceilings(FleetView view, SeriesProfiles profiles)
{
    private const int RecentHours = 7 * Hour.PerDay;

    private readonly Dictionary<SeriesId, double> known = [];

    /// <summary>1 where the history is too short to tell.</summary>
    public double For(SeriesId series)
    {
        if (!known.TryGetValue(series, out var ceiling))
        {
            ceiling = profiles.GetPeak(series) is { } peak and < 1 ? Math.Min(1, Math.Max(peak, RecentPeak(series))) : 1;
            known[series] = ceiling;
        }

        return ceiling;
    }

    private double RecentPeak(SeriesId series)
    {
        var capacityMw = view.Metered.Definition.CapacityAt(series, view.Origin);
        var peak = capacityMw > 0 ? view.MeasuredMw(series, view.Origin) / capacityMw : 0;

        foreach (var share in view.Metered.Shares(series, new Period(view.Origin - RecentHours, view.Origin + 1)))
        {
            peak = double.MaxNumber(peak, share);
        }

        return peak;
    }
}
