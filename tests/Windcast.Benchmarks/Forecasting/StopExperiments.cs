using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Benchmarks.Forecasting;

/// <summary>
/// Real regions with stops put into their test period, forecast one hour ahead by a model that never saw one of them.
/// </summary>
internal static class StopExperiments
{
    /// <summary>A tripped reference should cost no more than a silent one, and watching for trips should cost little.</summary>
    public static void SmallReferencesTrip(Region source, string[] references, BacktestOptions split)
    {
        var region = RandomTrips.AsSmallReferences(source, references);
        var test = new Period(split.TestFrom!.Value, split.TestTo!.Value);
        var forecaster = Train(region, references, test.From);
        var total = region.Measured(SeriesId.Total);

        double Error(Region seen, Hour origin) =>
            (NextHour(forecaster, seen, origin) / region.Definition.CapacityAt(SeriesId.Total, origin)) - total[origin + 1];

        double Nmae(Region seen, IEnumerable<Hour> origins) =>
            100 * KnownValues.MeanAbsolute(InParallel.Map(origins, origin => Error(seen, origin)));

        foreach (var seed in new[] { 1, 2, 3 })
        {
            var trips = new RandomTrips(references, test, seed);
            var tripped = trips.Apply(region, 0);
            var during = test.Hours().Where(trips.AnyAt).ToList();
            var outside = test.Hours().Except(during).ToList();

            Console.WriteLine(
                $"  draw {seed}: NMAE during trips {Nmae(tripped, during):F2}, with those meters silent "
                + $"{Nmae(trips.Apply(region, double.NaN), during):F2}, "
                + $"with readings as given {Nmae(tripped.WithoutFlags(), during):F2}; "
                + $"outside them {Nmae(tripped, outside):F2}, with readings as given {Nmae(tripped.WithoutFlags(), outside):F2}");
        }
    }

    /// <summary>The total should lose what the stopped farm would have given, and no more.</summary>
    public static void OneOfTwoStops(Region region, BacktestOptions split)
    {
        var farms = region.Definition.Farms;
        var test = new Period(split.TestFrom!.Value, split.TestTo!.Value);
        var forecaster = Train(region, [farms[0].Id, farms[farms.Count / 2].Id], test.From);

        foreach (var farm in forecaster.Options.Inputs.References.Select(id => region.Definition.FindFarm(id)!))
        {
            var trips = new RandomTrips([farm.Id], test, seed: 1);
            var tripped = trips.Apply(region, 0);
            var power = region.GetPower(farm).PowerMw;
            var origins = test.Hours().Where(hour => trips.AnyAt(hour) && !double.IsNaN(power[hour + 1])).ToList();

            double Loss(Region clean, Region stopped) =>
                InParallel.Map(origins, origin => NextHour(forecaster, clean, origin) - NextHour(forecaster, stopped, origin))
                    .Sum()
                / origins.Sum(origin => power[origin + 1]);

            Console.WriteLine(
                $"  {farm.Id} stops: the total loses {Loss(region, tripped):F2} times its power; "
                + $"with readings as given {Loss(region.WithoutFlags(), tripped.WithoutFlags()):F2} times");
        }
    }

    private static Forecaster Train(Region region, string[] references, Hour until) =>
        Forecaster.Train(
            region, new TrainingOptions(ModelCatalog.DefaultName, ModelInputs.For(region.Definition, references), until));

    private static double NextHour(Forecaster forecaster, Region region, Hour origin) =>
        forecaster.Predict(RegionView.Nominal(region, forecaster.Options.Inputs, origin), []).Total.PowerMw[0];
}
