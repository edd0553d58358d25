using Azure.Messaging.ServiceBus;

namespace Windcast.Storage.Events;

/// <summary>Sends events to a Service Bus topic, in CloudEvents' structured mode.</summary>
internal sealed class EventBus(ServiceBusClient client, string topic) : IEventReceiver, IAsyncDisposable
{
    private readonly ServiceBusSender sender = client.CreateSender(topic);
    private volatile bool isKnownToBeUp;

    public string Partition => "unsent";

    /// <summary>A send gives up quickly, since the outbox retries it later.</summary>
    public static ServiceBusClientOptions ClientOptions() =>
        new() { RetryOptions = new ServiceBusRetryOptions { MaxRetries = 1, TryTimeout = TimeSpan.FromSeconds(15) } };

    /// <summary>Uses the event's id as the message id, by which the topic detects duplicates.</summary>
    /// <remarks>
    /// Microsoft.Azure.Amqp 2.7.0 and 2.7.3 can report a rejection as a success, if it comes back before the sending thread has
    /// moved on. So after a start or a failure a message is sent twice, and counts as sent only if both succeed.
    /// </remarks>
    public async Task SendAsync(RegionEvent regionEvent, CancellationToken cancellation)
    {
        var message = new ServiceBusMessage(regionEvent.ToBody())
        {
            MessageId = regionEvent.Id,
            Subject = regionEvent.Type,
            ContentType = RegionEvent.BodyType,
            ApplicationProperties = { ["source"] = regionEvent.Source },
        };

        try
        {
            await sender.SendMessageAsync(message, cancellation);

            if (!isKnownToBeUp)
            {
                await sender.SendMessageAsync(message, cancellation);
                isKnownToBeUp = true;
            }
        }
        catch
        {
            isKnownToBeUp = false;
            throw;
        }
    }

    public ValueTask DisposeAsync() => client.DisposeAsync();
}
