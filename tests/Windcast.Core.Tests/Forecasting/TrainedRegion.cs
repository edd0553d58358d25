using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Tests.Forecasting;

/// <summary>A region, and a forecaster trained on its first days.</summary>
internal sealed class TrainedRegion
{
    private static readonly Lazy<TrainedRegion> SharedRpc =
        new(() => new TrainedRegion(Simulator.Create(new SimulationSettings(Farms: 4, Days: 300, Seed: 3)), "rpc", days: 200));

    public TrainedRegion(Region region, string model, int days, ModelInputs? inputs = null)
    {
        Region = region;
        Until = region.MeasuredPeriod.From + (days * Hour.PerDay);
        Forecaster = Forecaster.Train(region, new TrainingOptions(model, inputs ?? ModelInputs.For(region.Definition), Until));
    }

    public static TrainedRegion Rpc => SharedRpc.Value;

    public Region Region { get; }

    public Hour Until { get; }

    public Forecaster Forecaster { get; }

    /// <summary>Origins after the training, at every time of day.</summary>
    public IEnumerable<Hour> LaterOrigins => new Period(Until, Region.MeasuredPeriod.To - Forecast.DefaultHorizon).Hours(13);

    /// <summary>From the 10% to the 90% quantile of <see cref="Forecast.UsualLevels"/>, as a share of capacity.</summary>
    public static double Width(SeriesForecast series, int index) =>
        (series.QuantilesMw[5][index] - series.QuantilesMw[1][index]) / series.CapacityMw[index];

    /// <summary>Every number is known and within capacity, and no quantiles cross.</summary>
    public static void AssertWhole(Forecast forecast)
    {
        Assert.Equal(SeriesId.Total, forecast.Total.Series);

        foreach (var series in forecast.Series)
        {
            Assert.Equal(Forecast.DefaultHorizon, series.PowerMw.Length);
            Assert.Equal(forecast.Levels.Count, series.QuantilesMw.Length);

            foreach (var (index, capacity) in series.CapacityMw.Index())
            {
                double[] rising = [0, .. series.QuantilesMw.Select(quantile => quantile[index]), capacity];

                Assert.InRange(series.PowerMw[index], 0, capacity);
                Assert.True(
                    rising.Zip(rising.Skip(1)).All(pair => pair.First <= pair.Second),
                    $"{series.Series}, hour {index + 1}");
            }
        }
    }

    public Forecast At(Hour origin, Region? changed = null, IReadOnlyList<double>? levels = null) =>
        Forecaster.Predict(
            RegionView.Nominal(changed ?? Region, Forecaster.Options.Inputs, origin),
            levels ?? Forecast.UsualLevels);

    /// <summary>For each later origin, the hours that the model covered and that were measured.</summary>
    public List<(SeriesForecast Forecast, int Index, double Mw)> Outcomes(
        SeriesId series,
        Region? changed = null,
        double[]? levels = null)
    {
        var measured = (changed ?? Region).Measured(series);

        var outcomes =
            from origin in LaterOrigins
            let forecast = At(origin, changed, levels)
            let own = forecast.Series.Single(one => one.Series == series)
            from index in Enumerable.Range(0, forecast.Basis.CoveredHours)
            select (Forecast: own, Index: index, Mw: measured[origin + index + 1] * own.CapacityMw[index]);

        return [.. outcomes.Where(outcome => !double.IsNaN(outcome.Mw))];
    }

    /// <summary>Of the 80% interval.</summary>
    public double Coverage(SeriesId series, Region? changed = null) => Outcomes(series, changed).Average(hour =>
        hour.Forecast.QuantilesMw[1][hour.Index] <= hour.Mw && hour.Mw <= hour.Forecast.QuantilesMw[5][hour.Index] ? 1.0 : 0);

    /// <summary>As a share of capacity.</summary>
    public double MeanError(SeriesId series, int horizon = Forecast.DefaultHorizon, Region? changed = null) =>
        Outcomes(series, changed, levels: [])
        .Where(hour => hour.Index < horizon)
        .Average(hour => Math.Abs(hour.Forecast.PowerMw[hour.Index] - hour.Mw) / hour.Forecast.CapacityMw[hour.Index]);
}
