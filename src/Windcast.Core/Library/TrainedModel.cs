using Windcast.Core.Forecasting;
using Windcast.Core.Scenarios;
using Windcast.Core.Views;

namespace Windcast.Core;

/// <summary>A model from <see cref="WindRegion.Train"/>. It never changes, and threads may share it.</summary>
public sealed class TrainedModel
{
    private readonly Forecaster forecaster;

    internal TrainedModel(Forecaster forecaster) => this.forecaster = forecaster;

    /// <summary>Reads what <see cref="Save"/> wrote.</summary>
    /// <exception cref="DataException">It is damaged, or a later release wrote it.</exception>
    public static TrainedModel Load(Stream stream) => new(Forecaster.Load(stream));

    /// <summary>Writes it as JSON, and leaves the stream open.</summary>
    public void Save(Stream stream) => forecaster.Save(stream);

    /// <summary>
    /// Forecasts as far as it was trained to. Where inputs are missing it uses a simpler method, and says so in
    /// <see cref="PowerForecast.Fallbacks"/>.
    /// </summary>
    /// <param name="region">The farms that it was trained on, with their last two months of history.</param>
    /// <param name="at">The origin. Nothing that arrived after it is seen. By default, when the newest data arrived.</param>
    /// <param name="levels">Of the quantiles; by default 0.05, 0.1, 0.25, 0.5, 0.75, 0.9 and 0.95.</param>
    /// <exception cref="UsageException">The time is not on the hour, or a level is not between 0 and 1.</exception>
    public PowerForecast Forecast(WindRegion region, DateTimeOffset? at = null, IReadOnlyList<double>? levels = null) =>
        new(Predict(region, at, levels ?? Forecasting.Forecast.UsualLevels));

    /// <summary>
    /// Draws equally likely paths of the forecast, which keep its errors' correlation over time and between series. In each hour,
    /// the total's values match its quantiles.
    /// </summary>
    /// <param name="region">As for <see cref="Forecast"/>.</param>
    /// <param name="count">From 1 to 10,000.</param>
    /// <param name="at">As for <see cref="Forecast"/>.</param>
    /// <param name="seed">The same seed gives the same paths.</param>
    /// <exception cref="UsageException">The time is not on the hour, or the count is out of range.</exception>
    public IReadOnlyList<PowerScenario> DrawScenarios(WindRegion region, int count = 100, DateTimeOffset? at = null, int seed = 1)
    {
        var scenarios = ScenarioGenerator.Draw(Predict(region, at, Forecasting.Forecast.UsualLevels), count, seed);
        return [.. Enumerable.Range(0, count).Select(index => new PowerScenario(scenarios, index))];
    }

    private Forecast Predict(WindRegion region, DateTimeOffset? at, IReadOnlyList<double> levels)
    {
        var origin = UserData.ToHour(at) ?? NewestOrigin.Find(region.Region);
        return forecaster.Predict(RegionView.Nominal(region.Region, forecaster.Options.Inputs, origin), levels);
    }
}
