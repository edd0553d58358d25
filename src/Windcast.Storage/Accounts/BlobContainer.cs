using System.Net;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace Windcast.Storage.Accounts;

/// <summary>A container of blobs that are written whole and never changed.</summary>
internal sealed class BlobContainer(StorageAccount account, string name)
{
    private const int BlockBytes = 8 << 20;

    private readonly BlobContainerClient container = account.Blobs.GetBlobContainerClient(name);

    /// <summary>One block at a time, so that a large stream is not buffered.</summary>
    private static BlobUploadOptions IfAbsent => new()
    {
        Conditions = new BlobRequestConditions { IfNoneMatch = ETag.All },
        TransferOptions =
            new() { InitialTransferSize = 4 * BlockBytes, MaximumTransferSize = BlockBytes, MaximumConcurrency = 1 },
    };

    public BlobClient this[string blob] => container.GetBlobClient(blob);

    /// <summary>Adds a blob unless it exists.</summary>
    /// <param name="content">Seekable; all of it is written.</param>
    public Task AddAsync(string blob, Stream content, CancellationToken cancellation)
    {
        content.Position = 0;
        return UnlessPresentAsync(this[blob].UploadAsync(content, IfAbsent, cancellation));
    }

    /// <summary>Adds a blob unless it exists. It is sent while it is written, so it is never all in memory.</summary>
    public Task AddAsync(string blob, Action<Stream> write, CancellationToken cancellation) =>
        UnlessPresentAsync(BlockUpload.AddAsync(container.GetBlockBlobClient(blob), write, cancellation));

    /// <summary>Adds it unless it exists.</summary>
    public Task AddRecordAsync<T>(string blob, T record, CancellationToken cancellation) =>
        AddAsync(blob, new MemoryStream(StoredJson.Pack(record)), cancellation);

    public async Task<bool> HasAsync(string blob, CancellationToken cancellation) => await this[blob].ExistsAsync(cancellation);

    /// <summary>The whole blob, in memory.</summary>
    /// <exception cref="RequestFailedException">There is no such blob.</exception>
    public async Task<Stream> ReadAsync(string blob, CancellationToken cancellation) =>
        (await this[blob].DownloadContentAsync(cancellation)).Value.Content.ToStream();

    /// <summary>Reads a blob block by block, so that it is never all in memory.</summary>
    /// <exception cref="RequestFailedException">There is no such blob.</exception>
    /// <param name="read">Takes a way to open the blob, which it may keep.</param>
    public Task<T> ReadAsync<T>(string blob, Func<Func<Stream>, T> read, CancellationToken cancellation)
    {
        var options = new BlobOpenReadOptions(allowModifications: false) { BufferSize = BlockBytes };

        Stream Open() => this[blob].OpenRead(options, CancellationToken.None);

        return Task.Factory.StartNew(() => read(Open), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public async Task<T> ReadRecordAsync<T>(string blob, CancellationToken cancellation) =>
        StoredJson.Unpack<T>(await ReadAsync(blob, cancellation));

    public IAsyncEnumerable<BlobItem> ListAsync(string prefix, CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, prefix, cancellation);

    /// <summary>The folders directly under <paramref name="prefix"/>, each as a prefix that ends in a slash.</summary>
    public IAsyncEnumerable<string> FoldersAsync(string prefix, CancellationToken cancellation) => container
        .GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", prefix, cancellation)
        .Where(item => item.IsPrefix)
        .Select(item => item.Prefix);

    /// <summary>Leaves a blob that has been written again since it was listed.</summary>
    public Task DeleteAsync(IEnumerable<BlobItem> blobs, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            blobs, new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellation }, DeleteUnchangedAsync);

    public async Task DeleteFolderAsync(string prefix, CancellationToken cancellation) =>
        await DeleteAsync(await ListAsync(prefix, cancellation).ToListAsync(cancellation), cancellation);

    private static async Task UnlessPresentAsync(Task upload)
    {
        try
        {
            await upload;
        }
        catch (RequestFailedException exception)
            when (exception.ErrorCode == BlobErrorCode.BlobAlreadyExists || exception.ErrorCode == BlobErrorCode.ConditionNotMet)
        {
            // It is there already.
        }
    }

    private async ValueTask DeleteUnchangedAsync(BlobItem blob, CancellationToken cancellation)
    {
        try
        {
            var conditions = new BlobRequestConditions { IfMatch = blob.Properties.ETag };
            await this[blob.Name].DeleteIfExistsAsync(DeleteSnapshotsOption.IncludeSnapshots, conditions, cancellation);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.PreconditionFailed)
        {
            // The blob was written again after it was listed, so it is still needed.
        }
    }
}
