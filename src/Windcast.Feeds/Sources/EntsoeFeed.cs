using NodaTime;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats;
using Period = Windcast.Core.Time.Period;

namespace Windcast.Feeds.Sources;

/// <summary>An area's wind total and capacity, and its operator's forecasts, from ENTSO-E's Transparency Platform.</summary>
internal sealed class EntsoeFeed(FeedSettings settings, RegionDefinition definition) : IFeed
{
    private const string Capacity = "capacity";
    private const string Total = "total";
    private const string DayAhead = "day-ahead forecast";
    private const string LiveForecast = "current forecast";

    /// <summary>A production type with less of the area's wind capacity than this is not waited for.</summary>
    private const double MinorShare = 0.02;

    private const int QuarterMinutes = 15;

    private static readonly Dictionary<string, string> WindTypes = new() { ["B18"] = "offshore", ["B19"] = "onshore" };

    /// <summary>Day-ahead, intraday and current. Where a later one has an hour, it replaces the earlier ones.</summary>
    private static readonly string[] ForecastProcesses = ["A01", "A40", "A18"];

    private static readonly DateTimeZone Brussels = DateTimeZoneProviders.Tzdb["Europe/Brussels"];

    /// <summary>In MW, by year and then by production type.</summary>
    private readonly Dictionary<int, Dictionary<string, double>> capacities = [];

    public FeedSettings Settings => settings;

    /// <summary>The limit is 400 in any minute, so two neighbouring minutes of the clock get half of that each.</summary>
    public FeedService Service { get; } = new("Entsoe", "ENTSO-E", "https://web-api.tp.entsoe.eu", [RateLimit.PerMinute(200)])
    {
        Key = new ServiceKey("EntsoeToken", "SECURITY_TOKEN", IsRequired: true),
        ThrottledUntil = (_, now) => now.AddMinutes(10),
    };

    public Hour Earliest => Hour.Parse("2015-01-05");

    public string Signature => settings.Area!;

    public IReadOnlyList<string> Warnings => [];

    /// <summary>A week of quarter hours is within both the API's longest period and the size at which it cuts replies.</summary>
    public IEnumerable<FeedItem> Plan(Period period, DateTimeOffset now)
    {
        var hour = Hour.Floor(now);
        var thisHour = new Period(hour, hour + 1);
        var rivals = $"rivals/{settings.Name}/{RegionPaths.FeedFolder}";
        var weekCost = new FetchCost(2, 2, 140_000);

        if (definition.Settings.CapacityMw is null && !period.IsEmpty)
        {
            // A region.json that is sent again without the capacity gets it back at the next attempt.
            yield return new FeedItem(Capacity, thisHour, "", hour.Time, new FetchCost(1, 1, 20_000))
            {
                GoesFirst = true,
                Revisions = [now],
            };
        }

        foreach (var week in FetchPeriod.Split(period, FetchPeriod.WeekHours))
        {
            var (start, end) = (week.From.Time, week.To.Time);

            yield return new FeedItem(
                Total, week, $"power/{RegionPaths.FeedFolder}/{settings.Name}", start.AddHours(settings.DelayHours), weekCost)
            {
                GrowsUntil = end.AddHours(6),
                Revisions = [end.AddDays(1), end.AddDays(7), end.AddDays(30)],
            };

            yield return new FeedItem(DayAhead, week, $"{rivals}/day-ahead", start, weekCost)
            {
                Revisions = [.. Enumerable.Range(1, 7).Select(days => start.AddDays(days))],
            };
        }

        if (period.Contains(hour))
        {
            yield return new FeedItem(LiveForecast, thisHour, $"{rivals}/live", hour.Time, new FetchCost(6, 6, 100_000));
        }
    }

    public Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation) => item.Kind switch
    {
        Capacity => FetchCapacityAsync(item.Period.From, context, cancellation),
        Total => FetchTotalAsync(item.Period, context, cancellation),
        DayAhead => FetchDayAheadAsync(item.Period, context, cancellation),
        _ => FetchLiveForecastAsync(item.Period.From, context, cancellation),
    };

    /// <summary>
    /// The day-ahead forecast carries no time of issue. By law it is out at 18:00 in Brussels on the day before.
    /// </summary>
    private static DateTimeOffset FindDayAheadIssue(DateTimeOffset start)
    {
        var day = Instant.FromDateTimeOffset(start).InZone(Brussels).Date;
        return Brussels.AtStrictly(day.PlusDays(-1).At(new LocalTime(18, 0))).ToInstant().ToDateTimeOffset();
    }

    /// <summary>The mean of each hour that the rows cover wholly, by the hour's start.</summary>
    private static Dictionary<DateTimeOffset, double> AverageHours(IEnumerable<PowerRow> rows) => rows
        .GroupBy(row => Hour.Floor(row.Start).Time)
        .Where(hour => hour.Sum(row => (row.End - row.Start).TotalMinutes) == 60)
        .ToDictionary(hour => hour.Key, hour => hour.Sum(row => row.Mw * (row.End - row.Start).TotalHours));

    /// <summary>
    /// Adds up production types, whose resolutions can differ. An interval that one of them lacks is left out, because the
    /// rest is not the total.
    /// </summary>
    private static List<PowerRow> AddUp(List<List<PowerRow>> types)
    {
        var step = types.SelectMany(rows => rows).Min(row => (TimeSpan?)(row.End - row.Start))
            ?? TimeSpan.FromMinutes(QuarterMinutes);
        var parts = types.SelectMany(rows => rows
            .SelectMany(row => Enumerable.Range(0, (int)((row.End - row.Start) / step))
                .Select(index => (Start: row.Start + (step * index), row.Mw)))
            .Reverse()
            .DistinctBy(part => part.Start));

        return
        [
            .. parts.GroupBy(part => part.Start)
                .Where(same => same.Count() == types.Count)
                .Select(same => new PowerRow(SeriesId.Total.Name, same.Key, same.Key + step, same.Sum(part => part.Mw))),
        ];
    }

    private async Task<FeedResult> FetchCapacityAsync(Hour now, FetchContext context, CancellationToken cancellation)
    {
        var areaMw = (await GetCapacitiesAsync(now.Time.Year, context, cancellation)).Values.Sum();
        var farmsMw = context.Definition.Farms.Sum(farm => farm.Capacities[^1].Mw);

        return areaMw == 0
            ? FeedResult.Missing with { Warning = "ENTSO-E has no wind capacity for the area. Set capacityMw in region.json." }
            : new FeedResult(FetchOutcome.Complete)
            {
                CapacityMw = Math.Max(areaMw, farmsMw),
                Warning = $"region.json had no capacityMw, and was given {Math.Max(areaMw, farmsMw):0.###}. ENTSO-E lists "
                    + $"{areaMw:N0} MW of wind in the area, and farms.csv {farmsMw:N0} MW. Update it as the area grows.",
            };
    }

    private async Task<FeedResult> FetchTotalAsync(Period week, FetchContext context, CancellationToken cancellation)
    {
        var (rows, warning) = await FetchWindAsync("A75", "A16", week, context, cancellation);
        var now = context.Clock.GetUtcNow();
        var past = rows.FindAll(row => row.End <= now);

        return past.Count == 0
            ? FeedResult.Missing with { Warning = warning }
            : new FeedResult(FetchOutcome.Complete, FeedFiles.WriteTotal(past, context.Definition));
    }

    private async Task<FeedResult> FetchDayAheadAsync(Period week, FetchContext context, CancellationToken cancellation)
    {
        var (rows, _) = await FetchWindAsync("A69", "A01", week, context, cancellation);
        var issued = AverageHours(rows)
            .Select(hour => new RivalRow(FindDayAheadIssue(hour.Key), hour.Key, hour.Value))
            .Where(row => row.Issued <= context.Clock.GetUtcNow())
            .ToList();

        return issued.Count == 0
            ? FeedResult.Missing
            : new FeedResult(FetchOutcome.Complete, FeedFiles.WriteRival(issued, context.Definition));
    }

    private async Task<FeedResult> FetchLiveForecastAsync(Hour hour, FetchContext context, CancellationToken cancellation)
    {
        var ahead = new Period(hour + 1, hour + 1 + (2 * Hour.PerDay));
        var hours = new Dictionary<DateTimeOffset, double>();

        foreach (var process in ForecastProcesses)
        {
            foreach (var (start, mw) in AverageHours((await FetchWindAsync("A69", process, ahead, context, cancellation)).Rows))
            {
                hours[start] = mw;
            }
        }

        var issued = context.Clock.GetUtcNow();
        List<RivalRow> rows = [.. hours.Select(one => new RivalRow(issued, one.Key, one.Value))];

        return rows.Count == 0
            ? FeedResult.Missing
            : new FeedResult(FetchOutcome.Complete, FeedFiles.WriteRival(rows, context.Definition));
    }

    /// <summary>Onshore plus offshore. The capacities tell "the area has none" from "the data is missing".</summary>
    private async Task<(List<PowerRow> Rows, string? Warning)> FetchWindAsync(
        string document, string process, Period period, FetchContext context, CancellationToken cancellation)
    {
        var installed = await GetCapacitiesAsync(period.From.Time.Year, context, cancellation);
        var types = new List<List<PowerRow>>();

        foreach (var (type, name) in WindTypes)
        {
            var request = new FeedRequest($"{CreateQuery(document, process, period)}&psrType={type}");
            var rows = await context.Client.GetAsync(request, reply => EntsoeDocument.ReadPower(reply, type), cancellation);

            if (rows.Count > 0)
            {
                types.Add(rows.FindAll(row => period.Contains(Hour.Floor(row.Start))));
            }
            else if (installed[type] > MinorShare * installed.Values.Sum())
            {
                return ([], $"ENTSO-E lacks the area's {name} wind for some weeks, so they have no total.");
            }
        }

        return (AddUp(types), null);
    }

    /// <summary>A year's figures can come late, so those of the year before stand in for them.</summary>
    private async Task<Dictionary<string, double>> GetCapacitiesAsync(
        int year, FetchContext context, CancellationToken cancellation)
    {
        async Task<Dictionary<string, double>> FetchAsync(int wanted)
        {
            var day = Hour.Parse($"{wanted}-01-02");

            return capacities.GetValueOrDefault(wanted) ?? (capacities[wanted] = await context.Client.GetAsync(
                new FeedRequest(CreateQuery("A68", "A33", new Period(day, day + Hour.PerDay))),
                reply => WindTypes.Keys.ToDictionary(type => type, type => EntsoeDocument.ReadCapacity(reply, type)),
                cancellation));
        }

        return await FetchAsync(year) is var found && found.Values.Sum() > 0 ? found : await FetchAsync(year - 1);
    }

    private string CreateQuery(string document, string process, Period period) =>
        $"/api?documentType={document}&processType={process}&in_Domain={settings.Area}"
        + $"&periodStart={period.From.Time:yyyyMMddHHmm}&periodEnd={period.To.Time:yyyyMMddHHmm}";
}
