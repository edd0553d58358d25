using System.Diagnostics;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Logging;
using Windcast.Storage.Accounts;

namespace Windcast.Cli.Hosting;

/// <summary>
/// Stands in for Event Grid: queues the name of each new version of a blob, and keeps a receipt so that a restart does not.
/// </summary>
internal sealed class BlobWatcher(
    BlobContainerClient container, BlobContainerClient receipts, QueueClient queue, LocalHostOptions options, ILogger logger)
{
    /// <summary>However many blobs there are, listing them takes at most this share of the time.</summary>
    private const double MaxBusyShare = 0.2;

    private HashSet<string>? seen;

    public async Task RunAsync(CancellationToken stopping)
    {
        while (true)
        {
            var listing = await logger.TryAsync($"Watching {container.Name}", () => ScanAsync(stopping), TimeSpan.Zero, stopping);
            await Task.Delay(new[] { options.MaxPollInterval / 2, listing / MaxBusyShare }.Max(), stopping);
        }
    }

    /// <summary>Queues the new blobs, and returns how long the listing took.</summary>
    private async Task<TimeSpan> ScanAsync(CancellationToken stopping)
    {
        if (seen is null)
        {
            await queue.CreateIfNotExistsAsync(cancellationToken: stopping);
            await receipts.CreateIfNotExistsAsync(cancellationToken: stopping);
            seen = await receipts
                .GetBlobsAsync(cancellationToken: stopping)
                .Select(blob => blob.Name)
                .ToHashSetAsync(cancellationToken: stopping);
        }

        var started = Stopwatch.GetTimestamp();
        var blobs = await container.GetBlobsAsync(cancellationToken: stopping).ToListAsync(stopping);
        var listing = Stopwatch.GetElapsedTime(started);

        foreach (var blob in blobs)
        {
            var receipt = receipts.GetBlobClient(Keys.Digest(blob.Name, $"{blob.Properties.ETag}"));

            if (!seen.Contains(receipt.Name) && !await receipt.ExistsAsync(stopping))
            {
                await queue.SendMessageAsync(blob.Name, stopping);
                await receipt.UploadAsync(BinaryData.Empty, overwrite: true, stopping);
            }

            seen.Add(receipt.Name);
        }

        return listing;
    }
}
