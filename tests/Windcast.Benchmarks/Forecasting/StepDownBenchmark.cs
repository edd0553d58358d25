using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Benchmarks.Forecasting;

internal sealed class StepDownBenchmark : IBenchmark
{
    private static readonly Period Test = new(Hour.Parse("2010-07-01"), Hour.Parse("2010-12-30"));

    public string Name => "step-down";

    public string Summary =>
        "What each missing input costs on gefcom2012, beside the forecast that has them all. Argument: [MODEL].";

    public Task RunAsync(string[] arguments)
    {
        var region = RegionFolder.Read(SharedFolder.Require("data/gefcom2012")).Region;
        var inputs = ModelInputs.For(region.Definition);
        var forecaster =
            Forecaster.Train(region, new TrainingOptions(arguments.FirstOrDefault(ModelCatalog.DefaultName), inputs, Test.From));
        var total = region.Measured(SeriesId.Total);

        Console.WriteLine($"{"missing",-28} NMAE %  first hour  80% covers  width %  model");

        foreach (var (name, regionAt) in Losses(region))
        {
            Report(name, total, origin => forecaster.Predict(RegionView.Nominal(regionAt(origin), inputs, origin), [0.1, 0.9]));
        }

        Report("a trained model", total, origin =>
            Forecaster.Untrained(inputs, origin).Predict(RegionView.Nominal(region, inputs, origin), [0.1, 0.9]));

        return Task.CompletedTask;
    }

    private static IEnumerable<(string Name, Func<Hour, Region> RegionAt)> Losses(Region region)
    {
        static (string, Func<Hour, Region>) Always(string name, Region left) => (name, _ => left);

        yield return Always("nothing", region);

        foreach (var farm in region.Definition.Farms)
        {
            var withoutPower = region.LosingPower((id, _) => id == farm.Id);

            yield return Always($"{farm.Id}'s power", withoutPower);
            yield return Always($"{farm.Id}'s power and runs", withoutPower.LosingRuns((id, _) => id == farm.Id));
        }

        yield return Always("all power", region.LosingPower((_, _) => true));
        yield return ("the last run", origin => region.LosingRuns((_, run) => run.Time > origin - 12));
        yield return ("the last two runs", origin => region.LosingRuns((_, run) => run.Time > origin - 24));
        yield return Always("all runs", region.LosingRuns((_, _) => true));
        yield return Always("all runs and all power", region.LosingRuns((_, _) => true).LosingPower((_, _) => true));
    }

    private static void Report(string name, HourlySeries total, Func<Hour, Forecast> forecastAt)
    {
        var forecasts = InParallel.Map(Test.Hours(12), forecastAt);

        var hours = (
            from forecast in forecasts
            from index in Enumerable.Range(0, Forecast.DefaultHorizon)
            let capacity = forecast.Total.CapacityMw[index]
            let outcome = total[forecast.Origin + index + 1]
            let low = forecast.Total.QuantilesMw[0][index] / capacity
            let high = forecast.Total.QuantilesMw[1][index] / capacity
            where !double.IsNaN(outcome)
            select (
                Index: index,
                Error: 100 * Math.Abs((forecast.Total.PowerMw[index] / capacity) - outcome),
                Covered: low <= outcome && outcome <= high ? 100.0 : 0,
                Width: 100 * (high - low))).ToList();

        Console.WriteLine(
            $"{name,-28} {hours.Average(hour => hour.Error),6:F2} "
            + $"{hours.Where(hour => hour.Index == 0).Average(hour => hour.Error),11:F2} "
            + $"{hours.Average(hour => hour.Covered),11:F1} {hours.Average(hour => hour.Width),8:F1}  {forecasts[^1].Model}");
    }
}
