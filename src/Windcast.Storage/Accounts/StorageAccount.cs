using Azure.Core;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Windcast.Core;

namespace Windcast.Storage.Accounts;

/// <summary>The clients of one storage account, in Azure or in Azurite.</summary>
internal sealed record StorageAccount(BlobServiceClient Blobs, TableServiceClient Tables, QueueServiceClient Queues)
{
    /// <param name="configure">Applied to each client's options.</param>
    /// <exception cref="UsageException">It is not a valid connection string. The message does not repeat it.</exception>
    public static StorageAccount FromConnectionString(string connectionString, Action<ClientOptions>? configure = null)
    {
        try
        {
            return new StorageAccount(
                new BlobServiceClient(connectionString, With(new BlobClientOptions(), configure)),
                new TableServiceClient(connectionString, With(new TableClientOptions(), configure)),
                new QueueServiceClient(connectionString, With(QueueOptions(), configure)));
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new UsageException("The storage connection string is not valid. It needs the blob, queue and table services.");
        }
    }

    public static StorageAccount FromName(string name, TokenCredential credential) => new(
        new BlobServiceClient(new Uri($"https://{name}.blob.core.windows.net"), credential),
        new TableServiceClient(new Uri($"https://{name}.table.core.windows.net"), credential),
        new QueueServiceClient(new Uri($"https://{name}.queue.core.windows.net"), credential, QueueOptions()));

    public Task CreateMissingAsync(CancellationToken cancellation) => Task.WhenAll(
    [
        .. StorageNames.Containers.Select(
            name => Blobs.GetBlobContainerClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation)),
        .. StorageNames.Tables.Select(name => Tables.CreateTableIfNotExistsAsync(name, cancellation)),
        .. StorageNames.Queues.Select(
            name => Queues.GetQueueClient(name).CreateIfNotExistsAsync(cancellationToken: cancellation)),
    ]);

    /// <summary>Queue triggers expect Base64.</summary>
    private static QueueClientOptions QueueOptions() => new() { MessageEncoding = QueueMessageEncoding.Base64 };

    private static T With<T>(T options, Action<ClientOptions>? configure)
        where T : ClientOptions
    {
        configure?.Invoke(options);
        return options;
    }
}
