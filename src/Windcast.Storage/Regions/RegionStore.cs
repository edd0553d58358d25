using System.Collections.Concurrent;
using Windcast.Core.Regions;
using Windcast.Formats.Definitions;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>The regions, each defined by its newest valid farms.csv and region.json.</summary>
internal sealed class RegionStore(StorageAccount account, UploadArchive archive)
{
    private const string Partition = "region";

    private readonly RecordTable<RegionRecord> table = new(account, StorageNames.RegionTable);
    private readonly ConcurrentDictionary<RegionId, (Upload? Farms, Upload? Settings, RegionDefinition Definition)> parsed = [];

    public async Task<StoredRegion?> FindAsync(RegionId id, CancellationToken cancellation) =>
        await table.FindAsync(Partition, id, cancellation) is { } record ? await DefineAsync(record, cancellation) : null;

    /// <summary>For a region that a job names. It may be deleted, but no job outlasts the days before its purge.</summary>
    public async Task<StoredRegion> GetAsync(RegionId id, CancellationToken cancellation) =>
        await FindAsync(id, cancellation) ?? throw new InvalidOperationException($"Region '{id}' is not stored.");

    /// <summary>Creates the region if it is new.</summary>
    /// <param name="change">May run several times.</param>
    public async Task<StoredRegion> UpdateAsync(
        RegionId id, Func<RegionRecord, RegionRecord> change, CancellationToken cancellation) =>
        await DefineAsync(
            (await table.UpdateAsync(Partition, id, record => change(record ?? new RegionRecord(id)), cancellation))!,
            cancellation);

    public async Task<IReadOnlyList<RegionId>> IdsAsync(CancellationToken cancellation) =>
        (await table.KeysAsync(Partition, default, cancellation)).ConvertAll(RegionId.Parse);

    /// <param name="deleted">Whether to list the deleted regions instead of those in use.</param>
    public async Task<Page<StoredRegion>> PageAsync(PageRequest request, CancellationToken cancellation, bool deleted = false)
    {
        var page = await table.PageAsync(
            Partition, default, request, cancellation, record => (record.DeletedAt is not null) == deleted && !record.IsPurging);
        var regions = await Task.WhenAll(page.Items.Select(record => DefineAsync(record, cancellation)));

        return new Page<StoredRegion>(regions, page.Next);
    }

    /// <summary>False if the region has been restored or purged since <paramref name="deleted"/> was read.</summary>
    public async Task<bool> TryBeginPurgeAsync(RegionRecord deleted, CancellationToken cancellation)
    {
        RegionRecord? Mark(RegionRecord? record) =>
            record is { DeletedAt: { } at } && at == deleted.DeletedAt ? record with { IsPurging = true } : null;

        return await table.UpdateAsync(Partition, deleted.Id, Mark, cancellation) is { IsPurging: true };
    }

    /// <summary>The last step of a purge. A drop under the same id then starts a new region.</summary>
    public async Task RemoveAsync(RegionId id, CancellationToken cancellation)
    {
        await table.DeleteAsync(Partition, id, cancellation);
        parsed.TryRemove(id, out _);
    }

    /// <summary>The region as a record defines it, even if that record has been replaced since.</summary>
    public async Task<StoredRegion> DefineAsync(RegionRecord record, CancellationToken cancellation)
    {
        // The files that defined it may be gone.
        if (record.IsPurging)
        {
            return new StoredRegion(record, new RegionDefinition(record.Id, new RegionSettings(), []));
        }

        var settings = record.SettingsInUse().LastOrDefault()?.Upload;

        async Task<T> ReadAsync<T>(Upload upload, Func<string, Stream, T> read)
        {
            await using var content = await archive.OpenAsync(record.Id, upload, cancellation);
            return read(upload.Path, content);
        }

        if (!parsed.TryGetValue(record.Id, out var entry) || (entry.Farms, entry.Settings) != (record.Farms, settings))
        {
            var definition = new RegionDefinition(
                record.Id,
                settings is null ? new RegionSettings() : await ReadAsync(settings, SettingsReader.Read),
                record.Farms is null ? [] : await ReadAsync(record.Farms, FarmsReader.Read));

            entry = (record.Farms, settings, definition);
            parsed[record.Id] = entry;
        }

        return new StoredRegion(record, entry.Definition);
    }
}
