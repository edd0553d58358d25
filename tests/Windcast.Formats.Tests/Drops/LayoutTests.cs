using Windcast.Core.Time;

namespace Windcast.Formats.Tests.Drops;

public sealed class LayoutTests
{
    private const string First = "2026-03-14T01:00Z";

    private readonly Made made = new();

    [Theory]
    [InlineData(",north,south\n,Power (MW),Power (MW)\n2026-03-14 01:00,1,5\n2026-03-14 02:00,2,5\n")]
    [InlineData(",north,,south,\ntime,Wind speed,Power,Wind speed,Power\n2026-03-14 01:00,7,1,7,5\n2026-03-14 02:00,7,2,7,5\n")]
    [InlineData("farm,north,north\nkind,Forecast,Actual\nunit,kW,kW\n2026-03-14 01:00,9,1000\n2026-03-14 02:00,9,2000\n")]
    [InlineData(",south,north\n\n,Power,Power\n2026-03-14 01:00,5,1\n2026-03-14 02:00,5,2\n")]
    [InlineData(",north\ntime,Power (MW)\n2026-03-14 01:00,1\n2026-03-14 02:00,2\n")]
    [InlineData("time\t\tsouth\tnorth\n2026-03-14 01:00\t5\t\t1\n2026-03-14 02:00\t5\t\t2\n")]
    [InlineData("""[{"time": "2026-03-14T01:00Z", "north": 1}, {"north": "2", "time": "2026-03-14T02:00Z", "note": null}]""")]
    [InlineData("""{"data": [{"farm": "north", "values": [{"time": 1773450000, "mw": 1}, {"time": 1773453600, "mw": 2}]}]}""")]
    [InlineData("""{"columns": ["time", "north"], "data": [["2026-03-14 01:00", 1], ["2026-03-14 02:00", 2.000]]}""")]
    [InlineData(
        "<r><farm>north</farm><v><time>2026-03-14T01</time><mw>1</mw></v><v><time>2026-03-14T02</time><mw>2</mw></v></r>")]
    public void Read_StackedHeadersAndRecords_GiveTheSameHours(string text) => made.Power(text).Has("north", First, 1, 2);

    [Theory]
    [InlineData("Hour {0}", 1, 24)]
    [InlineData("{0}", 0, 24)]
    [InlineData("H{0:00}", 1, 24)]
    [InlineData("{0}", 1, 48)]
    [InlineData("{1}", 0, 96)]
    [InlineData("{1}", 1, 96)]
    [InlineData("{1}-{2}", 0, 24)]
    public void Read_ARowForEachDay_GivesEachColumnItsInterval(string label, int from, int count)
    {
        string Clock(int at) => $"{DateTime.MinValue.AddMinutes(at * 1440 / count):H:mm}";

        var labels = Enumerable.Range(from, count).Select(at => string.Format(null, label, at, Clock(at), Clock(at + 1)));
        var values = string.Join(',', Enumerable.Range(0, count).Select(at => at * 24 / count / 2.0));
        var hours = Enumerable.Range(0, 48).Select(hour => hour % 24 / 2.0);

        made.Power($"Date,Farm,Total,{string.Join(',', labels)}\n2026-03-14,north,45000,{values}\n2026-03-15,north,1,{values}\n")
            .Has("north", First, [.. hours]);
    }

    [Fact]
    public void Read_ARowForEachDayWithATwentyFifthHour_UsesItOnlyOnTheLongDay()
    {
        var text = $"Energy in kWh\nFecha;{string.Join(';', Enumerable.Range(1, 25))}\n24.10.2026{Repeat(";1000", 24)};\n"
            + $"25.10.2026{Repeat(";2000", 25)}\n";
        var region = new Made("""{ "timeZone": "Europe/Madrid" }""");

        region.Build(region.Read("power/north.csv", text))
            .Has("north", "2026-10-23T23:00Z", [.. Enumerable.Repeat(1.0, 24), .. Enumerable.Repeat(2.0, 25)]);
    }

    [Fact]
    public void Read_ARowForEachDayWithItsLastHourFirst_KeepsMidnightAsTheStart()
    {
        var hours = Enumerable.Range(0, 24).Reverse().ToList();
        var header = string.Join(',', hours.Select(hour => $"{hour}:00"));

        made.Power($"Farm,Date,{header}\nsouth,2026-03-14,{string.Join(',', hours)}\n")
            .Has("south", First, [.. Enumerable.Range(0, 24).Select(hour => (double)hour)]);
    }

    [Fact]
    public void Read_FarmsNumberedLikeHours_StayFarms() => new Made(farms: "farm,capacity_mw\n2,10\n")
        .Power($"time,{string.Join(',', Enumerable.Range(1, 24))}\n2026-03-14 00:00{Repeat(",3", 24)}\n")
        .Has("2", "2026-03-14T00:00Z", 3);

    [Fact]
    public void Read_TurbinesInRows_AreSummedWhereAllHaveAValue()
    {
        var drop = made.Read(
            "power/north.csv",
            "time,turbine,power_kw,wind_speed\n2026-03-14 01:00,T1,400,6\n2026-03-14 01:00,T2,600,8\n2026-03-14 "
                + "02:00,T1,900,7\n");

        made.Build(drop).Has("north", First, 1);
        Assert.Equal(7, made.Build(drop).Power["north"].WindSpeed[Hour.Parse(First)]);
        Assert.Contains("no value at 1 of its times", Assert.Single(drop.Warnings));
    }

    [Fact]
    public void Read_TurbinesInColumns_AreSummedByAPattern() => Made
        .WithSource(""" "columns": {"N* power": "power_kw of north", "N9 power": "ignore"} """)
        .Power("time,N1 power,N1 wind,N2 power,N9 power\n2026-03-14 01:00,400,7,600,5\n")
        .Has("north", First, 1);

    [Theory]
    [InlineData("start", "north", 0, 2.5)]
    [InlineData("end", "north", 10, 2.5)]
    [InlineData("end", "north (kWh)", 10, 0.9)]
    public void Read_ReadingsTenSecondsApart_AreAveraged(string stamps, string header, int firstSecond, double expected)
    {
        var start = new DateTime(2026, 3, 14).AddSeconds(firstSecond);
        var rows = Enumerable.Range(0, 720).Select(at => $"{start.AddSeconds(10 * at):s},{at % 6 * (at < 360 ? 1 : 2)}\n");

        new Made($$"""{ "stamps": "{{stamps}}" }""")
            .Power($"time,{header}\n{string.Concat(rows)}")
            .Has("north", First, expected, 2 * expected);
    }

    [Fact]
    public void Read_ReadingsSecondsApartThroughTheAutumnChange_KeepBothHours()
    {
        var rows = Enumerable.Range(0, 360).Select(at =>
            $"{new DateTime(2026, 10, 25, 2, 0, 0).AddSeconds(30 * (at < 120 ? at : at - 120)):s},{1 + (at / 120)}\n");

        new Made("""{ "timeZone": "Europe/Berlin", "stamps": "start" }""")
            .Power("time,north\n" + string.Concat(rows))
            .Has("north", "2026-10-25T01:00Z", 1, 2, 3);
    }

    [Theory]
    [InlineData("S\u00FCd", "Su\u0308d")]
    [InlineData("SU\u0308D", "s\u00FCd")]
    [InlineData("H\u1EA3i", "Ha\u0309i")]
    [InlineData("\uAC00\uB355", "\u1100\u1161\u1103\u1165\u11A8")]
    public void Read_IdComposedAnotherWay_IsTheSameFarm(string listed, string written)
    {
        var region = new Made(farms: $"farm,capacity_mw\n{listed},20\nother,20\n");

        region.Power($"time,farm,power_mw\n{First},{written},1\n2026-03-14T02:00Z,{listed},2\n").Has(listed, First, 1, 2);
        region.Power($"time,{written}\n{First},1\n").Has(listed, First, 1);
        region.Build(region.Read($"power/{written}.csv", $"time,power_mw\n{First},1\n")).Has(listed, First, 1);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
