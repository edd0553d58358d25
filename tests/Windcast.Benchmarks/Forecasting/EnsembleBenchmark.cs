using System.Diagnostics;
using System.Globalization;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Benchmarks.Forecasting;

internal sealed class EnsembleBenchmark : IBenchmark
{
    /// <summary>Long enough after training for every one of the recent errors to need a forecast of its own.</summary>
    private const int LaterDays = 16;

    public const string Header = "model      training s   CPU s  peak MB  stored MB  load CPU ms  forecast CPU ms";

    public string Name => "ensemble";

    public string Summary =>
        "Training and a cold forecast beside the RPC's, on a simulated region. Arguments: [FARMS [DAYS [MODEL…]]].";

    public Task RunAsync(string[] arguments)
    {
        var farms = int.Parse(arguments.ElementAtOrDefault(0) ?? "23", CultureInfo.InvariantCulture);
        var days = int.Parse(arguments.ElementAtOrDefault(1) ?? "730", CultureInfo.InvariantCulture);
        var settings = new SimulationSettings(farms, days + LaterDays);
        var region = Simulator.Create(settings);

        Console.WriteLine($"{farms} farms, {days} days, {Environment.ProcessorCount} cores");
        Console.WriteLine(Header);

        foreach (var model in arguments.Length > 2 ? arguments[2..] : ["ensemble", "rpc"])
        {
            Measure(
                region,
                new TrainingOptions(model, ModelInputs.For(region.Definition), settings.Start + (days * Hour.PerDay)));
        }

        return Task.CompletedTask;
    }

    public static void Measure(Region region, TrainingOptions options)
    {
        var start = Stopwatch.GetTimestamp();
        var (trained, cpu) = Gauges.WithCpu(() => Forecaster.Train(region, options));
        var training = Stopwatch.GetElapsedTime(start);

        var peakMb = Gauges.PeakMegabytes();

        using var stream = new MemoryStream();
        trained.Save(stream);
        stream.Position = 0;

        var view = RegionView.Nominal(region, options.Inputs, region.MeasuredPeriod.To - 1);
        var (loaded, loading) = Gauges.WithCpu(() => Forecaster.Load(stream));
        var (_, forecasting) = Gauges.WithCpu(() => loaded.Predict(view, Forecast.UsualLevels));

        Console.WriteLine(
            $"{options.Model,-10} {training.TotalSeconds,10:F1} {cpu.TotalSeconds,7:F1} {peakMb,8:F0} "
            + $"{stream.Length / 1e6,10:F1} {loading.TotalMilliseconds,12:F0} {forecasting.TotalMilliseconds,16:F0}");
    }
}
