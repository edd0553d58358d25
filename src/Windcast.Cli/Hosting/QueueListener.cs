using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

/// <summary>Handles a queue's messages as Azure does: at least once, five tries each, and then the poison queue.</summary>
/// <param name="retryDelay">How long a message that has failed waits for its next try.</param>
internal sealed class QueueListener(
    QueueServiceClient queues, string name, TimeSpan retryDelay, LocalHostOptions options, ILogger logger)
{
    private const int Tries = 5;
    private const int AtOnce = 3;

    private static readonly TimeSpan MinPollInterval = TimeSpan.FromMilliseconds(20);

    private readonly QueueClient queue = queues.GetQueueClient(name);
    private readonly bool isPoisonQueue = name.EndsWith("-poison", StringComparison.Ordinal);

    public async Task RunAsync(string function, Func<string, Task> handle, CancellationToken stopping)
    {
        var running = new List<Task>();
        var pause = MinPollInterval;

        Task SettleAsync(QueueMessage message) => logger.SucceedsAsync(
            $"Settling a message of {name}", () => ProcessAsync(function, handle, message, stopping), stopping);

        async Task<QueueMessage[]> ReceiveAsync() =>
            await queue.ReceiveMessagesAsync(AtOnce - running.Count, options.Lease, stopping);

        while (!await logger.SucceedsAsync(
            $"Creating {name}", () => queue.CreateIfNotExistsAsync(cancellationToken: stopping), stopping))
        {
            await Task.Delay(options.MaxPollInterval, stopping);
        }

        while (true)
        {
            running.RemoveAll(task => task.IsCompleted);

            var messages = await logger.TryAsync($"Reading {name}", ReceiveAsync, [], stopping);
            running.AddRange(messages.Select(message => Task.Run(() => SettleAsync(message), stopping)));

            pause = messages.Length > 0 ? MinPollInterval : new[] { pause * 1.5, options.MaxPollInterval }.Min();
            await (running.Count == AtOnce ? Task.WhenAny(running) : Task.Delay(pause, stopping));
        }
    }

    private async Task ProcessAsync(string function, Func<string, Task> handle, QueueMessage message, CancellationToken stopping)
    {
        var receipt = message.PopReceipt;

        // A message with more tries than that ended the process each time, and must not be run again.
        var work = message.DequeueCount > Tries && !isPoisonQueue
            ? Task.FromResult(false)
            : Task.Run(() => logger.SucceedsAsync(function, () => handle(message.MessageText), stopping), stopping);

        while (await Task.WhenAny(work, Task.Delay(options.Lease / 3, CancellationToken.None)) != work)
        {
            UpdateReceipt renewed = await queue.UpdateMessageAsync(
                message.MessageId, receipt, visibilityTimeout: options.Lease, cancellationToken: stopping);
            receipt = renewed.PopReceipt;
        }

        // As in Azure, a poison queue has no poison queue of its own.
        if (!await work && (message.DequeueCount < Tries || isPoisonQueue))
        {
            await queue.UpdateMessageAsync(
                message.MessageId, receipt, visibilityTimeout: retryDelay, cancellationToken: stopping);
            return;
        }

        if (!await work)
        {
            var poison = queues.GetQueueClient($"{name}-poison");
            await poison.CreateIfNotExistsAsync(cancellationToken: stopping);
            await poison.SendMessageAsync(message.MessageText, stopping);
            logger.Poisoned(name);
        }

        await queue.DeleteMessageAsync(message.MessageId, receipt, stopping);
    }
}
