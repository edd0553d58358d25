using System.Globalization;
using System.Security.Cryptography;
using Windcast.Core.Forecasting;
using Windcast.Core.Time;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Forecasts;

/// <summary>A weather run that should have arrived at <paramref name="Due"/>.</summary>
internal sealed record OverdueRun(Hour Run, Hour Due);

/// <summary>A forecast as it was issued.</summary>
/// <param name="Late">Whether it was issued after its hour, from the data as it was then.</param>
/// <param name="ModelVersion">Null where the region had no trained model.</param>
internal sealed record IssuedForecast(Forecast Forecast, DateTimeOffset IssuedAt, bool Late, string? ModelVersion)
{
    public OverdueRun? OverdueRun { get; init; }

    /// <summary>
    /// The blob with the sub-regions and farms, which can outgrow an entity. While set, only the total is in
    /// <see cref="Forecast"/>.
    /// </summary>
    public string? OtherSeries { get; init; }
}

/// <summary>One forecast for each region and hour, newest first. Once issued, it never changes.</summary>
internal sealed class ForecastStore(StorageAccount account)
{
    private readonly RecordTable<IssuedForecast> table = new(account, StorageNames.ForecastTable);
    private readonly BlobContainer container = new(account, StorageNames.ForecastContainer);

    /// <summary>Returns the one that stands, with the total alone: another instance's, if that was first.</summary>
    public async Task<IssuedForecast> AddAsync(RegionId region, IssuedForecast issued, CancellationToken cancellation)
    {
        var forecast = issued.Forecast;

        if (forecast.Series.Count > 1)
        {
            var bytes = StoredJson.Pack(forecast.Series.Skip(1).ToList());
            var hash = Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
            var name = $"{FolderOf(region, forecast.Origin)}{forecast.Origin.OfDay:00}-{hash}.json.gz";

            await container.AddAsync(name, new MemoryStream(bytes), cancellation);
            issued = issued with { Forecast = forecast with { Series = [forecast.Total] }, OtherSeries = name };
        }

        return await table.AddAsync(region, KeyOf(forecast.Origin), issued, cancellation);
    }

    public Task<IssuedForecast?> FindAsync(RegionId region, Hour origin, CancellationToken cancellation) =>
        table.FindAsync(region, KeyOf(origin), cancellation);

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
        return [.. origins.Hours().Where(origin => !keys.Contains(KeyOf(origin)))];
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

    /// <param name="day">A midnight.</param>
    public async Task DeleteBeforeAsync(RegionId region, Hour day, CancellationToken cancellation)
    {
        await table.DeleteAsync(region, KeyRange.Before(day.Time), cancellation);

        var folders = container.FoldersAsync($"{region}/", cancellation)
            .TakeWhile(folder => string.CompareOrdinal(folder, FolderOf(region, day)) < 0);

        foreach (var folder in await folders.ToListAsync(cancellation))
        {
            await container.DeleteFolderAsync(folder, cancellation);
        }
    }

    private static string KeyOf(Hour origin) => Keys.NewestFirst(origin.Time);

    private static string FolderOf(RegionId region, Hour origin) =>
        $"{region}/{origin.Time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}/";
}
