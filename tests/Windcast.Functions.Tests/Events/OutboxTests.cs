using System.Text.Json;
using Azure.Messaging.ServiceBus;
using Microsoft.Azure.Functions.Worker;
using NCrontab;
using Windcast.Cli.Hosting;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Regions;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Events;

/// <summary>The real Service Bus client, sending over loopback.</summary>
public sealed class OutboxTests(OutboxTests.ServiceWithBus service) : IClassFixture<OutboxTests.ServiceWithBus>
{
    private static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private Outbox Outbox => service.Get<Outbox>();

    [Fact]
    public async Task SendEvents_RefusedFile_ArrivesAsTheCloudEventThatIsListed()
    {
        using var region = service.Region("refusing");
        var outcome = await region.DropAsync("farms.csv", "farm,capacity_mw\nnorth,plenty\n");

        await SendAsync();

        var message = Assert.Single(ReceivedFrom("refusing"));
        var sent = JsonSerializer.Deserialize<JsonElement>(message.Body);
        Assert.StartsWith("application/cloudevents+json", message.ContentType);
        Assert.Equal("windcast.file.refused", message.Subject);
        Assert.Equal(outcome.Error, sent.GetProperty("data").GetProperty("error").GetString());
        Assert.True(JsonElement.DeepEquals(sent, (await region.GetAsync<Page<JsonElement>>("events")).Items.Single()));

        // The Azure SDK's own reader refuses whatever the specification does.
        var parsed = Azure.Messaging.CloudEvent.Parse(BinaryData.FromString(message.Body))!;
        Assert.Equal((message.Id, "/api/regions/refusing", "files/farms.csv"), (parsed.Id, parsed.Source, parsed.Subject));
        Assert.Equal(("windcast.file.refused", "application/json"), (parsed.Type, parsed.DataContentType));
        Assert.Empty(parsed.ExtensionAttributes);
    }

    [Fact]
    public async Task RaiseAsync_AgainAfterSending_IsSentAndListedOnce()
    {
        await RaiseAsync(Outbox, "twice", Noon);
        await SendAsync();
        var messages = service.Bus.Received.Count;

        await RaiseAsync(Outbox, "twice", Noon);
        await SendAsync();

        Assert.Equal(messages, service.Bus.Received.Count);
        Assert.Equal(Assert.Single(await ListedAsync("twice")), Assert.Single(ReceivedFrom("twice")).Id);
    }

    [Fact]
    public void Create_LongestRegionAndSubject_HasAnIdThatOnlyTheSameEventShares()
    {
        var region = RegionId.Parse(new string('a', 40));
        var subject = new string('s', 1000);
        var id = RegionEvent.Create(region, RegionEvent.RunLate, subject, Noon, 1).Id;

        Assert.InRange(id.Length, 1, 128);
        Assert.Equal(id, RegionEvent.Create(region, RegionEvent.RunLate, subject, Noon.ToOffset(TimeSpan.FromHours(2)), 2).Id);
        Assert.NotEqual(id, RegionEvent.Create(RegionId.Parse("b"), RegionEvent.RunLate, subject, Noon, 1).Id);
        Assert.NotEqual(id, RegionEvent.Create(region, RegionEvent.Drift, subject, Noon, 1).Id);
        Assert.NotEqual(id, RegionEvent.Create(region, RegionEvent.RunLate, "other", Noon, 1).Id);
        Assert.NotEqual(id, RegionEvent.Create(region, RegionEvent.RunLate, subject, Noon.AddHours(1), 1).Id);
    }

    [Fact]
    public async Task SendEvents_Outage_SendsEverythingOnceItIsOver()
    {
        service.Bus.Outage = true;

        for (var hour = 0; hour < 20; hour++)
        {
            await RaiseAsync(Outbox, "outage", Noon.AddHours(hour));
        }

        await Assert.ThrowsAsync<ServiceBusException>(SendAsync);
        var listed = await ListedAsync("outage");
        Assert.Equal(20, listed.Count);
        Assert.Empty(ReceivedFrom("outage"));

        service.Bus.Outage = false;
        await SendAsync();
        var messages = service.Bus.Received.Count;
        await SendAsync();

        Assert.Equal(listed.Order(), ReceivedFrom("outage").Select(message => message.Id).Order());
        Assert.Equal(messages, service.Bus.Received.Count);
    }

    [Fact]
    public async Task SendEvents_StorageFailsAfterTheSend_SendsItAgainWithTheSameId()
    {
        await RaiseAsync(Outbox, "warm", Noon);
        await SendAsync();
        await RaiseAsync(Outbox, "repeat", Noon);

        service.Trap.Fault = request => request.StartsWith("DELETE", StringComparison.Ordinal) ? new IOException() : null;
        await Assert.ThrowsAsync<IOException>(SendAsync);
        service.Trap.Fault = _ => null;
        await SendAsync();

        var id = Assert.Single(await ListedAsync("repeat"));
        Assert.Equal([id, id], service.Bus.Received.Where(one => one.Source == "/api/regions/repeat").Select(one => one.Id));
    }

    [Fact]
    public async Task DeleteBeforeAsync_AnUnsentEvent_IsStillSent()
    {
        await RaiseAsync(Outbox, "expired", Noon);
        await Outbox.DeleteBeforeAsync(RegionId.Parse("expired"), Noon.AddHours(1), CancellationToken.None);
        await SendAsync();

        Assert.Empty(await ListedAsync("expired"));
        Assert.Single(ReceivedFrom("expired"));
    }

    [Fact]
    public void SendEvents_RunsEachMinute()
    {
        var (_, timer) = HostedFunction.With<TimerTriggerAttribute>().Single(one => one.Function.Name == "SendEvents");
        var schedule = CrontabSchedule.Parse(timer.Schedule, new CrontabSchedule.ParseOptions { IncludingSeconds = true });

        Assert.Equal(60, schedule.GetNextOccurrences(Noon.UtcDateTime.AddTicks(-1), Noon.UtcDateTime.AddHours(1)).Count());
    }

    [Fact]
    public void Topic_DropsRepeatsForADay()
    {
        var template = File.ReadAllText(Path.Combine(Repository.Root, "infra/modules/bus.bicep"));

        Assert.Contains("requiresDuplicateDetection: true", template);
        Assert.Contains("duplicateDetectionHistoryTimeWindow: 'P1D'", template);
    }

    [Fact]
    public async Task SendEvents_EventLargerThanAMessage_GoesWithoutItsData_AndIsListedInFull()
    {
        var region = RegionId.Parse("large");
        var large =
            RegionEvent.Create(region, RegionEvent.FileRefused, "files/a", Noon, new { error = new string('x', 300_000) });

        await Outbox.RaiseAsync(region, large, CancellationToken.None);
        await SendAsync();

        Assert.Contains("\"data\":{\"tooLarge\":true}", Assert.Single(ReceivedFrom("large")).Body);

        var listed = await Outbox.PageAsync(region, new PageRequest(1), CancellationToken.None);
        Assert.Equal(300_000, Assert.Single(listed.Items).Data.GetProperty("error").GetString()!.Length);
    }

    [Fact]
    public async Task RaiseAsync_NoBus_ListsTheEventAndKeepsNothingToSend()
    {
        var withoutBus = new Outbox(service.Get<StorageAccount>(), []);

        await RaiseAsync(withoutBus, "unwired", Noon);
        await withoutBus.SendAsync(CancellationToken.None);
        await SendAsync();

        Assert.Single(await ListedAsync("unwired"));
        Assert.Empty(ReceivedFrom("unwired"));
    }

    private static Task RaiseAsync(Outbox outbox, string id, DateTimeOffset time)
    {
        var region = RegionId.Parse(id);
        return outbox.RaiseAsync(
            region, RegionEvent.Create(region, RegionEvent.RunLate, "runs", time, new { time }), CancellationToken.None);
    }

    private Task SendAsync() => service.Host.Timers.FireAsync("SendEvents", CancellationToken.None);

    /// <summary>As a topic that detects duplicates would pass them on.</summary>
    private List<BusMessage> ReceivedFrom(string region) =>
        [.. service.Bus.Received.Where(message => message.Source == $"/api/regions/{region}").DistinctBy(message => message.Id)];

    private async Task<IReadOnlyList<string>> ListedAsync(string region) =>
        (await Outbox.PageAsync(RegionId.Parse(region), new PageRequest(100), CancellationToken.None))
            .Select(listed => listed.Id).Items;

    public sealed class ServiceWithBus : TestService, IDisposable
    {
        public ServiceWithBus() => Settings[nameof(WindcastOptions.ServiceBus)] = Bus.ConnectionString;

        internal LoopbackBus Bus { get; } = new();

        internal StorageTrap Trap { get; } = new();

        internal override LocalHostOptions Options => base.Options with { ConfigureStorage = Trap.AddTo };

        public void Dispose() => Bus.Dispose();
    }
}
