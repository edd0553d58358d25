using Windcast.Core.Regions;
using Windcast.Core.Simulation;
using Windcast.Core.Time;

namespace Windcast.Core.Tests.Simulation;

public sealed class FaultInjectorTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 20)]
    [InlineData(8, 90)]
    public void Create_WithFaults_HasBothKindsOfNoticeAndObeysThem(int farms, int days)
    {
        var region = Simulator.Create(new SimulationSettings(farms, days) { Breakdowns = false, Faults = true });
        var notices = Notice.Current(region.Notices, DateTimeOffset.MaxValue).ToList();

        Assert.Equal([NoticeKind.Outage, NoticeKind.Limit], notices.Select(notice => notice.Kind).Distinct().Order());
        Assert.All(notices, notice => Assert.All(
            region.MeasuredPeriod.Hours().Where(hour => Covers(notice, hour)),
            hour => Assert.InRange(
                region.Definition.FarmsIn(notice.Series).Sum(farm => region.Power[farm.Id].PowerMw[hour]),
                0,
                notice.AvailableMw + 0.01)));
    }

    [Fact]
    public void Create_WithFaults_AlsoLosesPowerThatNoNoticeExplains()
    {
        var settings = new SimulationSettings(8, 90) { Breakdowns = false };
        var sound = Simulator.Create(settings);
        var faulty = Simulator.Create(settings with { Faults = true });

        bool IsUnexplained(Farm farm, Hour hour) =>
            faulty.Power[farm.Id].PowerMw[hour] < sound.Power[farm.Id].PowerMw[hour]
            && !faulty.Notices.Any(notice => faulty.Definition.FarmsIn(notice.Series).Contains(farm) && Covers(notice, hour));

        var farmsLosing = faulty.MeasuredPeriod.Hours()
            .Select(hour => faulty.Definition.Farms.Count(farm => IsUnexplained(farm, hour)))
            .ToList();

        Assert.Empty(sound.Notices);
        Assert.InRange(farmsLosing.Count(count => count == 1), 20, 300);
        Assert.InRange(farmsLosing.Count(count => count >= 4), 10, 72);
    }

    private static bool Covers(Notice notice, Hour stamp) => notice.From < stamp.Time && stamp.Time <= notice.To;
}
