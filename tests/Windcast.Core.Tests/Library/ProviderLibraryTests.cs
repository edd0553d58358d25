namespace Windcast.Core.Tests.Library;

public class ProviderLibraryTests
{
    private static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void Region_RunsOfTwoProvidersAndARival_AreKeptApart()
    {
        var options = new FleetOptions
        {
            ProviderDelayHours = new Dictionary<string, int> { ["GFS"] = 7 },
            Rivals = [new RivalForecast("vendor", Start, new HourlyPower(Start.AddHours(1), [3, 4])) { Farm = "NORTH" }],
        };
        var region = new WindRegion([MakeFarm()], options);

        Assert.Equal(["default", "gfs"], region.Providers);
        Assert.Equal([5, 7], region.Region.Providers.Select(provider => provider.DelayHours));
        Assert.Equal([12], region.WithProviders("gfs").Region.Weather["north"][0].Levels[0].Speed);
        Assert.Equal([3, 4], region.Region.Rivals[0].Issues["north"][0].PowerMw.Values.ToArray());
        Assert.Throws<UsageException>(() => region.WithProviders("icon"));
    }

    [Fact]
    public void Forecast_AHorizon_ReachesThatFar()
    {
        var forecast = new WindRegion([MakeFarm()], new() { HorizonHours = 100 }).Forecast("climatology", Start.AddDays(60));

        Assert.Equal(100, forecast.Times.Count);
        Assert.Equal(forecast.Origin.AddMinutes(15), forecast.WithStep(30).WithStep(15).Times[0]);
        Assert.Equal(forecast.Times[^1], forecast.WithStep(15).Times[399]);
        Assert.Throws<DataException>(() => new WindRegion([MakeFarm()], new() { HorizonHours = 169 }));
    }

    private static WindFarm MakeFarm() => new("north", 10)
    {
        Power = new HourlyPower(Start, [.. Enumerable.Range(0, 1500).Select(hour => 5 + (4 * Math.Sin(hour / 7.0)))]),
        Runs = [new WeatherRun(Start, [5, 5]), new WeatherRun(Start, [12]) { Provider = "gfs" }],
    };
}
