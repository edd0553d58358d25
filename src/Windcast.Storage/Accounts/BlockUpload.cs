using System.IO.Pipelines;
using System.Security.Cryptography;
using Azure;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;

namespace Windcast.Storage.Accounts;

/// <summary>Sends a blob block by block while it is written. The blob appears only once it is whole.</summary>
internal static class BlockUpload
{
    private const int BlockBytes = 4 << 20;

    /// <summary>All of a blob's block ids must be equally long, and this is the length of the client library's.</summary>
    private const int IdBytes = 48;

    /// <exception cref="RequestFailedException">The blob exists.</exception>
    public static async Task AddAsync(BlockBlobClient blob, Action<Stream> write, CancellationToken cancellation)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 2 * BlockBytes, resumeWriterThreshold: BlockBytes));
        await using var content = pipe.Reader.AsStream();

        void Write() => WriteAndClose(pipe.Writer, write);

        var writing = Task.Factory.StartNew(Write, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var ids = await StageAsync(blob, content, cancellation);

        await writing;
        await blob.CommitBlockListAsync(
            ids, new CommitBlockListOptions { Conditions = new BlobRequestConditions { IfNoneMatch = ETag.All } }, cancellation);
    }

    private static void WriteAndClose(PipeWriter writer, Action<Stream> write)
    {
        using var stream = new BufferedStream(writer.AsStream(), BlockBytes / 4);
        write(stream);
    }

    /// <summary>The ids are random, so that two writers of one blob cannot mix their blocks.</summary>
    private static async Task<List<string>> StageAsync(BlockBlobClient blob, Stream content, CancellationToken cancellation)
    {
        var block = new byte[BlockBytes];
        List<string> ids = [];

        while (await content.ReadAtLeastAsync(block, BlockBytes, throwOnEndOfStream: false, cancellation) is > 0 and var length)
        {
            ids.Add(Convert.ToBase64String(RandomNumberGenerator.GetBytes(IdBytes)));
            await blob.StageBlockAsync(ids[^1], new MemoryStream(block, 0, length), options: null, cancellation);
        }

        return ids;
    }
}
