using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Functions.Forecasting;

namespace Windcast.Functions.Tests.Notices;

public sealed class FarmAlertsTests
{
    /// <summary>One letter an hour: stopped, partly available, above its notice, a silent meter, or running.</summary>
    [Theory]
    [InlineData("..SSSSSSSSSSSS..", new[] { 2 })]
    [InlineData("PSSS.SS..SSPP", new[] { 0 })]
    [InlineData("SS.......SS", new[] { 0, 9 })]
    [InlineData("PPPPPPPPPPSSS", new[] { 0, 10 })]
    [InlineData("mmSSAAA", new[] { 2, 4 })]
    public void FindNew_HourByHour_TellsOfEachConditionOnce(string hours, int[] expected)
    {
        var forecasts = Enumerable.Range(0, hours.Length).Select(hour => CreateForecast(hours, hour)).ToList();

        var alerted = Enumerable.Range(0, hours.Length).Where(
            hour => FarmAlerts.FindNew(forecasts[hour], forecasts.Take(hour).TakeLast(FarmAlerts.QuietHours)).Count > 0);

        Assert.Equal(expected, alerted);
    }

    private static Forecast CreateForecast(string hours, int hour)
    {
        var since = new Hour(hours[..hour].TrimEnd(hours[hour]).Length);
        var state = hours[hour] switch
        {
            'S' => FarmState.Stopped,
            'P' => FarmState.PartlyAvailable,
            'A' => FarmState.AboveNotice,
            'm' => FarmState.MeterSilent,
            _ => FarmState.Running,
        };
        var basis = new ForecastBasis(null, 0, [], []) { Farms = [new FarmCondition("north", state, since, 0, "")] };

        return new Forecast(new Hour(hour), "rpc", [], [], 0, basis);
    }
}
