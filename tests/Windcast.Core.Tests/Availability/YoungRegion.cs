using Windcast.Core.Forecasting;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Core.Tests.Availability;

/// <summary>
/// Six live farms, two of them references, with no faults of their own and two months of history to learn from.
/// </summary>
internal static class YoungRegion
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<Forecaster>> Trained = [];

    public static Region Region { get; } = Simulator
        .Create(new SimulationSettings(Farms: 6, Days: 80, Seed: 4) { Breakdowns = false })
        .WithSettings(settings => settings with { Reference = ["wf01", "wf04"] });

    public static Hour Until { get; } = Region.MeasuredPeriod.From + (60 * Hour.PerDay);

    public static Period Later { get; } = new(Until + Hour.PerDay, Region.MeasuredPeriod.To - Forecast.DefaultHorizon);

    /// <summary>The hour after the training around which the weakest farm gives most, so that a stop is plain.</summary>
    public static Hour Windy { get; } = Later.Hours().MaxBy(hour => Region.Definition.Farms.Min(farm =>
        Region.GetPower(farm).PowerMw.Known(new Period(hour - 4, hour + 5)).Min() / farm.PeakCapacityMw));

    public static Forecaster Forecaster(string model) => Trained
        .GetOrAdd(model, _ =>
            new(() => Core.Forecasting.Forecaster.Train(Region, new(model, ModelInputs.For(Region.Definition), Until))))
        .Value;

    public static Forecast Predict(this Forecaster forecaster, Region region, Hour origin, double[]? levels = null) =>
        forecaster.Predict(
            RegionView.Nominal(QualityCheck.Flag(region), forecaster.Options.Inputs, origin), levels ?? Forecast.UsualLevels);

    public static SeriesForecast For(this Forecast forecast, string name) =>
        forecast.Series.Single(one => one.Series.Name == name);

    /// <summary>The region with these farms' power, and so the total's, multiplied by a factor in some hours.</summary>
    public static Region Scaling(this Region region, string[] farms, Func<Hour, bool> when, double factor) =>
        region.WithPower((name, hour, mw) => !when(hour) ? mw
            : name == SeriesId.Total.Name ? mw - farms.Sum(farm => (1 - factor) * region.Power[farm].PowerMw[hour])
            : farms.Contains(name) ? mw * factor : mw);
}
