using System.Globalization;
using System.Text;
using Windcast.Core;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Definitions;
using Windcast.Formats.Delivery;

namespace Windcast.Formats.Tests.Delivery;

public class DeliveryTests
{
    [Theory]
    [InlineData("Europe/Berlin", "2026-03-29", 60, 23, "2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00")]
    [InlineData("Europe/Berlin", "2026-10-25", 60, 25, "2026-10-25T00:00+02:00", "2026-10-26T00:00+01:00")]
    [InlineData("Europe/Berlin", "2026-03-29", 15, 92, "2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00")]
    [InlineData("Europe/London", "2026-10-25", 30, 50, "2026-10-25T00:00+01:00", "2026-10-26T00:00+00:00")]
    [InlineData("Asia/Kolkata", "2026-06-01", 60, 24, "2026-06-01T00:00+05:30", "2026-06-02T00:00+05:30")]
    [InlineData("America/Santiago", "2026-09-06", 60, 23, "2026-09-06T01:00-03:00", "2026-09-07T00:00-03:00")]
    public void Create_AnyDay_HasItsPeriodsWithoutAGap_AndTheEnergyOfItsLength(
        string zone, string date, int step, int count, string start, string end)
    {
        var day = Create(zone, date, step, _ => 40);

        Assert.Equal(count, day.Periods.Count);
        Assert.Equal((start, end), (DeliveryCsv.FormatTime(day.Periods[0].Start), DeliveryCsv.FormatTime(day.Periods[^1].End)));
        Assert.Equal(day.Periods.SkipLast(1).Select(period => period.End), day.Periods.Skip(1).Select(period => period.Start));
        Assert.All(day.Periods, period => Assert.Equal(40.0 * step / 60, period.EnergyMwh, 1e-4));
        Assert.Equal(40.0 * count * step / 60, day.EnergyMwh, 1e-3);
        Assert.Equal(day.EnergyMwh, day.EnergyQuantilesMwh[3], 0.02 * day.EnergyMwh);
    }

    [Fact]
    public void Create_ThePeriodFromMidnight_IsTheHourThatEndsAtOne()
    {
        // Each hour's power is 20 more than the hour of its stamp in UTC. Berlin's summer day starts at 22:00 UTC.
        var day = Create("Europe/Berlin", "2026-06-01", 60, stamp => 20 + stamp.OfDay);

        Assert.Equal([43, 20, 21], day.Periods.Take(3).Select(period => period.PowerMw));
    }

    [Fact]
    public void Create_TheEnergyInterval_LiesBetweenThoseOfIndependentAndOfEqualErrors()
    {
        var day = Create("UTC", "2026-06-01", 60, _ => 40);
        var hourWidth = day.Periods[0].QuantilesMw[5] - day.Periods[0].QuantilesMw[1];

        Assert.InRange(
            day.EnergyQuantilesMwh[5] - day.EnergyQuantilesMwh[1], 1.5 * Math.Sqrt(24) * hourWidth, 0.9 * 24 * hourWidth);
    }

    [Fact]
    public void Write_TheRepeatedHour_HasTwoRowsWithTheirOffsets()
    {
        using var stream = new MemoryStream();
        DeliveryCsv.Write(stream, Create("Europe/Berlin", "2026-10-25", 60, _ => 40));
        var lines = Encoding.UTF8.GetString(stream.ToArray()).Split('\n');

        Assert.StartsWith("origin,series,period,start,end,power_mw,energy_mwh,q0.05,", lines[0]);
        Assert.Contains(",total,3,2026-10-25T02:00+02:00,2026-10-25T02:00+01:00,40,40,", lines[3]);
        Assert.Contains(",total,4,2026-10-25T02:00+01:00,2026-10-25T03:00+01:00,40,40,", lines[4]);
    }

    [Theory]
    [InlineData("2026-03-29", "2026-03-28T09:30+01:00")]
    [InlineData("2026-03-30", "2026-03-29T09:30+02:00")]
    public void GetDay_GateClosure_IsOnTheDayBefore_ByItsOwnClock(string date, string expected)
    {
        var calendar = new DeliveryCalendar(ReadSettings("""{"timeZone": "Europe/Berlin", "gateClosure": "9:30"}"""));

        Assert.Equal(expected, DeliveryCsv.FormatTime(calendar.GetDay(ParseDate(date)).GateClosure!.Value));
    }

    [Theory]
    [InlineData("12")]
    [InlineData("\"noon\"")]
    [InlineData("\"24:00\"")]
    [InlineData("\"12:00Z\"")]
    public void Read_GateClosureThatIsNoTimeOfDay_IsRefused(string value) => Assert.Contains(
        "must be a time of day", Assert.Throws<DataException>(() => ReadSettings($$"""{"gateClosure": {{value}}}""")).Message);

    private static RegionSettings ReadSettings(string json) =>
        SettingsReader.Read("region.json", new MemoryStream(Encoding.UTF8.GetBytes(json)));

    private static DateOnly ParseDate(string date) => DateOnly.Parse(date, CultureInfo.InvariantCulture);

    private static DeliveryDocument Create(string zone, string date, int step, Func<Hour, double> powerMw)
    {
        double[] spreads = [-8.2, -6.4, -3.4, 0, 3.4, 6.4, 8.2];
        var origin = Hour.Parse(date) - 14;
        double[] power = [.. Enumerable.Range(1, 48).Select(ahead => powerMw(origin + ahead))];
        var total = new SeriesForecast(
            SeriesId.Total, [.. power.Select(_ => 100.0)], power,
            [.. spreads.Select(spread => power.Select(mw => mw + spread).ToArray())]);
        var forecast =
            new Forecast(origin, "test", Forecast.UsualLevels, [total], double.NaN, new ForecastBasis(null, 48, [], []));
        var calendar = new DeliveryCalendar(new RegionSettings { TimeZone = zone });

        return DeliveryDocument.Create(
            forecast, SeriesId.Total, calendar, calendar.GetDay(ParseDate(date)), step, forecast.Levels);
    }
}
