using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windcast.Storage.Accounts;

namespace Windcast.Cli.Hosting;

/// <summary>
/// The queue and blob triggers. As in Azure, a new blob becomes a queue message, whose five tries have no wait between them.
/// </summary>
internal sealed class StorageTriggers(
    IServiceProvider services, StorageAccount account, LocalHostOptions options, ILogger<StorageTriggers> logger)
    : BackgroundService
{
    /// <summary>In Azure it is 30 seconds, from host.json.</summary>
    private static readonly TimeSpan JobRetryDelay = TimeSpan.FromSeconds(1);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
    [
        .. HostedFunction.With<QueueTriggerAttribute>()
            .Select(queue => ListenAsync(queue.Function, queue.Trigger.QueueName, stoppingToken)),
        .. HostedFunction.With<BlobTriggerAttribute>()
            .Select(blob => WatchAsync(blob.Function, blob.Trigger.BlobPath.Split('/')[0], stoppingToken)),
    ]);

    private Task ListenAsync(HostedFunction function, string queue, CancellationToken stopping) =>
        new QueueListener(account.Queues, queue, JobRetryDelay, options, logger)
            .RunAsync(function.Name, message => function.InvokeAsync(services, message, stopping), stopping);

    private Task WatchAsync(HostedFunction function, string containerName, CancellationToken stopping)
    {
        var container = account.Blobs.GetBlobContainerClient(containerName);
        var queue = account.Queues.GetQueueClient($"local-{containerName}");
        var receipts = account.Blobs.GetBlobContainerClient($"local-{containerName}-receipts");
        var listener = new QueueListener(account.Queues, queue.Name, TimeSpan.Zero, options, logger);

        Task HandleAsync(string name) => function.InvokeAsync(services, container.GetBlobClient(name), stopping);

        return Task.WhenAll(
            new BlobWatcher(container, receipts, queue, options, logger).RunAsync(stopping),
            listener.RunAsync(function.Name, HandleAsync, stopping));
    }
}
