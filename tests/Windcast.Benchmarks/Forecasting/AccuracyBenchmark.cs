using Windcast.Core.Evaluation;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Testing;

namespace Windcast.Benchmarks.Forecasting;

/// <summary>Every figure in the manual that rests on real data and the default model.</summary>
internal sealed class AccuracyBenchmark : IBenchmark
{
    private static readonly string[] ThreeFarms = ["wp2", "wp3", "wp7"];

    private static readonly BacktestOptions Gefcom2012 = new([ModelCatalog.DefaultName])
    {
        ValidateFrom = Hour.Parse("2010-04-01"),
        TestFrom = Hour.Parse("2010-07-01"),
        TestTo = Hour.Parse("2010-12-30"),
        Origins = Origins.Runs,
    };

    private static readonly BacktestOptions Gefcom2014 = new([ModelCatalog.DefaultName])
    {
        ValidateFrom = Hour.Parse("2012-10-01"),
        TestFrom = Hour.Parse("2013-01-01"),
        TestTo = Hour.Parse("2013-07-01"),
        Origins = Origins.Runs,
        Horizon = 24,
        UseOnline = false,
        Retrain = Retrain.Monthly,
        Quantiles = [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)],
    };

    private static readonly BacktestOptions Longyuan = new([ModelCatalog.DefaultName])
    {
        TestFrom = Hour.Parse("2022-03-01"),
        TestTo = Hour.Parse("2022-05-01"),
    };

    private static readonly (string Name, Action Run)[] Cases =
    [
        ("gefcom2012", () => Print(Read("gefcom2012"), Gefcom2012)),
        ("hourly", () => Print(
            Read("gefcom2012"),
            Gefcom2012 with { Models = [ModelCatalog.DefaultName, "persistence"], Origins = Origins.Hourly })),
        ("three", () => Print(Read("gefcom2012"), Gefcom2012 with { Reference = ThreeFarms })),
        ("three-all-weather", () =>
            Print(Read("gefcom2012"), Gefcom2012 with { Reference = ThreeFarms, Weather = WeatherScope.All })),
        ("gefcom2014", () => Print(Read("gefcom2014"), Gefcom2014)),
        ("gefcom2014-as-competed", Gefcom2014AsCompeted),
        ("seeds", OtherSeeds),
        ("scenarios", () => Scenarios(Gefcom2014 with { Retrain = Retrain.Never })),
        ("scenarios-validation", () => Scenarios(Gefcom2014 with
        {
            ValidateFrom = null, TestFrom = Hour.Parse("2012-08-01"), TestTo = Hour.Parse("2012-12-31"), Retrain = Retrain.Never,
        })),
        ("gadeoksan", Gadeoksan),
        ("hornsea", Hornsea),
        ("trips", () => StopExperiments.SmallReferencesTrip(Read("gefcom2012"), ThreeFarms, Gefcom2012)),
        ("one-of-two", () => StopExperiments.OneOfTwoStops(Read("gefcom2014"), Gefcom2014)),
        ("providers", () => ProviderExperiment.Run(Read("gefcom2012"), Gefcom2012)),
        ("longyuan", LongyuanDayAhead),
        ("quarter-hours", LongyuanQuarterHours),
    ];

    public string Name => "accuracy";

    public string Summary => "The manual's figures on real data. Arguments: any of "
        + $"{string.Join(", ", Cases.Select(one => one.Name))}; by default all.";

    public Task RunAsync(string[] arguments)
    {
        if (arguments.Except(Cases.Select(one => one.Name)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no case '{unknown}'. {Summary}");
        }

        foreach (var (name, run) in Cases.Where(one => arguments.Length == 0 || arguments.Contains(one.Name)))
        {
            Console.WriteLine(name);
            run();
        }

        return Task.CompletedTask;
    }

    private static Region Read(string name) => RegionFolder.Read(SharedFolder.Require($"data/{name}")).Region;

    /// <summary>The competitors saw no power from the month that they forecast, so here all power arrives 31 days late.</summary>
    private static void Gefcom2014AsCompeted() => Print(
        Read("gefcom2014").WithSettings(settings => settings with { TotalDelayHours = 31 * Hour.PerDay }), Gefcom2014);

    private static void OtherSeeds()
    {
        foreach (var seed in new[] { 2, 3, 4 })
        {
            var result = new Backtest(Read("gefcom2012"), Gefcom2012 with { Seed = seed, Quantiles = [] }).Run();
            Console.WriteLine($"  seed {seed}: NMAE/NRMSE {Errors(result.Models[0].Overall)}");
        }
    }

    private static void Scenarios(BacktestOptions options)
    {
        var result = new Backtest(Read("gefcom2014"), options with { Quantiles = [], Scenarios = 100 }).Run();
        var (correlated, independent, _, ramps, _) = result.Models[0].Scenarios!;

        foreach (var (name, scores) in new[] { ("scenarios", correlated), ("independent draws", independent) })
        {
            Console.WriteLine(
                $"  {name}: energy score {scores.EnergyScore:F2}, variogram score {scores.VariogramScore:F3}; "
                + $"over {scores.Days} days, 80% covers the energy {scores.EnergyCoverage:F1} "
                + $"and the largest 3-hour change {scores.ChangeCoverage:F1}");
        }

        Console.WriteLine(
            $"  {ramps.Observed} ramps, {ramps.Warnings} warnings: hit rate {ramps.HitRate:F1}, "
            + $"false alarms {ramps.FalseAlarmRatio:F1}, Brier skill {ramps.BrierSkill:F2}");
    }

    private static void Gadeoksan() => Print(
        Read("gadeoksan"),
        new([ModelCatalog.DefaultName, "persistence"])
        {
            TestFrom = Hour.Parse("2024-01-01"),
            Origins = Origins.Hourly,
            Horizon =
            4
        });

    /// <summary>Its runs start 15 hours after they arrive, so the day-ahead figure is over 15 to 38 hours ahead.</summary>
    private static void Hornsea()
    {
        var options = new BacktestOptions([ModelCatalog.DefaultName])
        {
            TestFrom = Hour.Parse("2024-02-19"),
            TestTo = Hour.Parse("2024-05-19"),
            Origins = Origins.Runs,
        };

        var dayAhead = Print(Read("hornsea"), options).Models[0].Horizons.Where(one => one.Horizon is >= 15 and <= 38);
        Console.WriteLine($"    day ahead: NMAE {dayAhead.Average(one => one.Nmae):F2}; scaled XGBoost has 10.20");
    }

    private static void LongyuanDayAhead()
    {
        var options = Longyuan with { Models = [ModelCatalog.DefaultName, "rival:operator"], Origins = Origins.Runs };
        var region = Read("longyuan");
        var alone = region.With(rivals: []);

        ModelScores[] models =
        [
            .. new Backtest(region, options).Run().Models,
            new Backtest(alone, Longyuan with { Origins = Origins.Runs }).Run()
                .Models[0] with { Model = "ensemble without rivals" },
        ];

        foreach (var model in models)
        {
            var nmae = model.Horizons.Where(one => one.Horizon is >= 13 and <= 35).Average(one => one.Nmae);
            Console.WriteLine($"  {model.Model}: NMAE {nmae:F2} at 13 to 35 hours");
        }
    }

    private static void LongyuanQuarterHours()
    {
        var options = Longyuan with { Origins = Origins.Hourly, Horizon = 4, StepMinutes = 15 };

        foreach (var step in Print(Read("longyuan"), options).Models[0].Steps)
        {
            Console.WriteLine(
                $"    {step.MinutesAhead} minutes: NMAE {step.Nmae:F2}; the last reading {step.PersistenceNmae:F2}");
        }
    }

    private static BacktestResult Print(Region region, BacktestOptions options)
    {
        var result = new Backtest(region, options).Run();

        foreach (var model in result.Models)
        {
            var hours = model.Horizons.Where(one => one.Horizon is <= 4 or 6).Select(one => $"{one.Horizon} h {Errors(one)}");

            Console.WriteLine($"  {model.Model}: NMAE/NRMSE {Errors(model.Overall)}; {string.Join(", ", hours)}");
            Console.WriteLine($"    pinball loss: total {model.Quantiles!.Pinball:F5}, farms {model.FarmPinball:F5}");

            foreach (var interval in model.Quantiles.Intervals.Where(one => one.Nominal is 80 or 90))
            {
                var thirds = string.Join(", ", interval.CoverageByThird.Select(coverage => $"{coverage:F1}"));
                Console.WriteLine($"    {interval.Nominal}% interval covers {interval.Coverage:F1}; by third {thirds}");
            }
        }

        return result;
    }

    private static string Errors(PointScores scores) => $"{scores.Nmae:F2}/{scores.Nrmse:F2}";
}
