using System.Globalization;
using System.Net;
using System.Text.Json;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Feeds.Http;
using Windcast.Formats.Feeds;

namespace Windcast.Feeds.Sources;

/// <summary>Runs of one model from Open-Meteo's Single Runs API, which serves past and live runs alike.</summary>
internal sealed class OpenMeteoFeed : WeatherFeed
{
    private const int SitesPerRequest = 100;

    /// <summary>Farms further apart than this have noticeably different wind.</summary>
    private const double WideSiteKm = 25;

    private static readonly ServiceKey Key = new("OpenMeteoKey", "X-Api-Key", IsRequired: false);
    private static readonly RateLimit Minutely = RateLimit.PerMinute(600);
    private static readonly RateLimit Hourly = new(TimeSpan.FromHours(1), 5_000);

    /// <summary>The service allows 10,000, but only 300,000 in a month.</summary>
    private static readonly RateLimit Daily = new(TimeSpan.FromDays(1), 300_000 / 31);

    private static readonly FeedService Free =
        new("OpenMeteo", "Open-Meteo", "https://single-runs-api.open-meteo.com", [Minutely, Hourly, Daily])
        {
            Key = Key,
            MaxAtOnce = 4,
            ThrottledUntil = FindEndOfThrottling,
        };

    private static readonly FeedService Paid = Free with
    {
        DefaultUrl = "https://customer-single-runs-api.open-meteo.com",
        Limits = [Daily with { Calls = 5_000_000 / 31 }],
    };

    private readonly OpenMeteoModel model;
    private readonly List<WeatherSite> sites;
    private readonly string[] variables;

    public OpenMeteoFeed(FeedSettings settings, RegionDefinition definition, ServiceAccess access)
        : base(settings, definition)
    {
        model = OpenMeteoModel.FromName(settings.Model!);
        sites = WeatherSite.Group(Farms, model.CellKm / 2, settings.Sites);
        variables = [.. model.Heights.SelectMany(height => new[] { $"wind_speed_{height}m", $"wind_direction_{height}m" })];
        Service = access.IsSet(Key.Setting) ? Paid : Free;
    }

    public override FeedService Service { get; }

    public override Hour Earliest => Hour.Parse(model.Name == OpenMeteoModel.DefaultName ? "2024-03-14" : "2026-04-02");

    public override string Signature => $"{base.Signature} {sites.Count}";

    public override IReadOnlyList<string> Warnings => sites.Max(site => (double?)site.RadiusKm) is > WideSiteKm and var km
        ? [.. base.Warnings, $"The farms share {sites.Count} sites, up to {km:0} km away. The feed's 'sites' allows more."]
        : base.Warnings;

    protected override FetchCost RunCost =>
        new(sites.Chunk(SitesPerRequest).Count(), sites.Count, (long)sites.Count * LastLead * (11 + (5 * variables.Length)));

    private int LastLead => Math.Min(ReachHours, model.ReachHours);

    public override async Task<FeedResult> FetchAsync(FeedItem item, FetchContext context, CancellationToken cancellation)
    {
        var run = item.Period.From;
        var rows = new List<WindRow>();

        foreach (var batch in sites.Chunk(SitesPerRequest))
        {
            var request = new FeedRequest(CreateQuery(run, batch)) { Calls = batch.Length };

            if (await context.Client.GetAsync(request, reply => Read(reply, run, batch), cancellation) is not { } batchRows)
            {
                return FeedResult.Missing;
            }

            rows.AddRange(batchRows);
        }

        if (rows.Count == 0)
        {
            return FeedResult.Missing;
        }

        // A live run is served once its first 72 hours are ready.
        var isWhole = rows.Count(row => row.LeadHours == LastLead) == Farms.Count;
        var kept = Enumerable.Range(0, variables.Length)
            .Where(index => rows.Exists(row => double.IsFinite(row.Values[index - (index % 2)])))
            .ToArray();
        var content = FeedFiles.WriteRun(
            Settings.Name,
            run,
            kept.Select(index => $"{(index % 2 == 0 ? "speed" : "direction")}{model.Heights[index / 2]}"),
            rows.Select(row => row with { Values = Array.ConvertAll(kept, index => row.Values[index]) }));

        return new FeedResult(isWhole ? FetchOutcome.Complete : FetchOutcome.Partial, content);
    }

    private static DateTimeOffset FindEndOfThrottling(string reply, DateTimeOffset now) =>
        reply.Contains("Daily", StringComparison.Ordinal) ? Daily.EndAfter(now)
        : reply.Contains("Hourly", StringComparison.Ordinal) ? Hourly.EndAfter(now)
        : reply.Contains("concurrent", StringComparison.Ordinal) ? now.AddSeconds(2)
        : Minutely.EndAfter(now);

    private string CreateQuery(Hour run, WeatherSite[] batch)
    {
        string Join(Func<Position, double> degrees) =>
            string.Join(',', batch.Select(site => degrees(site.Position).ToString("0.####", CultureInfo.InvariantCulture)));

        return $"/v1/forecast?latitude={Join(place => place.Latitude)}"
            + $"&longitude={Join(place => Math.IEEERemainder(place.Longitude, 360))}"
            + $"&models={model.Name}&run={run.ToString().TrimEnd('Z')}&hourly={string.Join(',', variables)}"
            + $"&forecast_hours={LastLead + 1}&wind_speed_unit=ms&cell_selection=nearest&timeformat=unixtime";
    }

    /// <summary>Null if the service lacks the run, which it can also say in plain text under status 200.</summary>
    private List<WindRow>? Read(FeedReply reply, Hour run, WeatherSite[] batch)
    {
        if (reply.Body.AsSpan().IndexOf("modelRunUnavailable"u8) >= 0
            || reply.Body.AsSpan().IndexOf("model run is not available"u8) >= 0)
        {
            return null;
        }

        if (reply.Status != HttpStatusCode.OK || reply.Body.AsSpan().IndexOf("\"error\""u8) >= 0)
        {
            throw reply.ToError();
        }

        using var json = JsonDocument.Parse(reply.Body);
        var root = json.RootElement;
        List<JsonElement> locations = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];

        return locations.Count == batch.Length
            ? [.. batch.Zip(locations).SelectMany(pair => ReadSite(pair.Second, run, pair.First))]
            : throw new FormatException($"it has {locations.Count} of {batch.Length} sites.");
    }

    private IEnumerable<WindRow> ReadSite(JsonElement location, Hour run, WeatherSite site)
    {
        var hourly = location.GetProperty("hourly");
        var times = hourly.GetProperty("time").Deserialize<long[]>() ?? [];
        var columns = Array.ConvertAll(variables, name => hourly.GetProperty(name).Deserialize<double?[]>() ?? []);

        if (times.Where((time, lead) => time != (run + lead).Time.ToUnixTimeSeconds()).Any()
            || Array.Exists(columns, column => column.Length != times.Length))
        {
            throw new FormatException("its values are not for each hour from the time of the run.");
        }

        foreach (var (index, name) in variables.Index().Where(variable => variable.Index % 2 == 0))
        {
            if (Array.Exists(columns[index], speed => speed is not null)
                && location.GetProperty("hourly_units").GetProperty(name).GetString() != "m/s")
            {
                throw new FormatException($"{name} is not in m/s.");
            }
        }

        return
            from farm in site.Farms
            from lead in Enumerable.Range(0, times.Length)
            where columns.Where((column, index) => index % 2 == 0 && column[lead] is not null).Any()
            select new WindRow(farm, lead, Array.ConvertAll(columns, column => column[lead] ?? double.NaN));
    }
}
