using Windcast.Core.Notices;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Tests.Notices;

public class NoticeScheduleTests
{
    private static readonly Hour Noon = Hour.Parse("2026-03-01T12:00Z");
    private static readonly Farm North = new("north", 100) { Subregion = "coast" };
    private static readonly Farm South = new("south", 100) { Subregion = "coast" };

    [Fact]
    public void Over_OutageFromHalfPast_CountsThatHourInProportion()
    {
        var notice = new Notice(North.Series, Noon.Time.AddMinutes(30), Noon.Time.AddHours(2), 40) { Published = Noon.Time };

        Assert.Equal([1, 0.7, 0.4, 1], Available(Noon, notice), Near);
    }

    [Fact]
    public void Over_Units_TheLowestNoticeHoldsForEachAndTheirLossesAddUp()
    {
        Notice Unit(string name, double mw) => Outage(mw) with { Unit = name, UnitMw = 40 };

        Assert.Equal(0.55, Available(Noon, Unit("A", 30), Unit("A", 10), Unit("B", 25))[1], 9);
        Assert.Equal(0.2, Available(Noon, Unit("A", 10), Outage(20))[1], 9);
    }

    [Fact]
    public void Over_Revisions_GivesTheOneKnownAtTheTime()
    {
        var first = Outage(20) with { Id = "7", Published = Noon.Time.AddHours(-5) };
        var revised = first with { AvailableMw = 60, Published = Noon.Time.AddHours(-3) };
        var cancelled = first with { IsCancelled = true, Published = Noon.Time.AddHours(-1) };

        Assert.Equal(
            [1, 0.2, 0.6, 1], new[] { 6, 4, 2, 0 }.Select(back => Available(Noon - back, cancelled, first, revised)[1]), Near);
    }

    [Fact]
    public void Limit_ForAQuarterOfAnHour_CapsThatQuarterOnly()
    {
        var limit = Outage(20) with { Kind = NoticeKind.Limit, To = Noon.Time.AddMinutes(15) };
        var hour = Schedule(Noon, limit).Over(North.Series, new Period(Noon, Noon + 2))[Noon + 1];

        Assert.Equal((1, 65, 10), (hour.Available, hour.Limit(80), hour.Limit(10)));
    }

    [Theory]
    [InlineData("Outage", 50, 30, 0.6)]
    [InlineData("Outage", 50, 70, double.NaN)]
    [InlineData("Outage", 0, 0, double.NaN)]
    [InlineData("Limit", 50, 30, 0.3)]
    [InlineData("Limit", 50, 49, double.NaN)]
    [InlineData("Limit", 50, 70, 0.7)]
    public void PotentialShare_UnderANotice_IsScaledUpOrLeftOut(string kind, double noticeMw, double readingMw, double expected)
    {
        var region = MakeRegion(readingMw, 10, null, Outage(noticeMw) with { Kind = Enum.Parse<NoticeKind>(kind) });

        Assert.Equal(expected, PotentialHistory.AsOf(region, Noon + 1).Share(North.Series, Noon + 1, Noon + 1), 9);
    }

    [Fact]
    public void PotentialShare_SubregionAtItsLimit_LeavesOutAllItsFarms()
    {
        var limit = Outage(60) with { Series = SeriesId.OfSubregion("coast"), Kind = NoticeKind.Limit };
        double SouthsShare(double northMw) =>
            PotentialHistory.AsOf(MakeRegion(northMw, 10, null, limit), Noon + 1).Share(South.Series, Noon + 1, Noon + 1);

        Assert.Equal((double.NaN, 0.1), (SouthsShare(50), SouthsShare(20)));
    }

    [Fact]
    public void PotentialShare_MeteredTotal_GetsTheFarmsLossBack()
    {
        var region = MakeRegion(30, 10, totalMw: 45, Outage(50));

        Assert.Equal(75.0 / 200, PotentialHistory.AsOf(region, Noon + 1).Share(SeriesId.Total, Noon + 1, Noon + 1), 9);
    }

    private static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 1e-9;

    private static Notice Outage(double availableMw) => new(North.Series, Noon.Time, Noon.Time.AddHours(3), availableMw);

    private static IReadOnlyList<double> Available(Hour asOf, params Notice[] notices)
    {
        var hours = new Period(Noon, Noon + 4);
        var announcements = Schedule(asOf, notices).Over(North.Series, hours);

        return [.. hours.Hours().Select(hour => announcements[hour].Available)];
    }

    private static NoticeSchedule Schedule(Hour asOf, params Notice[] notices) => new(MakeRegion(0, 0, null, notices), asOf.Time);

    private static Region MakeRegion(double northMw, double southMw, double? totalMw, params Notice[] notices)
    {
        static Measurements Reading(double mw) => new(new HourlySeries(Noon + 1, [mw]));
        var power = new Dictionary<string, Measurements> { [North.Id] = Reading(northMw), [South.Id] = Reading(southMw) };

        if (totalMw is { } total)
        {
            power[SeriesId.Total.Name] = Reading(total);
        }

        return new Region(
            new RegionDefinition("test", new(), [North, South]), power, new Dictionary<string, WindRun[]>(), notices);
    }
}
