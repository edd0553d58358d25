using Windcast.Core.Time;
using Windcast.Formats.Tests.Grib;

namespace Windcast.Formats.Tests.Drops;

public sealed class WeatherTests
{
    private const string Header = "farm,run_time,lead_hours,speed100,direction100\n";
    private const string Run = "north,2026-03-14T00:00Z";

    private readonly Made made = new();

    [Theory]
    [InlineData("farm,run_time,lead_hours,u100,v100\n" + Run + ",2,-5,0")]
    [InlineData("farm,run_time,time,speed100,direction100\n" + Run + ",2026-03-14T03:00+01:00,5,90")]
    [InlineData("Farm;Valid time;Lead (h);Wind speed 100 m (km/h);Wind direction 100 m (°)\nnorth;14.03.2026 02:00;2;18,0;-270")]
    [InlineData("date,hors,u100,v100,ws100,wd100\n2026031400,2,-5,0,5,270")]
    [InlineData("time,100u,100v\n2026-03-13 23:00,1,1\n2026-03-14 02:00,-5,0")]
    [InlineData("time,x_wind_100m,y_wind_100m\n2026-03-14 02:00,-5,0")]
    [InlineData("step,time,latitude,valid_time,u100,v100\n0 days 02:00:00,2026-03-14,52.5,2026-03-14 02:00:00,-5,0")]
    public void Read_AnyLayout_IsTheSameWind(string text)
    {
        var run = Assert.Single(made.Weather(text, "nwp/north_20260314_00z.csv").Weather["north"]);

        Assert.Equal(
            (Hour.Parse("2026-03-14"), 2, 5f, 90f), (run.Time, run.LastLead, run.At(2, 100).Speed, run.At(2, 100).Direction));
    }

    [Fact]
    public void Build_DirectionsEitherSideOfNorth_AreInterpolatedThroughIt()
    {
        var level = made.Weather($"{Header}{Run},0,6,358.5\n{Run},3,9,1.5\n").Weather["north"][0].Levels[0];

        Assert.Equal([6, 7, 8, 9], level.Speed);
        Assert.Equal([358.5f, 359.5f, 0.5f, 1.5f], level.Direction);
    }

    [Fact]
    public void Build_StepsOverSixHours_StayGaps()
    {
        var run = made.Weather($"{Header}{Run},0,6,0\n{Run},6,12,0\n{Run},13,5,0\n").Weather["north"][0];

        Assert.Equal((9, false), (run.At(3, 100).Speed, run.At(7, 100).IsKnown));
    }

    [Fact]
    public void Build_RunWhoseWindStops_EndsThere()
    {
        var rows = Enumerable.Range(0, 49)
            .Select(lead => $"{Run},{lead},{(lead <= 26 ? "5,90" : lead % 2 == 0 ? "," : "-999,-999")}\n");

        Assert.Equal(26, made.Weather(Header + string.Concat(rows)).Weather["north"][0].LastLead);
    }

    [Fact]
    public void Build_LaterUploadInTheOtherForm_Wins()
    {
        const string Components = $"farm,run_time,lead_hours,u100,v100\n{Run},0,3,4\n";
        const string Speed = $"{Header}{Run},0,7,10\n";

        float Latest(string first, string second) =>
            made
                .Build(made.Read("nwp/b.csv", first), made.Read("nwp/a.csv", second, minute: 1)).Weather["north"][0]
                .At(0, 100).Speed;

        Assert.Equal((7, 5), (Latest(Components, Speed), Latest(Speed, Components)));
    }

    [Fact]
    public void Build_GribWithUAndVInSeparateFiles_PairsThemInEitherOrder()
    {
        var u = made.Read("nwp/u.grib2.bz2", MadeFiles.Bzip2(GribEncoder.Message(new MadeField { Value = (_, _) => 3 })));
        var v = made.Read("nwp/v.grib2", GribEncoder.Message(new MadeField { Parameter = 3, Value = (_, _) => 4 }));

        Assert.Empty(made.Build(u).Weather);
        Assert.Equal(5, made.Build(u, v).Weather["south"][0].At(6, 10).Speed, 0.01);
        Assert.Equal(Made.Describe(made.Build(u, v)), Made.Describe(made.Build(v, u)));
    }

    [Fact]
    public void Read_FarmOutsideTheGribGrid_IsNamedAndGetsNoWind()
    {
        var region = new Made(farms: Made.TwoFarms + "far,10,60,1\n");
        var drop = region.Read("nwp/run.grib2", GribEncoder.Message(new MadeField(), new MadeField { Parameter = 3 }));

        Assert.Contains("far", Assert.Single(drop.Warnings));
        Assert.Equal(["north", "south"], region.Build(drop).Weather.Keys);
    }

    [Theory]
    [InlineData(Header + Run + ",1,-3,90", "line 2: '-3' in the column 'speed100' is not a possible wind")]
    [InlineData(Header + Run + ",1,3,400", "not a direction")]
    [InlineData(Header + Run + ",-1,3,40", "not a number of hours")]
    [InlineData(Header + Run + ",500,3,40", "0 to 384 hours")]
    [InlineData(Header + "north,2026-03-14T00:30Z,1,3,40", "not a whole hour")]
    [InlineData("farm,time,lead_hours,u10,v10\n" + Run + ",1,3,4", "run_time or valid_time")]
    [InlineData("farm,time,u10,v10\n" + Run + ",3,4", "nothing gives its run time")]
    [InlineData("farm,run_time,lead_hours,speed10 (bft)\n" + Run + ",1,3", "no known unit")]
    [InlineData("farm,run_time,lead_hours,temperature\n" + Run + ",1,3", "\"sources\"")]
    public void Read_BadWeather_SaysWhy(string text, string cause) => Assert.Contains(cause, made.Refusal(text, "nwp/file.csv"));
}
