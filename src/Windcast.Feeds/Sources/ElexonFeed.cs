using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats;
using Windcast.Formats.Availability;

namespace Windcast.Feeds.Sources;

/// <summary>
/// Britain's wind total and its operator's forecast, and farms' metered output and outages, from Elexon Insights.
/// </summary>
internal sealed class ElexonFeed(FeedSettings settings, RegionDefinition definition) : IFeed
{
    private const string Total = "total";
    private const string Forecast = "operator's forecast";
    private const string Metered = "metered output";
    private const string Outages = "outage notices";
    private const int UnitsPerRequest = 40;

    private static readonly TimeSpan HalfHour = TimeSpan.FromMinutes(30);

    /// <summary>Oldest first. A later settlement run replaces an earlier one.</summary>
    private static readonly string?[] SettlementRuns = ["II", "SF", "R1", "R2", "R3", "RF", "DF"];

    private readonly IReadOnlyDictionary<string, IReadOnlyList<string>> units =
        settings.Units ?? new Dictionary<string, IReadOnlyList<string>>();

    public FeedSettings Settings => settings;

    /// <summary>Elexon states no limit.</summary>
    public FeedService Service { get; } = new("Elexon", "Elexon", "https://data.elexon.co.uk", [RateLimit.PerMinute(200)]);

    public Hour Earliest => Hour.Parse("2019-02-04");

    public string Signature =>
        string.Join(' ', units.Select(farm => $"{farm.Key}={string.Join('+', farm.Value.Order())}").Order());

    public IReadOnlyList<string> Warnings => settings.Total && units.Keys.Any(id => definition.FindFarm(id) is { Online: false })
        ?
        [
            "A farm that is not online counts as arriving with the total, but Elexon's metered output is a week late, so "
            + "backtests would see it too early. Leave 'online' true in farms.csv for the farms that have units.",
        ]
        : [];

    public IEnumerable<FeedItem> Plan(Period period, DateTimeOffset now)
    {
        if (units.Keys.FirstOrDefault(id => definition.FindFarm(id) is null) is { } unknown)
        {
            throw new FeedException($"The feed's 'units' names the farm '{unknown}', which farms.csv does not list.");
        }

        var weeks = FetchPeriod.Split(period, FetchPeriod.WeekHours).ToList();
        var national = weeks.SelectMany(PlanNational);
        var ofFarms = weeks.Select(PlanMetered).Concat(FetchPeriod.Split(period, Hour.PerDay).Select(PlanOutages));

        return [.. settings.Total ? national : [], .. units.Count > 0 ? ofFarms : []];
    }

    public Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation) => item.Kind switch
    {
        Total => FetchTotalAsync(item.Period, context, cancellation),
        Forecast => FetchForecastAsync(item.Period, context, cancellation),
        Metered => FetchMeteredAsync(item.Period, context, cancellation),
        _ => FetchOutagesAsync(item.Period, context, cancellation),
    };

    private static string PublishedIn(Period period) =>
        $"publishDateTimeFrom={FeedFiles.Format(period.From.Time)}"
        + $"&publishDateTimeTo={FeedFiles.Format(period.To.Time.AddSeconds(-1))}";

    private static Task<List<T>> GetAsync<T>(
        string dataset, string query, FetchContext context, CancellationToken cancellation) =>
        context.Client.GetAsync(
            new FeedRequest($"/bmrs/api/v1/datasets/{dataset}/stream?{query}"), ElexonRows.Read<T>, cancellation);

    /// <summary>Settlement dates are British, so the days around the week are asked for too.</summary>
    private static async Task<FeedResult> FetchTotalAsync(Period week, FetchContext context, CancellationToken cancellation)
    {
        var query = $"settlementDateFrom={week.From.Time:yyyy-MM-dd}&settlementDateTo={week.To.Time:yyyy-MM-dd}&fuelType=WIND";
        var rows = (await GetAsync<GenerationRow>("FUELHH", query, context, cancellation))
            .Where(row => row is { FuelType: "WIND", Generation: not null } && week.Contains(Hour.Floor(row.StartTime)))
            .OrderByDescending(row => row.PublishTime)
            .DistinctBy(row => row.StartTime)
            .Select(row => new PowerRow(SeriesId.Total.Name, row.StartTime, row.StartTime + HalfHour, row.Generation!.Value))
            .ToList();

        return rows.Count == 0
            ? FeedResult.Missing
            : new FeedResult(FetchOutcome.Complete, FeedFiles.WriteTotal(rows, context.Definition));
    }

    /// <summary>An issue also repeats hours that are past, which are no forecast.</summary>
    private static async Task<FeedResult> FetchForecastAsync(Period week, FetchContext context, CancellationToken cancellation)
    {
        var rows = (await GetAsync<GenerationRow>("WINDFOR", PublishedIn(week), context, cancellation))
            .Where(row => row.Generation is not null && row.StartTime >= row.PublishTime)
            .Select(row => new RivalRow(row.PublishTime, row.StartTime, row.Generation!.Value))
            .DistinctBy(row => (row.Issued, row.Start))
            .ToList();

        return rows.Count == 0
            ? FeedResult.Missing
            : new FeedResult(FetchOutcome.Complete, FeedFiles.WriteRival(rows, context.Definition));
    }

    /// <summary>A message with no time or capacity to go by cancels its earlier revisions, as a dismissed one does.</summary>
    private static List<Notice> ToNotices(RemitRow message, Farm farm)
    {
        var unitMw = Math.Min(message.NormalCapacity ?? 0, farm.PeakCapacityMw);
        var isDismissed = message.EventStatus?.ToUpperInvariant() is "DISMISSED" or "CANCELLED" or "WITHDRAWN";
        var steps = message.OutageProfile is [_, ..] profile
            ? profile
            : [new OutageStep(message.EventStartTime, message.EventEndTime ?? Notice.OpenEnd, message.AvailableCapacity)];
        var cancelled = new Notice(farm.Series, message.PublishTime, message.PublishTime, 0)
        {
            Id = message.Mrid,
            Published = message.PublishTime,
            IsCancelled = true,
        };

        return
        [
            .. steps
                .Where(step => !isDismissed && unitMw > 0 && step.Capacity is not null && step.StartTime < step.EndTime)
                .Select(step => cancelled with
                {
                    From = step.StartTime!.Value,
                    To = step.EndTime < Notice.OpenEnd ? step.EndTime.Value : Notice.OpenEnd,
                    AvailableMw = Math.Clamp(step.Capacity!.Value, 0, unitMw),
                    Unit = message.AssetId,
                    UnitMw = unitMw,
                    IsCancelled = false,
                })
                .DefaultIfEmpty(cancelled),
        ];
    }

    private IEnumerable<FeedItem> PlanNational(Period week)
    {
        var (start, end) = (week.From.Time.AddHours(1), week.To.Time);

        yield return new FeedItem(
            Total, week, $"power/{RegionPaths.FeedFolder}/{settings.Name}", start, new FetchCost(1, 1, 80_000))
        {
            GrowsUntil = end.AddHours(2),
            Revisions = [end.AddDays(7)],
        };

        yield return new FeedItem(
            Forecast, week, $"rivals/{settings.Name}/{RegionPaths.FeedFolder}", start.AddHours(5), new FetchCost(1, 1, 450_000))
        {
            GrowsUntil = end.AddHours(2),
        };
    }

    /// <summary>
    /// Each day comes five to seven days late. Later settlement runs revise it after about one and four months.
    /// </summary>
    private FeedItem PlanMetered(Period week)
    {
        var count = units.Values.Sum(ids => ids.Count);
        var requests = (count + UnitsPerRequest - 1) / UnitsPerRequest;
        var start = week.From.Time.AddDays(7);
        var folder = $"power/{RegionPaths.FeedFolder}/{settings.Name}-units";

        return new FeedItem(Metered, week, folder, start, new FetchCost(requests, requests, count * 80_000L))
        {
            Revisions = [.. Enumerable.Range(1, 9).Append(35).Append(130).Select(days => start.AddDays(days))],
        };
    }

    private FeedItem PlanOutages(Period day) =>
        new(Outages, day, $"availability/{RegionPaths.FeedFolder}/{settings.Name}", day.From.Time, new FetchCost(1, 1, 500_000))
        {
            GrowsUntil = day.To.Time.AddHours(2),
        };

    /// <summary>A farm has a value only for the half hours that all of its units have.</summary>
    private async Task<FeedResult> FetchMeteredAsync(Period week, FetchContext context, CancellationToken cancellation)
    {
        var metered = new List<MeteredRow>();

        foreach (var batch in units.Values.SelectMany(ids => ids).Chunk(UnitsPerRequest))
        {
            var query = $"from={FeedFiles.Format(week.From.Time)}&to={FeedFiles.Format(week.To.Time)}"
                + string.Concat(batch.Select(unit => $"&bmUnit={unit}"));
            metered.AddRange(await GetAsync<MeteredRow>("B1610", query, context, cancellation));
        }

        var byUnit = metered
            .Where(row => row.Quantity is not null)
            .OrderByDescending(row => Array.IndexOf(SettlementRuns, row.SettlementRunType))
            .Select(row =>
                (row.BmUnit, End: new DateTimeOffset(row.HalfHourEndTime.Ticks, TimeSpan.Zero), Mwh: row.Quantity!.Value))
            .Where(row => week.Contains(Hour.Floor(row.End - HalfHour)))
            .DistinctBy(row => (row.BmUnit, row.End))
            .ToLookup(row => row.BmUnit);
        var rows = (
            from farm in units
            from halfHour in farm.Value.SelectMany(unit => byUnit[unit]).GroupBy(row => row.End)
            where halfHour.Count() == farm.Value.Count
            let mw = halfHour.Sum(row => row.Mwh) / HalfHour.TotalHours
            select new PowerRow(definition.FindFarm(farm.Key)!.Id, halfHour.Key - HalfHour, halfHour.Key, mw)).ToList();
        var silent = units.Values.SelectMany(ids => ids).Where(unit => !byUnit.Contains(unit)).ToList();

        return (rows.Count == 0 ? FeedResult.Missing : new FeedResult(FetchOutcome.Complete, FeedFiles.WritePower(rows))) with
        {
            Warning = silent.Count == 0
                ? null
                : $"Elexon has no metered output of {string.Join(", ", silent)} for some weeks, so their farms have none then.",
        };
    }

    /// <summary>On most days there are none, which is no gap.</summary>
    private async Task<FeedResult> FetchOutagesAsync(Period day, FetchContext context, CancellationToken cancellation)
    {
        var farms = units
            .SelectMany(farm => farm.Value.Select(unit => (Unit: unit, Farm: definition.FindFarm(farm.Key)!)))
            .ToDictionary(pair => pair.Unit, pair => pair.Farm, StringComparer.OrdinalIgnoreCase);
        var notices = (await GetAsync<RemitRow>("REMIT", PublishedIn(day), context, cancellation))
            .Where(message => farms.ContainsKey(message.AssetId ?? ""))
            .OrderByDescending(message => message.RevisionNumber)
            .DistinctBy(message => (message.Mrid, message.PublishTime))
            .OrderBy(message => message.PublishTime)
            .ThenBy(message => message.Mrid, StringComparer.Ordinal)
            .SelectMany(message => ToNotices(message, farms[message.AssetId!]))
            .ToList();

        using var file = new MemoryStream();
        NoticeCsv.Write(file, notices);
        return new FeedResult(FetchOutcome.Complete, notices.Count == 0 ? null : file.ToArray());
    }
}
