using Windcast.Cli.Shell;
using Windcast.Core.Evaluation;
using Windcast.Core.Models.ClusterMlp;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Benchmarks.Papers;

/// <summary>Tables 2 to 5 of Lorenzo and others, on the same farm in 2016.</summary>
internal sealed class ClusterSweepBenchmark : IBenchmark
{
    private const int Horizon = 6;

    public string Name => "cluster-sweep";

    public string Summary => "cluster-mlp's gain in RMSE over nielsen on Sotavento, for 1 to 8 clusters: [a] [b] [c] [d]";

    public Task RunAsync(string[] arguments)
    {
        var terminal = Terminal.FromConsole();
        var measured = RegionFolder.Read(SharedFolder.Require("data/sotavento")).Region;
        var counts = Enumerable.Range(1, SearchPlan.MaxClusters).ToList();

        var asked = Array.ConvertAll(arguments, text => Enum.Parse<Scenario>(text, ignoreCase: true));

        foreach (var scenario in asked is [] ? Enum.GetValues<Scenario>() : asked)
        {
            var region = scenario is Scenario.C or Scenario.D ? WithIdealTurbines(measured) : measured;
            var nielsen = Nrmse(region, "nielsen", []);
            var sweep = counts.ConvertAll(
                count => Nrmse(region, "cluster-mlp", new() { ["scenario"] = $"{scenario}", ["clusters"] = $"{count}" }));

            terminal.Line($"Scenario {scenario}: percent below nielsen's RMSE");
            terminal.Table(
                ["Hours ahead", .. counts.Select(count => $"k = {count}")],
                nielsen.Select((yardstick, index) => sweep
                    .Select(errors => (100 * (1 - (errors[index] / yardstick))).Fixed(1))
                    .Prepend($"{index + 1}")
                    .ToList()));
        }

        return Task.CompletedTask;
    }

    /// <summary>Scenarios C and D forecast an ideal turbine's output, so that is what they are scored against.</summary>
    private static Region WithIdealTurbines(Region region)
    {
        Measurements Ideal(Farm farm)
        {
            var speed = region.GetPower(farm).WindSpeed;
            return new Measurements(
                HourlySeries.Generate(speed.Period, hour => farm.CapacityAt(hour) * LaggedSignal.IdealTurbine(speed[hour])),
                speed);
        }

        return new Region(region.Definition, region.Definition.Farms.ToDictionary(farm => farm.Id, Ideal), region.Weather);
    }

    private static double[] Nrmse(Region region, string model, Dictionary<string, string> modelOptions)
    {
        var options = new BacktestOptions([model])
        {
            ValidateFrom = Hour.Parse("2016-07-01"),
            TestFrom = Hour.Parse("2016-09-01"),
            Horizon = Horizon,
            Quantiles = [],
            ModelOptions = modelOptions,
        };

        return [.. new Backtest(region, options).Run().Models[0].Horizons.Select(scores => scores.Nrmse)];
    }
}
