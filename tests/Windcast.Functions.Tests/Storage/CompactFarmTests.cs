using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Views;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Xunit.Abstractions;

namespace Windcast.Functions.Tests.Storage;

public sealed class CompactFarmTests(ITestOutputHelper output)
{
    [Fact]
    public void FromSeries_ManyFarms_AreSmall_AndComeBackWithinAThousandthBelow()
    {
        var region = Simulator.Create(new SimulationSettings(Farms: 60, Days: 12) { Faults = true });
        var origin = region.MeasuredPeriod.To - 60;
        var inputs = new ModelInputs(["wf01", "wf02"]);
        var forecaster = Forecaster.Untrained(inputs, origin);
        var view = RegionView.Nominal(region, inputs, origin);

        var forecast = forecaster.Predict(view, Forecast.UsualLevels, allFarms: true);
        var compact = forecast.OtherFarms.Select(CompactFarm.FromSeries).ToList();
        var (bytes, plainBytes) = (StoredJson.Pack(compact).Length, StoredJson.Pack(forecast.OtherFarms.ToList()).Length);
        output.WriteLine($"{compact.Count} farms take {bytes} bytes, and {plainBytes} as ordinary series.");

        Assert.Equal(TestRegions.AsJson(forecaster.Predict(view, Forecast.UsualLevels)), TestRegions.AsJson(forecast));
        Assert.Equal(60, forecast.WithOtherFarms().Series.Count(one => one.Series.Kind == SeriesKind.Farm));
        Assert.InRange(bytes, 1, 700 * compact.Count);

        static IEnumerable<double> Values(SeriesForecast one) =>
            one.QuantilesMw.Concat([one.PowerMw, one.PotentialMw!, one.AvailableMw!]).SelectMany(values => values);

        foreach (var (farm, stored) in forecast.OtherFarms.Zip(compact))
        {
            var losses = Values(farm).Zip(Values(stored.ToSeries()), (exact, kept) => (exact - kept) / farm.CapacityMw[0]);
            Assert.All(losses, loss => Assert.InRange(loss, -1e-8, 0.001));
        }
    }
}
