using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Tests.Weather;

public sealed class NewestWindTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(17)]
    public void Shorten_RunsWithGapsAndChangingHeights_KeepsTheNewestKnownWindOfEveryHour(int waitHours)
    {
        var random = new Random(waitHours);

        float DrawSpeed() => random.Next(20) == 0 ? float.NaN : random.Next(250) / 10f;

        WindLevel CreateLevel(int height) =>
            WindLevel.FromSpeeds(height, [.. Enumerable.Range(0, random.Next(1, 60)).Select(_ => DrawSpeed())]);

        WindRun[] runs =
        [
            .. Enumerable.Range(0, 300).Where(_ => random.Next(4) > 0)
                .Select(index => new WindRun(new Hour(6 * index), [CreateLevel(10), CreateLevel(index % 3 == 0 ? 80 : 100)])),
        ];

        float?[] ListNewest(WindRun[] all) =>
        [
            .. new Period(new Hour(0), new Hour(1900)).Hours().Select(hour => all
                .Where(run => hour - run.Time >= waitHours)
                .Select(run => (float?)run.At(hour - run.Time, WindRun.HubHeight).Speed)
                .LastOrDefault(speed => !float.IsNaN(speed!.Value))),
        ];

        var shortened = NewestWind.Shorten(runs, waitHours);

        Assert.Equal(ListNewest(runs), ListNewest(shortened));
        Assert.True(shortened.Sum(run => run.Levels.Single().Speed.Length) < runs.Sum(run => run.Levels[1].Speed.Length));
    }
}
