using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Configuration;
using Windcast.Functions.Operations;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Events;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Events;

public sealed class EventBusTests
{
    [Fact]
    public async Task SendAsync_FalseSuccessAfterAStartOrAFailure_StillDelivers_AndOtherwiseSendsOnce()
    {
        using var server = new LoopbackBus { MisleadsOnce = true };
        var client = Connections.Bus(server.ConnectionString, new ConfigurationBuilder().Build());
        await using var bus = new EventBus(client, new WindcastOptions().EventTopic);
        var events = Enumerable.Range(0, 3)
            .Select(number => RegionEvent.Create(RegionId.Parse("north"), RegionEvent.Drift, $"{number}", default, number))
            .ToArray();

        await bus.SendAsync(events[0], default);
        await bus.SendAsync(events[1], default);

        server.Outage = true;
        await Assert.ThrowsAsync<ServiceBusException>(() => bus.SendAsync(events[2], default));

        server.Outage = false;
        server.MisleadsOnce = true;
        await bus.SendAsync(events[2], default);

        Assert.Equal(events.Select(one => one.Id), server.Received.Select(message => message.Id));
    }
}
