using Windcast.Core.Models;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Benchmarks.Papers;

internal sealed class ModelCostBenchmark : IBenchmark
{
    private const int Horizon = 48;
    private const int Forecasts = 500;

    public string Name => "model-cost";

    public string Summary => "The CPU time to train each model named, and to forecast with it, beside rpc: [FARMS DAYS] MODEL…";

    public Task RunAsync(string[] arguments)
    {
        var sizes = arguments.TakeWhile(text => int.TryParse(text, out _)).Select(int.Parse).ToList();
        var region =
            Simulator.Create(sizes is [var farms, var days] ? new SimulationSettings(farms, days) : new SimulationSettings());
        var inputs = ModelInputs.For(region.Definition);
        var view = RegionView.ForTraining(region, inputs, region.MeasuredPeriod.To - Horizon);
        var task = new TrainingTask(view, view.Origin - (view.Past.Length / 4), Horizon);

        foreach (var kind in arguments.Skip(sizes.Count).Prepend("rpc").Select(ModelCatalog.Named))
        {
            var (model, training) = Gauges.WithCpu(() => kind.Train(task));
            var views = new Period(view.Origin - Forecasts, view.Origin).Hours().Select(view.Rewind);
            var (_, forecasting) = Gauges.WithCpu(() => views.Select(earlier => model.Predict(earlier, Horizon)).ToList());
            var each = forecasting.TotalMilliseconds / Forecasts;

            Console.WriteLine($"{kind.Name,-22} training {training.TotalSeconds,6:F2} s, a forecast {each,6:F2} ms");
        }

        return Task.CompletedTask;
    }
}
