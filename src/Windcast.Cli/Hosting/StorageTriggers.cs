using Azure.Storage.Blobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windcast.Storage.Accounts;

namespace Windcast.Cli.Hosting;

/// <summary>
/// The queue and blob triggers. As in Azure, a new blob becomes a queue message, and shares a message's retries.
/// </summary>
internal sealed class StorageTriggers(
    IServiceProvider services, StorageAccount account, LocalHostOptions options, ILogger<StorageTriggers> logger)
    : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
    [
        .. HostedFunction.With<QueueTriggerAttribute>()
        .Select(queue => ListenAsync(queue.Function, queue.Trigger.QueueName, message => message, stoppingToken)),
        .. HostedFunction.With<BlobTriggerAttribute>().Select(blob =>
            WatchAsync(blob.Function, account.Blobs.GetBlobContainerClient(blob.Trigger.BlobPath.Split('/')[0]), stoppingToken)),
    ]);

    private Task ListenAsync(HostedFunction function, string queue, Func<string, object> inputOf, CancellationToken stopping) =>
        new QueueListener(account.Queues, queue, options, logger)
            .RunAsync(function.Name, message => function.InvokeAsync(services, inputOf(message), stopping), stopping);

    private Task WatchAsync(HostedFunction function, BlobContainerClient container, CancellationToken stopping)
    {
        var queue = account.Queues.GetQueueClient($"local-{container.Name}");
        var receipts = account.Blobs.GetBlobContainerClient($"local-{container.Name}-receipts");

        return Task.WhenAll(
            new BlobWatcher(container, receipts, queue, options, logger).RunAsync(stopping),
            ListenAsync(function, queue.Name, container.GetBlobClient, stopping));
    }
}
