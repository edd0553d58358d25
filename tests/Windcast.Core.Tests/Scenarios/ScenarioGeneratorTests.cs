using System.Text.Json;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Windcast.Core.Dependence;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Tests.Availability;
using Windcast.Core.Tests.Forecasting;
using Windcast.Testing;

namespace Windcast.Core.Tests.Scenarios;

public sealed class ScenarioGeneratorTests
{
    private static TrainedRegion Trained => TrainedRegion.Rpc;

    private static Forecast Sample => Trained.At(Trained.Until + 100);

    [Fact]
    public void Draw_EachHour_MatchesTheTotalsQuantilesExactlyAndThePartsClosely()
    {
        var forecast = Sample;

        foreach (var (series, paths) in forecast.Series.Zip(ScenarioGenerator.Draw(forecast, 200).Series))
        {
            var gaps =
                from level in forecast.Levels.Index()
                from hour in Enumerable.Range(0, Forecast.DefaultHorizon)
                let drawn = paths.PowerMw.Select(path => path[hour]).QuantileCustom(level.Item, QuantileDefinition.R5)
                select Math.Abs(drawn - series.QuantilesMw[level.Index][hour]) / series.CapacityMw[hour];

            Assert.InRange(gaps.Average(), 0, series.Series == SeriesId.Total ? 0.0005 : 0.02);
        }
    }

    [Fact]
    public void Draw_Parts_AddUpToTheirWholeBesideTheCapacityThatTheyDoNotCover()
    {
        foreach (var forecast in Trained.LaterOrigins.Take(5).Select(origin => Trained.At(origin)))
        {
            AssertCoherent(forecast, Trained.Region.Definition);
        }
    }

    [Fact]
    public void Draw_AStoppedFarm_StaysWithinItsBoundsAndAddsUp()
    {
        var stopped = YoungRegion.Region.Scaling(["wf01"], hour => hour > YoungRegion.Windy - 4, 0);
        AssertCoherent(YoungRegion.Forecaster("rpc").Predict(stopped, YoungRegion.Windy), stopped.Definition);
    }

    [Fact]
    public void Draw_AnOutageAndLimits_HoldInEveryScenario()
    {
        var (origin, definition) = (YoungRegion.Windy - 2, YoungRegion.Region.Definition);
        var subregion = SeriesId.OfSubregion(definition.FindFarm("wf04")!.Subregion!);

        Notice Announce(SeriesId series, int from, double mw, NoticeKind kind) =>
            new(series, (origin + from).Time, (origin + from + 6).Time, mw) { Kind = kind, Published = (origin - 5).Time };

        var region = YoungRegion.Region.WithNotices(
            Announce(SeriesId.OfFarm("wf01"), 1, 0, NoticeKind.Outage),
            Announce(subregion, 3, 5, NoticeKind.Limit),
            Announce(SeriesId.Total, 12, 20, NoticeKind.Limit));
        var forecast = YoungRegion.Forecaster("rpc").Predict(region, origin);
        var drawn = ScenarioGenerator.Draw(forecast).Series.ToDictionary(one => one.Series, one => one.PowerMw);

        Assert.Equal(0, drawn[SeriesId.OfFarm("wf01")].Max(path => path[1..7].Max()));
        Assert.Equal(5, drawn[subregion].Max(path => path[3..9].Max()), 1e-6);
        Assert.Equal(20, drawn[SeriesId.Total].Max(path => path[12..18].Max()), 1e-6);
        AssertCoherent(forecast, definition);
    }

    [Fact]
    public void Draw_TheSameSeed_GivesTheSamePathsAfterStorageAndWithoutTheParts()
    {
        var forecast = Sample;
        var stored =
            JsonSerializer.Deserialize<Forecast>(JsonSerializer.Serialize(forecast, JsonFormat.Stored), JsonFormat.Stored)!;
        var drawn = ScenarioGenerator.Draw(forecast, 20, seed: 5);

        Assert.Equal(drawn.Series[^1].PowerMw, ScenarioGenerator.Draw(stored, 20, seed: 5).Series[^1].PowerMw);
        Assert.Equal(drawn.Total.PowerMw, ScenarioGenerator.DrawTotal(stored, 20, seed: 5).PowerMw);
        Assert.NotEqual(drawn.Total.PowerMw, ScenarioGenerator.DrawTotal(stored, 20, seed: 6).PowerMw);
    }

    [Fact]
    public void Draw_AForecastStoredWithoutDependence_IsStillCorrelatedOverTime()
    {
        var forecast = Sample;
        var old = forecast with
        {
            Series =
                [.. forecast.Series.Select(one => new SeriesForecast(one.Series, one.CapacityMw, one.PowerMw, one.QuantilesMw))],
        };
        var paths = ScenarioGenerator.Draw(old, 500).Total.PowerMw;

        Assert.InRange(Correlation.Spearman(paths.Select(path => path[20]), paths.Select(path => path[21])), 0.7, 0.95);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10_001)]
    public void Draw_ACountOutOfRange_IsRefused(int count) =>
        Assert.Throws<UsageException>(() => ScenarioGenerator.Draw(Sample, count));

    [Fact]
    public void Fit_KnownAutoregressions_RecoversTheirCorrelations()
    {
        var random = new Random(1);

        double[][] Autoregression() => [.. Enumerable.Range(0, 400).Select(_ =>
        {
            var score = Normal.Sample(random, 0, 1);
            return Enumerable.Range(0, 48).Select(_ => score = (0.8 * score) + Normal.Sample(random, 0, 0.6)).ToArray();
        })];

        static double[][] Mix(double[][] first, double[][] second) =>
            [.. first.Zip(second, (left, right) => left.Zip(right, (x, y) => (0.6 * x) + (0.8 * y)).ToArray())];

        var (total, shared) = (Autoregression(), Autoregression());
        var (a, b, c) = (SeriesId.OfFarm("a"), SeriesId.OfFarm("b"), SeriesId.OfFarm("c"));
        var fitted = DependenceFit.Fit(
        [
            (SeriesId.Total, total),
            (a, Mix(total, shared)),
            (b, Mix(total, Mix(shared, Autoregression()))),
            (c, Mix(total, Autoregression())),
        ]);

        double Between(SeriesId first, SeriesId second) =>
            fitted[first].Loadings.Zip(fitted[second].Loadings, (x, y) => x * y).Sum();

        Assert.All([1, 3, 12], lag => Assert.Equal(Math.Pow(0.8, lag), fitted[SeriesId.Total].Time.Correlation(lag), 0.05));
        Assert.Equal(0.6, Between(SeriesId.Total, a), 0.04);
        Assert.Equal(0.36 + (0.64 * 0.6), Between(a, b), 0.04);
        Assert.Equal(0.36, Between(a, c), 0.04);
    }

    private static void AssertCoherent(Forecast forecast, RegionDefinition definition)
    {
        var drawn = ScenarioGenerator.Draw(forecast, 50).Series.ToDictionary(one => one.Series, one => one.PowerMw);

        SeriesId WholeOf(SeriesId part) => part.Kind == SeriesKind.Farm && definition.FindFarm(part.Name)!.Subregion is { } name
            ? SeriesId.OfSubregion(name)
            : SeriesId.Total;

        foreach (var whole in forecast.Series)
        {
            var parts = forecast.Series.Skip(1).Where(part => WholeOf(part.Series) == whole.Series).ToList();

            foreach (var (scenario, path) in drawn[whole.Series].Index())
            {
                foreach (var (hour, mw) in path.Index())
                {
                    var restMw = whole.CapacityMw[hour] - parts.Sum(part => part.CapacityMw[hour]);

                    Assert.InRange(mw, 0, Math.Max(whole.MaxMw![hour], whole.AvailableMw![hour]) + 1e-6);
                    Assert.InRange(mw - parts.Sum(part => drawn[part.Series][scenario][hour]), -1e-6, restMw + 1e-6);
                }
            }
        }
    }
}
