using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>
/// Measures the recent errors every four days, and shares them between the origins that follow. They are a function of the data
/// as it was at that hour, so sharing them changes no forecast.
/// </summary>
internal static class SharedRecentErrors
{
    private const int IntervalHours = 4 * Hour.PerDay;
    private const int MaxRemembered = 16;

    private static readonly ConditionalWeakTable<Region, ConcurrentDictionary<Key, Lazy<RecentErrors>>> ByRegion = [];

    public static RecentErrors For(Forecaster forecaster, Stages stages)
    {
        var view = stages.Metered;
        var hour = new Hour((int)Math.Floor((double)view.Origin.Index / IntervalHours) * IntervalHours);
        var remembered = ByRegion.GetOrCreateValue(view.Source);
        var key = new Key(hour, view.Inputs, forecaster.Profiles, stages.Fleet is null ? null : forecaster.Monitor);

        if (remembered.Count >= MaxRemembered && !remembered.ContainsKey(key))
        {
            remembered.Clear();
        }

        return remembered.GetOrAdd(key, _ => new Lazy<RecentErrors>(() => Measure(forecaster, stages, hour))).Value;
    }

    private static RecentErrors Measure(Forecaster forecaster, Stages stages, Hour hour)
    {
        var origins = RecentErrors.Origins(hour, forecaster.Options.Until);
        var metered = stages.Metered.RewindForForecast(hour, RegionView.MemoryHours - IntervalHours);
        var fleet = stages.Fleet is not null && origins is [var first, ..] ? forecaster.Monitor.Review(metered, first) : null;
        var then = stages with { Metered = metered, Fleet = fleet };

        ModelOutput PotentialAt(Hour origin)
        {
            var earlier = then.Rewind(origin);
            var output = ModelOutput.Predict(forecaster.Model, earlier.View, forecaster.Options.Horizon);

            return earlier.Potential(output, allFarms: true);
        }

        var outputs = Array.ConvertAll(origins, PotentialAt);
        return new RecentErrors(hour, series => outputs.SelectMany(new SeriesOutcomes(then, series).GetErrors));
    }

    /// <param name="Profiles">They stand for the trained model.</param>
    private sealed record Key(Hour Hour, ModelInputs Inputs, SeriesProfiles Profiles, FleetMonitor? Monitor);
}
