using Microsoft.Extensions.DependencyInjection;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Functions.Forecasting;
using Windcast.Functions.Scoring;
using Windcast.Storage.Forecasts;
using Windcast.Storage.History;
using Windcast.Storage.Regions;

namespace Windcast.Cli.Demo;

/// <summary>
/// Gives a new region a past: forecasts and scores its last days as a backtest would, and stores them marked as replayed.
/// </summary>
internal sealed class Replay(IServiceProvider services, RegionId id)
{
    /// <summary>Returns how many forecasts it made, which is none without a trained model.</summary>
    /// <param name="origins">The model must have been trained before them, or their scores would flatter it.</param>
    public async Task<int> RunAsync(Period origins, Action<double> progress, CancellationToken cancellation)
    {
        var stored = await Get<RegionStore>().GetAsync(id, cancellation);
        var version = stored.Record.Champion();

        if (await Get<ModelLoader>().TryLoadAsync(id, version, cancellation) is not { } forecaster)
        {
            return 0;
        }

        var window = ForecastIssuer.GetWindow(origins.From) with { To = origins.To };
        var region = await Get<HistoryStore>().LoadAsync(stored, window, null, cancellation);
        var done = 0;

        await Parallel.ForEachAsync(origins.Hours(), cancellation, async (origin, token) =>
        {
            var view = RegionView.Nominal(region, forecaster.Options.Inputs, origin);
            var forecast = forecaster.Predict(view, Forecast.UsualLevels, allFarms: true);
            var issued = new IssuedForecast(forecast, IssueSchedule.DueAt(origin), Late: false, version) { Replayed = true };

            await Get<ForecastStore>().AddAsync(id, issued, token);
            progress((double)Interlocked.Increment(ref done) / origins.Length);
        });

        // Until the extent reaches back, the hourly job does not take these origins for missed ones.
        await Get<ExtentStore>().WidenAsync(id, Extent.None with { Origins = origins }, cancellation);
        await Get<NightlyScoring>().RunAsync(stored, origins.To, cancellation);

        return origins.Length;
    }

    private T Get<T>()
        where T : notnull => services.GetRequiredService<T>();
}
