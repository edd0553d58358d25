using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>
/// Measures the recent errors twice a day, as the runs of 00 and 12 UTC arrive, and shares them between the origins that follow.
/// They are a function of the data as it was at that hour, so sharing them changes no forecast.
/// </summary>
internal static class SharedRecentErrors
{
    private static readonly ConditionalWeakTable<FleetHistory, ConcurrentDictionary<Key, Lazy<RecentErrors>>> ByHistory = [];

    public static RecentErrors For(Forecaster forecaster, Stages stages)
    {
        // A yardstick's forecasts cost next to nothing, and its recent errors are measured at every origin.
        if (stages.Fleet is not { } fleet)
        {
            return Measure(forecaster, stages);
        }

        var hour = fleet.Origin - ((fleet.Origin - stages.View.NwpDelayHours).OfDay % RunSpacing.Usual);

        RecentErrors MeasureAtThatHour()
        {
            var then = fleet.RewindForForecast(hour, RegionView.MemoryHours - RunSpacing.Usual);
            return Measure(forecaster, stages with { Metered = then.Metered, Fleet = then });
        }

        var key = new Key(hour, stages.View.Definition, forecaster.Profiles);
        return ByHistory.GetOrCreateValue(fleet.History).GetOrAdd(key, _ => new Lazy<RecentErrors>(MeasureAtThatHour)).Value;
    }

    private static RecentErrors Measure(Forecaster forecaster, Stages stages)
    {
        ModelOutput PotentialAt(RegionView earlier) =>
            stages.Rewind(earlier.Origin).Potential(ModelOutput.Predict(forecaster.Model, earlier, forecaster.Options.Horizon));

        return new RecentErrors(stages.View, forecaster.Options.Until, PotentialAt);
    }

    /// <param name="Profiles">They stand for the trained model.</param>
    private sealed record Key(Hour Hour, RegionDefinition Definition, SeriesProfiles Profiles);
}
