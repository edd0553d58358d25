using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Tests.Availability;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;
using Windcast.Testing;

namespace Windcast.Core.Tests.Ramps;

public sealed class RampTests
{
    private static readonly Hour Start = Hour.Parse("2025-03-01");

    [Fact]
    public void Find_ASteadyPath_HasOnlyTheChangesThatAreLargeAndFast()
    {
        // Up 50 in five hours, down 19 at once, down 24 over twelve hours, and later up 20 in one.
        double[] path =
        [
            20, 30, 40, 50, 60, .. Enumerable.Repeat(70, 10), .. Enumerable.Repeat(51, 7),
            .. Enumerable.Range(1, 12).Select(hour => 51 - (2 * hour)), .. Enumerable.Repeat(27, 7), .. Enumerable.Repeat(47, 8),
        ];

        Assert.Equal(
            [
                new Ramp(RampDirection.Up, Start, Start + 5, 1, 50, 50, 50),
                new Ramp(RampDirection.Up, Start + 40, Start + 41, 1, 20, 20, 20),
            ],
            RampFinder.Find(new RampPaths(Start, [path], ThresholdMw: 20, RampHours: 6), 0.5));
    }

    [Fact]
    public void Find_ADropOfUncertainTiming_IsOneRampThoughTheMeanHasNone()
    {
        static double[] DropAt(int when) => [.. Enumerable.Range(0, 30).Select(hour => hour < when ? 80.0 : 50)];

        var paths = new RampPaths(Start, [DropAt(10), DropAt(13), DropAt(17), DropAt(99)], ThresholdMw: 20, RampHours: 6);

        Assert.Equal([new Ramp(RampDirection.Down, Start + 9, Start + 17, 0.75, 30, 30, 30)], RampFinder.Find(paths, 0.5));
        Assert.Empty(RampFinder.Find(paths, 0.8));
    }

    [Fact]
    public void FindNew_ARampThatMovesDropsOutAndReturns_IsReportedOnce()
    {
        static Ramp At(int from, RampDirection direction = RampDirection.Up) =>
            new(direction, Start + from, Start + from + 4, 0.6, 1, 1, 1);

        Ramp[][] hours = [[At(10)], [At(14)], [], [At(18)], [At(18), At(20, RampDirection.Down), At(40)]];
        WeatherAlerts? alerts = null;
        var reported = new List<Ramp>();

        foreach (var (hour, ramps) in hours.Index())
        {
            alerts = WeatherAlerts.FindNew(Start + hour, ramps, [], alerts);
            reported.AddRange(alerts.Ramps);
        }

        Assert.Equal([At(10), At(20, RampDirection.Down), At(40)], reported);
        Assert.Empty(WeatherAlerts.FindNew(Start + 50, [], [], alerts).Reported);
    }

    [Fact]
    public void Compute_WindAtTheStormSpeedForThreeHours_IsOneRiskWithAnEvenChance()
    {
        var origin = YoungRegion.Until;

        WindRun Stormy(WindRun run)
        {
            float[] speeds = [.. Enumerable.Range(0, 72).Select(lead => run.Time + lead - origin is >= 10 and <= 12 ? 25f : 15)];
            return new WindRun(run.Time, [new WindLevel(WindRun.HubHeight, speeds, new float[speeds.Length])]);
        }

        var region = YoungRegion.Region.WithRuns((_, run) => Stormy(run));
        var outlook =
            StormOutlook.Compute(RegionView.Nominal(region, ModelInputs.For(region.Definition), origin), 48, new RampSettings());

        Assert.Equal([new StormRisk(origin + 10, origin + 12, 0.5, 25)], outlook.FindRisks(0.3));
    }

    [Fact]
    public void FindExposedSpeed_ASmallFarmInAStorm_DoesNotSpeakForTheRegion() => Assert.Equal(
        12, StormOutlook.FindExposedSpeed([new Farm("a", 5), new Farm("b", 95)], Start, farm => farm.Id == "a" ? 30 : 12));
}
