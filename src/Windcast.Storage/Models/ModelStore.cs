using System.IO.Compression;
using Windcast.Core.Forecasting;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Models;

/// <summary>Stores model versions: each one's record in a table, and its weights in a blob.</summary>
internal sealed class ModelStore(StorageAccount account)
{
    private readonly RecordTable<ModelVersion> table = new(account, StorageNames.ModelTable);
    private readonly BlobContainer container = new(account, StorageNames.ModelContainer);

    /// <summary>Adds the version unless its name is taken, and returns the stored one.</summary>
    public Task<ModelVersion> AddAsync(RegionId region, ModelVersion version, CancellationToken cancellation) =>
        table.AddAsync(region, version.Version, version, cancellation);

    public async Task<ModelVersion?> FindAsync(RegionId region, string? version, CancellationToken cancellation) =>
        version is not null && Keys.IsPlain(version) ? await table.FindAsync(region, version, cancellation) : null;

    /// <summary>Does nothing to a version whose training has ended.</summary>
    public Task<ModelVersion?> UpdateAsync(
        RegionId region, string version, Func<ModelVersion, ModelVersion> change, CancellationToken cancellation) =>
        table.UpdateAsync(
            region, version, found => found is { Status: VersionStatus.Training } ? change(found) : null, cancellation);

    /// <summary>Newest first.</summary>
    public async Task<List<ModelVersion>> ListAsync(RegionId region, CancellationToken cancellation) =>
        await table.ListAsync(region, default, cancellation)
            .OrderByDescending(version => version.CreatedAt)
            .ToListAsync(cancellation);

    public Task<bool> HasWeightsAsync(RegionId region, string version, CancellationToken cancellation) =>
        container.HasAsync(GetBlobName(region, version), cancellation);

    public async Task SaveAsync(RegionId region, string version, Forecaster forecaster, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();

        using (var zipped = new GZipStream(bytes, CompressionLevel.Fastest, leaveOpen: true))
        {
            forecaster.Save(zipped);
        }

        await container.AddAsync(GetBlobName(region, version), bytes, cancellation);
    }

    public async Task<Forecaster> LoadAsync(RegionId region, string version, CancellationToken cancellation)
    {
        using var zipped = new GZipStream(
            await container.ReadAsync(GetBlobName(region, version), cancellation), CompressionMode.Decompress);
        return Forecaster.Load(zipped);
    }

    public async Task DeleteAsync(RegionId region, string version, CancellationToken cancellation)
    {
        await container[GetBlobName(region, version)].DeleteIfExistsAsync(cancellationToken: cancellation);
        await table.DeleteAsync(region, version, cancellation);
    }

    private static string GetBlobName(RegionId region, string version) => $"{region}/{version}.json.gz";
}
