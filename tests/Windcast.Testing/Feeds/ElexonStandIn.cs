using System.Globalization;

namespace Windcast.Testing.Feeds;

/// <summary>Elexon's stream routes. Rows come newest first, and both ends of a range are included.</summary>
internal static class ElexonStandIn
{
    public const double TotalMw = 20_000;
    public const double UnitMw = 100;

    public static StandInReply Answer(StandInRequest request)
    {
        DateTimeOffset Time(string name) =>
            DateTimeOffset.Parse(request[name], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

        IEnumerable<object> rows = request.Url.Segments[^2].TrimEnd('/') switch
        {
            "FUELHH" =>
                from start in MadeWeather.Steps(
                    Time("settlementDateFrom").AddHours(-1), Time("settlementDateTo").AddHours(23), 30)
                where start.AddMinutes(30) <= request.Now
                select new
                {
                    startTime = start,
                    publishTime = start.AddMinutes(30),
                    fuelType = "WIND",
                    generation = TotalMw * MadeWeather.Share(start),
                },
            "WINDFOR" =>
                from issued in MadeWeather.Steps(Time("publishDateTimeFrom").AddHours(3.5), Time("publishDateTimeTo"), 12 * 60)
                where issued <= request.Now
                from start in MadeWeather.Steps(issued.AddHours(-5.5), issued.AddHours(40), 60)
                select new { publishTime = issued, startTime = start, generation = TotalMw * MadeWeather.Share(start) },
            "B1610" =>
                from unit in request.Query.GetValues("bmUnit")!
                from start in MadeWeather.Steps(Time("from"), Time("to").AddMinutes(1), 30)
                where start.AddDays(5) <= request.Now
                select new
                {
                    bmUnit = unit,
                    halfHourEndTime = $"{start.AddMinutes(30):s}",
                    settlementRunType = "II",
                    quantity = UnitMw * MadeWeather.Share(start) / 2,
                },
            _ => [],
        };

        return StandInReply.FromJson(rows.Reverse().ToList());
    }
}
