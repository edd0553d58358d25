using System.Net;
using System.Runtime.CompilerServices;
using Azure;
using Azure.Data.Tables;

namespace Windcast.Storage.Accounts;

/// <summary>
/// A table of immutable records. Each is one entity, split over as many properties as Azure's limit on one needs.
/// </summary>
internal sealed class RecordTable<T>(StorageAccount account, string name)
    where T : class
{
    private const int BytesPerProperty = 64_000;
    private const int MaxProperties = 15;
    private const int MaxPageSize = 1000;
    private const int AttemptsToUpdate = 50;

    private readonly TableClient table = account.Tables.GetTableClient(name);

    public async Task<T?> FindAsync(string partition, string key, CancellationToken cancellation) =>
        await FindEntityAsync(partition, key, cancellation) is { } entity ? ToRecord(entity) : null;

    public Task PutAsync(string partition, string key, T record, CancellationToken cancellation) =>
        table.UpsertEntityAsync(ToEntity(partition, key, record), TableUpdateMode.Replace, cancellation);

    /// <summary>Adds a record unless the key exists. Returns the stored record, which may be another writer's.</summary>
    public async Task<T> AddAsync(string partition, string key, T record, CancellationToken cancellation) =>
        (await UpdateAsync(partition, key, existing => existing ?? record, cancellation))!;

    /// <summary>Changes a record without losing anyone else's change. Returns the stored record.</summary>
    /// <param name="change">May run several times. It returns its argument, or null, to write nothing.</param>
    public async Task<T?> UpdateAsync(string partition, string key, Func<T?, T?> change, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            var entity = await FindEntityAsync(partition, key, cancellation);
            var before = entity is null ? null : ToRecord(entity);

            if (change(before) is not { } after || after.Equals(before))
            {
                return before;
            }

            try
            {
                var changed = ToEntity(partition, key, after);
                await (entity is null
                    ? table.AddEntityAsync(changed, cancellation)
                    : table.UpdateEntityAsync(changed, entity.ETag, TableUpdateMode.Replace, cancellation));

                return after;
            }
            catch (RequestFailedException exception) when (IsLostRace(exception) && attempt < AttemptsToUpdate)
            {
                await Task.Delay(Random.Shared.Next(5 * attempt), cancellation);
            }
        }
    }

    public Task DeleteAsync(string partition, string key, CancellationToken cancellation) =>
        table.DeleteEntityAsync(partition, key, ETag.All, cancellation);

    public async Task DeleteAsync(string partition, KeyRange range, CancellationToken cancellation)
    {
        foreach (var key in await KeysAsync(partition, range, cancellation))
        {
            await DeleteAsync(partition, key, cancellation);
        }
    }

    public async Task<List<string>> KeysAsync(string partition, KeyRange range, CancellationToken cancellation) =>
        await table.QueryAsync<TableEntity>(
            BuildFilter(partition, range, null), MaxPageSize, [nameof(TableEntity.RowKey)], cancellation)
            .Select(entity => entity.RowKey)
            .ToListAsync(cancellation);

    /// <summary>In key order.</summary>
    public async IAsyncEnumerable<T> ListAsync(
        string partition, KeyRange range, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (
            var entity in table.QueryAsync<TableEntity>(BuildFilter(partition, range, null), MaxPageSize, null, cancellation))
        {
            yield return ToRecord(entity);
        }
    }

    /// <param name="isWanted">Where given, other records are passed over, and do not count towards the page.</param>
    public async Task<Page<T>> PageAsync(
        string partition, KeyRange range, PageRequest request, CancellationToken cancellation, Func<T, bool>? isWanted = null)
    {
        var entities = await table
            .QueryAsync<TableEntity>(
                BuildFilter(partition, range, request.Cursor), Math.Min(request.Limit + 1, MaxPageSize), null, cancellation)
            .Where(entity => isWanted is null || isWanted(ToRecord(entity)))
            .Take(request.Limit + 1)
            .ToListAsync(cancellation);

        return new Page<T>(
            [.. entities.Take(request.Limit).Select(ToRecord)], entities.Count > request.Limit ? entities[^2].RowKey : null);
    }

    private static bool IsLostRace(RequestFailedException exception) =>
        (HttpStatusCode)exception.Status
            is HttpStatusCode.Conflict or HttpStatusCode.PreconditionFailed or HttpStatusCode.NotFound;

    private static string BuildFilter(string partition, KeyRange range, string? after) =>
        TableClient.CreateQueryFilter($"PartitionKey eq {partition}")
        + (range.From is null ? "" : TableClient.CreateQueryFilter($" and RowKey ge {range.From}"))
        + (range.To is null ? "" : TableClient.CreateQueryFilter($" and RowKey lt {range.To}"))
        + (after is null ? "" : TableClient.CreateQueryFilter($" and RowKey gt {after}"));

    private static TableEntity ToEntity(string partition, string key, T record)
    {
        var entity = new TableEntity(partition, key);

        foreach (var (index, part) in StoredJson.Pack(record).Chunk(BytesPerProperty).Index())
        {
            entity[$"Body{index}"] = index < MaxProperties
                ? part
                : throw new InvalidOperationException($"A {typeof(T).Name} is larger than a table entity can be.");
        }

        return entity;
    }

    private static T ToRecord(TableEntity entity)
    {
        var parts = Enumerable.Range(0, MaxProperties).Select(index => entity.GetBinary($"Body{index}") ?? []);
        return StoredJson.Unpack<T>(new MemoryStream([.. parts.SelectMany(part => part)]));
    }

    private async Task<TableEntity?> FindEntityAsync(string partition, string key, CancellationToken cancellation) =>
        await table.GetEntityIfExistsAsync<TableEntity>(partition, key, null, cancellation) is { HasValue: true } found
            ? found.Value
            : null;
}
