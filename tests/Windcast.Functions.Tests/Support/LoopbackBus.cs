using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace Windcast.Functions.Tests.Support;

internal sealed record BusMessage(string Id, string Subject, string ContentType, string Source, string Body);

/// <summary>Enough of Service Bus, on loopback, for the real client to send to one topic. It detects no duplicates.</summary>
internal sealed class LoopbackBus : IDisposable
{
    /// <summary>The Standard tier's limit.</summary>
    private const int MaxMessageBytes = 256 * 1024;

    private readonly ConcurrentQueue<BusMessage> received = [];
    private readonly ContainerHost host;
    private volatile bool outage;

    public LoopbackBus(string? topic = null)
    {
        var port = FreePort();
        ConnectionString =
            $"Endpoint=sb://127.0.0.1:{port};SharedAccessKeyName=test;SharedAccessKey={Key};UseDevelopmentEmulator=true";

        host = new ContainerHost(new Address($"amqp://127.0.0.1:{port}"));
        host.Listeners[0].SASL.EnableMechanism("MSSBCBS", Amqp.Sasl.SaslProfile.Anonymous);
        host.RegisterRequestProcessor("$cbs", new AnyToken());
        host.RegisterLinkProcessor(new Topic(this, topic ?? new WindcastOptions().EventTopic));
        host.Open();
    }

    /// <summary>The secret in the connection string.</summary>
    public string Key { get; } = Guid.NewGuid().ToString("N");

    public string ConnectionString { get; }

    /// <summary>In order of arrival, repeats included.</summary>
    public IReadOnlyCollection<BusMessage> Received => received;

    /// <summary>
    /// While true, links are refused, and closed at their next message. Rejecting the message itself would make tests flaky,
    /// since the client can mistake that for a success. <see cref="MisleadsOnce"/> does so on purpose.
    /// </summary>
    public bool Outage
    {
        get => outage;
        set => outage = value;
    }

    /// <summary>The next message is lost but acknowledged, which is how the client sometimes reports a rejection.</summary>
    public bool MisleadsOnce { get; set; }

    public void Dispose() => host.Close();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private sealed class AnyToken : IRequestProcessor
    {
        public int Credit => 100;

        public void Process(RequestContext requestContext) => requestContext.Complete(new Message
        {
            Properties = new Properties { CorrelationId = requestContext.Message.Properties.MessageId },
            ApplicationProperties = new ApplicationProperties { ["status-code"] = 200 },
        });
    }

    private sealed class Topic(LoopbackBus bus, string name) : LinkEndpoint, ILinkProcessor
    {
        /// <summary>The client does not retry this condition, so a test does not sit through its back-off.</summary>
        private static Error Down => new(new Symbol("com.microsoft:entity-disabled")) { Description = "The bus is down." };

        public void Process(AttachContext attachContext)
        {
            if (bus.Outage)
            {
                attachContext.Complete(Down);
                return;
            }

            if (attachContext.Attach.Target is not Target { Address: { } address } || address.Split('/')[^1] != name)
            {
                attachContext.Complete(new Error(ErrorCode.NotFound) { Description = $"The only topic is {name}." });
                return;
            }

            attachContext.Attach.MaxMessageSize = MaxMessageBytes;
            attachContext.Complete(this, 100);
        }

        public override void OnMessage(MessageContext messageContext)
        {
            if (bus.MisleadsOnce)
            {
                bus.MisleadsOnce = false;
                messageContext.Complete();
                return;
            }

            if (bus.Outage)
            {
                messageContext.Link.Close(TimeSpan.Zero, Down);
                return;
            }

            var message = messageContext.Message;
            bus.received.Enqueue(new BusMessage(
                message.Properties.MessageId,
                message.Properties.Subject,
                message.Properties.ContentType,
                (string)message.ApplicationProperties["source"],
                Encoding.UTF8.GetString((byte[])message.Body)));
            messageContext.Complete();
        }

        public override void OnFlow(FlowContext flowContext)
        {
        }

        public override void OnDisposition(DispositionContext dispositionContext)
        {
        }
    }
}
