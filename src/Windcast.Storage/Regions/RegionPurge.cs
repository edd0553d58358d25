using Azure;
using Azure.Data.Tables;
using Windcast.Storage.Accounts;

namespace Windcast.Storage.Regions;

/// <summary>Deletes a region's blobs and rows by where they lie, so that it also finds those of any store added later.</summary>
internal sealed class RegionPurge(StorageAccount account, RegionStore regions, ExtentStore extents)
{
    private const int DeletionsAtOnce = 8;

    /// <summary>The record goes last, so that a purge which fails is taken up again.</summary>
    public async Task RunAsync(RegionId region, CancellationToken cancellation)
    {
        foreach (var name in StorageNames.Containers)
        {
            await new BlobContainer(account, name).DeleteFolderAsync($"{region}/", cancellation);
        }

        // In these two tables a partition is not a region, though a region can have the same name.
        foreach (var name in StorageNames.Tables.Except([StorageNames.RegionTable, StorageNames.OutboxTable]))
        {
            await DeleteRowsAsync(account.Tables.GetTableClient(name), region.ToString(), cancellation);
        }

        await extents.DeleteAsync(region, cancellation);
        await regions.RemoveAsync(region, cancellation);
    }

    /// <summary>A region's partitions are its id, and those that start with its id and a dot.</summary>
    private static async Task DeleteRowsAsync(TableClient table, string region, CancellationToken cancellation)
    {
        string[] filters =
        [
            TableClient.CreateQueryFilter($"PartitionKey eq {region}"),
            TableClient.CreateQueryFilter($"PartitionKey ge {region + "."} and PartitionKey lt {region + ".~"}"),
        ];
        string[] keys = [nameof(TableEntity.PartitionKey), nameof(TableEntity.RowKey)];
        var options = new ParallelOptions { MaxDegreeOfParallelism = DeletionsAtOnce, CancellationToken = cancellation };

        foreach (var filter in filters)
        {
            var rows = await table.QueryAsync<TableEntity>(filter, null, keys, cancellation).ToListAsync(cancellation);

            await Parallel.ForEachAsync(
                rows,
                options,
                async (row, token) => await table.DeleteEntityAsync(row.PartitionKey, row.RowKey, ETag.All, token));
        }
    }
}
