using System.Globalization;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Simulation;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Testing;

namespace Windcast.Benchmarks.Forecasting;

internal sealed class WeekAheadBenchmark : IBenchmark
{
    private const int Farms = 23;
    private const int LaterDays = 16;

    public string Name => "week-ahead";

    public string Summary =>
        "The ensemble's cost for 23 farms with one provider and 48 hours, then with more. Arguments: [PROVIDERS [HOURS [DAYS]]].";

    public Task RunAsync(string[] arguments)
    {
        int Argument(int index, int usual) =>
            index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : usual;

        var days = Argument(2, 365);
        var settings = new SimulationSettings(Farms, days + LaterDays);
        var region = Simulator.Create(settings);

        // The peak is the process's, so the smaller case comes first.
        foreach (var (providers,
            horizon) in new[] { (1, Forecast.DefaultHorizon), (Argument(0, 3), Argument(1, Forecast.MaxHorizon)) })
        {
            var longer = NoisyProviders.Lengthen(region, horizon);
            var several = longer.With(
                providers: [.. Enumerable.Range(1, providers)
                    .Select(seed => NoisyProviders.Create(longer, $"provider{seed}", seed))]);
            var options = new TrainingOptions(
                ModelCatalog.DefaultName, ModelInputs.For(region.Definition), settings.Start + (days * Hour.PerDay));

            Console.WriteLine($"{providers} providers, {horizon} hours, {days} days");
            Console.WriteLine(EnsembleBenchmark.Header);
            EnsembleBenchmark.Measure(several, options with { Horizon = horizon });
        }

        return Task.CompletedTask;
    }
}
