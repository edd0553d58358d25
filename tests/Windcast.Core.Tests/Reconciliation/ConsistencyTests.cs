using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Tests.Availability;
using Windcast.Core.Tests.Forecasting;
using Windcast.Core.Time;
using Windcast.Testing;
using static Windcast.Core.Tests.Availability.YoungRegion;

namespace Windcast.Core.Tests.Reconciliation;

/// <summary>What the forecast of every model but the yardsticks must obey, under seeded random stops and notices.</summary>
public class ConsistencyTests
{
    private const int Draws = 4;
    private const double Rounding = 1e-6;

    private static readonly Region Clean = YoungRegion.Region;
    private static readonly RegionDefinition Definition = Clean.Definition;

    public static TheoryData<string> Models =>
        [.. ModelCatalog.All.Where(kind => !kind.ModelType.IsAssignableTo(typeof(IYardstick))).Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_RandomFaults_GivesPartsThatFitTheirWholes(string model)
    {
        foreach (var (random, origin) in Trials())
        {
            var region = WithRandomFaults(random, origin);
            var forecast = Forecaster(model).Predict(region, origin);

            TrainedRegion.AssertWhole(forecast);
            Assert.True(forecast.NowcastMw >= Definition.Farms.Sum(farm => region.GetPower(farm).PowerMw[origin]) - Rounding);

            foreach (var index in Enumerable.Range(0, Forecast.DefaultHorizon))
            {
                AssertAddsUp(forecast, index);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_NoUnmeteredCapacity_SubregionsAddUpToTheTotal(string model)
    {
        foreach (var (random, origin) in Trials())
        {
            var faulty = WithRandomFaults(random, origin).WithSettings(settings => settings with { CapacityMw = null });
            var farmsOnly = faulty.Power.Where(one => one.Key != SeriesId.Total.Name).ToDictionary();
            var forecast =
                Forecaster(model).Predict(new Region(faulty.Definition, farmsOnly, faulty.Weather, faulty.Notices), origin);

            Assert.Equal(
                Definition.Farms.Sum(farm => Math.Max(0, faulty.GetPower(farm).PowerMw[origin])), forecast.NowcastMw, Rounding);
            Assert.All(forecast.Total.PowerMw.Index(), hour =>
                Assert.Equal(hour.Item, Subregions(forecast).Sum(series => series.PowerMw[hour.Index]), Rounding));
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_NextHour_ContinuesFromTheNowcast(string model)
    {
        var total = Clean.Measured(SeriesId.Total);
        var origins = Later.Hours(37).ToList();
        var steps = origins.Select(origin => Forecaster(model).Predict(Clean, origin, levels: []))
            .Average(forecast => Math.Abs(forecast.Total.PowerMw[0] - forecast.NowcastMw) / forecast.Total.CapacityMw[0]);

        // A forecast is smoother than what it forecasts, unless there is a gap at its start.
        Assert.InRange(steps, 0, 1.5 * Later.Hours().Average(hour => Math.Abs(total[hour + 1] - total[hour])));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_NoticeOrChangeOfCapacityInOneSubregion_LeavesTheOthersAlone(string model)
    {
        foreach (var (random, origin) in Trials())
        {
            var farm = Definition.Farms[random.Next(Definition.Farms.Count)];
            var from = origin + random.Next(12);
            var notice = new Notice(farm.Series, from.Time, (from + 20).Time, 0) { Published = origin.Time };
            var shut = Clean
                .WithFarms(one => one == farm ? farm.WithCapacities(farm.Capacities[0], new(from, 0)) : one)
                .WithSettings(settings => settings with { CapacityMw = settings.CapacityMw - farm.PeakCapacityMw });
            var before = Forecaster(model).Predict(Clean, origin);

            foreach (var changed in new[] { Clean.WithNotices(notice), shut })
            {
                var after = Forecaster(model).Predict(changed, origin);

                Assert.Equal(before.Total.PowerMw[..(from - origin)], after.Total.PowerMw[..(from - origin)], Near);
                Assert.All(Subregions(after).Where(series => series.Series.Name != farm.Subregion), series =>
                {
                    Assert.Equal(before.For(series.Series.Name).PowerMw, series.PowerMw, Near);
                    Assert.Equal(before.For(series.Series.Name).QuantilesMw[5], series.QuantilesMw[5], Near);
                });
            }
        }
    }

    /// <summary>
    /// The others lose the stopped farm's news of the wind, as they would with its meter silent, but nothing more.
    /// </summary>
    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_AReferenceStops_CostsOtherSubregionsNoMoreThanItsSilence(string model)
    {
        var farm = Definition.Farms[0];
        var stopped = Forecaster(model).Predict(Clean.Scaling([farm.Id], hour => hour > Windy - 3, 0), Windy);
        var silent = Forecaster(model).Predict(Clean.LosingPower((name, hour) => name == farm.Id && hour > Windy - 3), Windy);

        Assert.All(Subregions(stopped).Where(series => series.Series.Name != farm.Subregion), series => Assert.Equal(
            silent.For(series.Series.Name).PowerMw, series.PowerMw, (x, y) => Math.Abs(x - y) < 0.03 * series.CapacityMw[0]));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_StrongWind_StaysUnderWhatEachSeriesHasGiven(string model)
    {
        var forecast = Forecaster(model).Predict(Clean, Windy);

        Assert.All(forecast.Series, series =>
        {
            var peakMw = Clean.Measured(series.Series).Known(new Period(default, Windy + 1)).Max() * series.CapacityMw[0];
            Assert.InRange(series.QuantilesMw[^1].Concat(series.PowerMw).Max(), 0, peakMw + Rounding);
        });
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Predict_OlderData_GivesNoNarrowerBandAndSaysSo(string model)
    {
        double Width(int ageHours) => Trials().Average(trial =>
        {
            var forecast =
                Forecaster(model).Predict(Clean.LosingPower((_, hour) => hour > trial.Origin - ageHours), trial.Origin);

            Assert.True(ageHours < 100 || forecast.Basis.Fallbacks.Count > 0);
            return Enumerable.Range(0, 12).Average(index => TrainedRegion.Width(forecast.Total, index));
        });

        var fresh = Width(0);

        Assert.All([6, 200, 2000], ageHours => Assert.True(Width(ageHours) >= 0.97 * fresh, $"{ageHours} hours old"));
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < Rounding;

    private static IEnumerable<SeriesForecast> Subregions(Forecast forecast) =>
        forecast.Series.Where(series => series.Series.Kind == SeriesKind.Subregion);

    private static IEnumerable<(Random Random, Hour Origin)> Trials() =>
        Enumerable.Range(1, Draws).Select(seed => new Random(seed))
            .Select(random => (random, Later.From + random.Next(Later.Length)));

    /// <summary>Two farms stop or are derated, one has an outage, and one series has a limit. The notices may be wrong.</summary>
    private static Region WithRandomFaults(Random random, Hour origin)
    {
        Farm AnyFarm() => Definition.Farms[random.Next(Definition.Farms.Count)];

        Notice AnyNotice(SeriesId series, NoticeKind kind)
        {
            var from = origin.Time.AddMinutes(random.Next(-600, 600));
            var availableMw = random.NextDouble() * Definition.CapacityAt(series, origin);

            return new Notice(
                series, from, from.AddHours(random.Next(1, 40)), availableMw)
            { Kind = kind, Published = origin.Time };
        }

        var (stop, derate) = (origin - random.Next(1, 30), origin - random.Next(1, 30));
        SeriesId[] limited = [SeriesId.Total, .. Definition.Subregions, AnyFarm().Series];

        return Clean
            .Scaling([AnyFarm().Id], hour => hour > stop, 0)
            .Scaling([AnyFarm().Id], hour => hour > derate, random.NextDouble())
            .WithNotices(AnyNotice(AnyFarm().Series, NoticeKind.Outage),
                AnyNotice(limited[random.Next(limited.Length)], NoticeKind.Limit));
    }

    private static void AssertAddsUp(Forecast forecast, int index)
    {
        var restMw = forecast.Total.PowerMw[index] - Subregions(forecast).Sum(series => series.PowerMw[index]);
        Assert.InRange(restMw, -Rounding, Definition.UnmeteredMw + Rounding);

        foreach (var series in forecast.Series)
        {
            var farms = Definition.FarmsIn(series.Series).Select(farm => farm.Series).ToHashSet();
            var parts = forecast.Series.Where(part => farms.Contains(part.Series)).ToList();

            Assert.InRange(series.PowerMw[index], 0, Math.Min(series.PotentialMw![index], series.AvailableMw![index]) + Rounding);
            Assert.True(parts.Sum(part => part.PowerMw[index]) <= series.PowerMw[index] + Rounding);

            foreach (var part in series.Series == SeriesId.Total ? forecast.Series : parts)
            {
                Assert.All(
                    part.QuantilesMw.Zip(series.QuantilesMw), level => Assert.True(level.First[index] <= level.Second[index]));
            }
        }
    }
}
