using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Tests.Evaluation;

public class RivalTallyTests
{
    private static readonly Hour Start = Hour.Parse("2025-01-01");
    private static readonly RegionDefinition Definition = new("made", new RegionSettings(), [new Farm("north", 100)]);

    [Fact]
    public void Score_ARivalThatCoversOneHourOfTwo_IsComparedOnThatHourAlone()
    {
        var origins = new Period(Start, Start + 40).Hours().ToList();
        var outcome = HourlySeries.Generate(new Period(Start, Start + 50), _ => 0.5);
        RivalIssue[] issues =
            [.. origins.Select(hour => new RivalIssue(hour.Time, new(hour + 1, [hour.Index % 2 == 0 ? 58 : 62])))];
        var rival = new Rival("vendor", new Dictionary<string, RivalIssue[]> { ["north"] = issues });

        var tallies = origins.Chunk(24).Select(day => RivalTally.Count(rival, Definition, day.Select(Forecast), outcome));
        var scores = Assert.Single(RivalTally.Score(tallies.Reverse()));

        Assert.Equal(40, scores.Count);
        Assert.Equal(
            [10, 5, 10],
            new[] { scores.Nmae, scores.OurNmae, scores.OurNmaeWithoutRivals }.Select(one => Math.Round(one, 6)));
        Assert.InRange(scores.PValue, 0, 0.001);
        Assert.InRange(scores.PValueWithoutRivals, 0.9, 1);
    }

    [Fact]
    public void Plus_TalliesOfTwoLengths_KeepsEveryHorizon()
    {
        var outcome = HourlySeries.Generate(new Period(Start, Start + 5), _ => 0.5);
        var (longer, shorter) = (SeriesTally.Empty(2, []), SeriesTally.Empty(1, []));

        longer.Add(Start, Forecast(Start).Total, outcome, Yardsticks.None);
        shorter.Add(Start, new SeriesForecast(SeriesId.Total, [100], [50], []), outcome, Yardsticks.None);

        Assert.Equal([2, 1], shorter.Plus(longer).Horizons().Select(scores => scores.Count));
    }

    private static Forecast Forecast(Hour origin) => new(
        origin, "made", [], [new SeriesForecast(SeriesId.Total, [100, 100], [55, 0], [])], 50, new ForecastBasis(null, 2, [], []))
    {
        WithoutRivalsMw = [40, 0],
    };
}
