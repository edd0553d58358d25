using System.IO.Compression;
using System.Text.Json;
using Azure.Data.Tables;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Storage;

/// <summary>
/// Copies the service's blobs and entities to a zip and back, byte for byte and without knowing what they mean.
/// </summary>
internal static class StoreSnapshot
{
    public static async Task SaveAsync(StorageAccount account, ZipArchive zip)
    {
        foreach (var name in StorageNames.Containers.Except([StorageNames.DropContainer]))
        {
            var container = new BlobContainer(account, name);

            await foreach (var blob in container.ListAsync("", default))
            {
                await using var entry = await zip.CreateEntry($"blobs/{name}/{blob.Name}").OpenAsync();
                await container[blob.Name].DownloadToAsync(entry);
            }
        }

        foreach (var name in StorageNames.Tables)
        {
            var rows = await account.Tables.GetTableClient(name).QueryAsync<TableEntity>()
                .Select(
                    row => new Row(
                        row.PartitionKey,
                        row.RowKey,
                        row.Where(cell => cell.Value is byte[]).ToDictionary(cell => cell.Key, cell => (byte[])cell.Value)))
                .ToListAsync();

            await using var entry = await zip.CreateEntry($"tables/{name}").OpenAsync();
            await JsonSerializer.SerializeAsync(entry, rows);
        }
    }

    public static async Task RestoreAsync(ZipArchive zip, StorageAccount account)
    {
        foreach (var entry in zip.Entries)
        {
            await using var content = await entry.OpenAsync();

            if (entry.FullName.Split('/', 3) is ["blobs", var container, var blob])
            {
                await new BlobContainer(account, container)[blob].UploadAsync(await BinaryData.FromStreamAsync(content));
            }
            else if (entry.FullName.Split('/') is ["tables", var table])
            {
                foreach (var row in (await JsonSerializer.DeserializeAsync<Row[]>(content))!)
                {
                    var cells = row.Cells.ToDictionary(cell => cell.Key, cell => (object)cell.Value);
                    await account.Tables.GetTableClient(table)
                        .AddEntityAsync(new TableEntity(cells) { PartitionKey = row.Partition, RowKey = row.Key });
                }
            }
        }
    }

    private sealed record Row(string Partition, string Key, Dictionary<string, byte[]> Cells);
}
