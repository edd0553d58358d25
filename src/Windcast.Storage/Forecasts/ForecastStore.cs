using System.Globalization;
using System.Security.Cryptography;
using Windcast.Core.Availability;
using Windcast.Core.Forecasting;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Forecasts;

/// <summary>A weather run that should have arrived at <paramref name="Due"/>.</summary>
internal sealed record OverdueRun(Hour Run, Hour Due)
{
    public string Provider { get; init; } = WeatherProvider.DefaultName;
}

/// <summary>A forecast as it was issued.</summary>
/// <param name="Late">Whether it was issued after its hour, from the data as it was then.</param>
/// <param name="ModelVersion">Null where the region had no trained model.</param>
internal sealed record IssuedForecast(Forecast Forecast, DateTimeOffset IssuedAt, bool Late, string? ModelVersion)
{
    /// <summary>1 for an origin's first forecast, and one more for each reissue.</summary>
    public int Issue { get; init; } = 1;

    /// <summary>What this issue answers. Null for one that the timer issued.</summary>
    public ReissueRequest? Reissue { get; init; }

    /// <summary>It takes account of every change that was stored before this time. Null if that is not known.</summary>
    public DateTimeOffset? ReadAt { get; init; }

    /// <summary>Of the first provider that is late.</summary>
    public OverdueRun? OverdueRun { get; init; }

    /// <summary>Of the other providers that are late.</summary>
    public IReadOnlyList<OverdueRun> OtherOverdueRuns { get; init; } = [];

    /// <summary>The stops and contradicted notices that this issue is the first to find.</summary>
    public IReadOnlyList<FarmCondition> Alerts { get; init; } = [];

    /// <summary>Null where they were not assessed, as without a weather run.</summary>
    public IReadOnlyList<StormRisk>? Storms { get; init; }

    /// <summary>Null for a late forecast, and for one that was stored without them.</summary>
    public WeatherAlerts? WeatherAlerts { get; init; }

    /// <summary>
    /// The blob with the sub-regions and farms, which can outgrow an entity. While set, only the total is in
    /// <see cref="Forecast"/>.
    /// </summary>
    public string? OtherSeries { get; init; }

    /// <summary>The blob with the farms that are not among the series. It is read only when one of them is asked for.</summary>
    public string? OtherFarms { get; init; }

    /// <summary>Whether it was made later from history, as in the demo, and stored as if it had been issued on time.</summary>
    public bool Replayed { get; init; }

    public IEnumerable<OverdueRun> AllOverdueRuns() => OverdueRun is null ? [] : OtherOverdueRuns.Prepend(OverdueRun);
}

/// <summary>
/// The forecasts of each region, newest origin first. An origin's row holds its newest issue, and the issues that it replaced
/// are kept in a partition of their own. Once issued, a forecast never changes.
/// </summary>
internal sealed class ForecastStore(StorageAccount account)
{
    private readonly RecordTable<IssuedForecast> table = new(account, StorageNames.ForecastTable);
    private readonly BlobContainer container = new(account, StorageNames.ForecastContainer);

    /// <summary>
    /// Stores an issue, unless another instance has stored one with its number first. Returns the origin's newest issue, with
    /// the total alone.
    /// </summary>
    public async Task<IssuedForecast> AddAsync(RegionId region, IssuedForecast issued, CancellationToken cancellation)
    {
        var forecast = issued.Forecast;

        if (forecast.Series.Count > 1)
        {
            var name = await AddBlobAsync(region, forecast.Origin, forecast.Series.Skip(1).ToList(), cancellation);
            issued = issued with { OtherSeries = name };
        }

        if (forecast.OtherFarms.Count > 0)
        {
            var farms = forecast.OtherFarms.Select(CompactFarm.FromSeries).ToList();
            issued = issued with { OtherFarms = await AddBlobAsync(region, forecast.Origin, farms, cancellation) };
        }

        issued = issued with { Forecast = forecast with { Series = [forecast.Total], OtherFarms = [] } };

        // The issue that is about to be replaced is copied first, so that no failure can lose it.
        if (issued.Issue > 1 && await FindAsync(region, forecast.Origin, cancellation) is { } replaced)
        {
            await table.PutAsync(
                ReplacedPartition(region), $"{GetKey(forecast.Origin)}-{replaced.Issue:D6}", replaced, cancellation);
        }

        var stored = await table.UpdateAsync(
            region, GetKey(forecast.Origin), newest => newest?.Issue >= issued.Issue ? newest : issued, cancellation);

        return stored!;
    }

    /// <summary>Adds the issues that these have replaced. The newest origin comes first, and then its newest issue.</summary>
    public async Task<List<IssuedForecast>> WithEarlierIssuesAsync(
        RegionId region, IReadOnlyList<IssuedForecast> newest, CancellationToken cancellation)
    {
        var reissued = newest.Where(one => one.Issue > 1).ToDictionary(one => one.Forecast.Origin, one => one.Issue);
        var origins = Period.Spanning(reissued.Keys.Select(origin => new Period(origin, origin + 1)));
        var earlier = origins.IsEmpty
            ? []
            : await table.ListAsync(ReplacedPartition(region), KeyRange.Covering(origins), cancellation)
                .Where(one => one.Issue < reissued.GetValueOrDefault(one.Forecast.Origin))
                .ToListAsync(cancellation);

        return [.. newest.Concat(earlier).OrderByDescending(one => (one.Forecast.Origin, one.Issue))];
    }

    public Task<IssuedForecast?> FindAsync(RegionId region, Hour origin, CancellationToken cancellation) =>
        table.FindAsync(region, GetKey(origin), cancellation);

    public async Task<IssuedForecast?> LatestAsync(RegionId region, CancellationToken cancellation) =>
        (await table.PageAsync(region, default, new PageRequest(1), cancellation)).Items is [var latest] ? latest : null;

    public Task<Page<IssuedForecast>> PageAsync(
        RegionId region, Period origins, PageRequest request, CancellationToken cancellation) =>
        table.PageAsync(region, KeyRange.Covering(origins), request, cancellation);

    public IAsyncEnumerable<IssuedForecast> ListAsync(RegionId region, Period origins, CancellationToken cancellation) =>
        table.ListAsync(region, KeyRange.Covering(origins), cancellation);

    public async Task<IReadOnlyList<Hour>> MissingAsync(RegionId region, Period origins, CancellationToken cancellation)
    {
        var keys = (await table.KeysAsync(region, KeyRange.Covering(origins), cancellation)).ToHashSet();
        return [.. origins.Hours().Where(origin => !keys.Contains(GetKey(origin)))];
    }

    public async Task<IssuedForecast> WithAllSeriesAsync(IssuedForecast issued, CancellationToken cancellation)
    {
        var others = issued.OtherSeries is null
            ? []
            : await container.ReadRecordAsync<SeriesForecast[]>(issued.OtherSeries, cancellation);
        return issued with
        {
            Forecast = issued.Forecast with { Series = [.. issued.Forecast.Series, .. others] },
            OtherSeries = null,
        };
    }

    /// <summary>Adds the farms that are not among the usual series.</summary>
    /// <param name="only">Keeps this farm alone of them.</param>
    public async Task<IssuedForecast> WithOtherFarmsAsync(IssuedForecast issued, SeriesId? only, CancellationToken cancellation)
    {
        var stored =
            issued.OtherFarms is null ? [] : await container.ReadRecordAsync<CompactFarm[]>(issued.OtherFarms, cancellation);
        var farms = stored.Where(farm => only is null || only == SeriesId.OfFarm(farm.Farm)).Select(farm => farm.ToSeries());

        return issued with
        {
            Forecast = issued.Forecast with { Series = [.. issued.Forecast.Series, .. farms] },
            OtherFarms = null,
        };
    }

    /// <summary>Reads blobs until the forecast has the series, or none is left to read.</summary>
    public async Task<IssuedForecast> WithSeriesAsync(IssuedForecast issued, SeriesId series, CancellationToken cancellation)
    {
        bool IsFound() => issued.Forecast.Series.Any(one => one.Series == series);
        var isFarm = series.Kind == SeriesKind.Farm;

        // Each blob is read at most once. The order only saves a read in the usual case.
        if (isFarm && !IsFound() && !issued.Forecast.Basis.References.Contains(series.Name))
        {
            issued = await WithOtherFarmsAsync(issued, series, cancellation);
        }

        issued = IsFound() ? issued : await WithAllSeriesAsync(issued, cancellation);
        return IsFound() || !isFarm ? issued : await WithOtherFarmsAsync(issued, series, cancellation);
    }

    /// <param name="day">A midnight.</param>
    public async Task DeleteBeforeAsync(RegionId region, Hour day, CancellationToken cancellation)
    {
        await table.DeleteAsync(region, KeyRange.Before(day.Time), cancellation);
        await table.DeleteAsync(ReplacedPartition(region), KeyRange.Before(day.Time), cancellation);

        var folders = container.FoldersAsync($"{region}/", cancellation)
            .TakeWhile(folder => string.CompareOrdinal(folder, GetFolder(region, day)) < 0);

        foreach (var folder in await folders.ToListAsync(cancellation))
        {
            await container.DeleteFolderAsync(folder, cancellation);
        }
    }

    /// <summary>Returns the blob's name, which comes from its content.</summary>
    private async Task<string> AddBlobAsync<T>(RegionId region, Hour origin, List<T> series, CancellationToken cancellation)
    {
        var bytes = StoredJson.Pack(series);
        var hash = Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
        var name = $"{GetFolder(region, origin)}{origin.OfDay:00}-{hash}.json.gz";

        await container.AddAsync(name, new MemoryStream(bytes), cancellation);
        return name;
    }

    private static string ReplacedPartition(RegionId region) => $"{region}.replaced";

    private static string GetKey(Hour origin) => Keys.NewestFirst(origin.Time);

    private static string GetFolder(RegionId region, Hour origin) =>
        $"{region}/{origin.Time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}/";
}
