using System.Text.Json;
using Azure.Messaging.ServiceBus;
using Windcast.Core;

namespace Windcast.Storage.Events;

/// <summary>Sends events to a Service Bus topic, in CloudEvents' structured mode.</summary>
internal sealed class EventBus(ServiceBusClient client, string topic) : IAsyncDisposable
{
    private readonly ServiceBusSender sender = client.CreateSender(topic);

    /// <summary>The outbox does the waiting, so a send gives up soon.</summary>
    public static ServiceBusClientOptions ClientOptions() =>
        new() { RetryOptions = new ServiceBusRetryOptions { MaxRetries = 1, TryTimeout = TimeSpan.FromSeconds(15) } };

    /// <summary>The event's id is the message's, which is what duplicate detection goes by.</summary>
    public Task SendAsync(RegionEvent regionEvent, CancellationToken cancellation)
    {
        var message = new ServiceBusMessage(JsonSerializer.SerializeToUtf8Bytes(regionEvent, JsonFormat.Shown))
        {
            MessageId = regionEvent.Id,
            Subject = regionEvent.Type,
            ContentType = "application/cloudevents+json; charset=utf-8",
            ApplicationProperties = { ["source"] = regionEvent.Source },
        };

        return sender.SendMessageAsync(message, cancellation);
    }

    public ValueTask DisposeAsync() => client.DisposeAsync();
}
