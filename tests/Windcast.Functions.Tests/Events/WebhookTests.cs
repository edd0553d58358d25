using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Azure.Messaging.ServiceBus;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Windcast.Core;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Tests.Events;

/// <summary>A service with a bus and a webhook, both on loopback.</summary>
public sealed class WebhookTests(WebhookTests.ServiceWithWebhook service) : IClassFixture<WebhookTests.ServiceWithWebhook>
{
    private const string TextSecret = "a secret of more than 24 bytes";

    private static readonly byte[] BinarySecret = [.. Enumerable.Range(200, 32).Select(value => (byte)value)];

    [Fact]
    public async Task SendEvents_RefusedFile_PostsTheListedEventSignedWithEachSecret()
    {
        using var region = service.Region("signed");
        await region.DropAsync("farms.csv", "farm,capacity_mw\nnörd,plenty\n");

        await SendAsync();

        var post = Assert.Single(TakenFrom("signed"));
        var listed = (await region.GetAsync<Page<JsonElement>>("events")).Items.Single();
        var signed = Encoding.UTF8.GetBytes($"{listed.GetProperty("id")}.{post.Headers["webhook-timestamp"]}.{post.Body}");
        string Sign(byte[] key) => "v1," + Convert.ToBase64String(HMACSHA256.HashData(key, signed));

        Assert.True(JsonElement.DeepEquals(listed, JsonSerializer.Deserialize<JsonElement>(post.Body)));
        Assert.StartsWith("application/cloudevents+json", post.Headers["Content-Type"]);
        Assert.Equal(listed.GetProperty("id").GetString(), post.Headers["webhook-id"]);
        Assert.Equal(
            [Sign(Encoding.UTF8.GetBytes(TextSecret)), Sign(BinarySecret)], post.Headers["webhook-signature"].Split(' '));
        Assert.Contains(service.Bus.Received, message => message.Body == post.Body);
    }

    [Theory]
    [InlineData(503)]
    [InlineData(401)]
    [InlineData(307)]
    public async Task SendEvents_WebhookFails_TheBusGoesOn_AndTheWebhookCatchesUpOnce(int status)
    {
        var region = $"down{status}";
        service.Answer = _ => status;
        await RaiseAsync(region, count: 12);

        await Assert.ThrowsAsync<HttpRequestException>(SendAsync);
        Assert.Equal(
            12, service.Bus.Received.Where(one => one.Source == $"/api/regions/{region}").DistinctBy(one => one.Id).Count());

        service.Answer = _ => 204;
        await SendAsync();
        await SendAsync();

        Assert.Equal(12, TakenFrom(region).DistinctBy(post => post.Body).Count());
        Assert.All(service.Posts, post => Assert.Equal("/hook", post.Path));
    }

    [Fact]
    public async Task SendEvents_BusDown_StillPostsEachEventOnce()
    {
        service.Bus.Outage = true;
        await RaiseAsync("busless", count: 3);
        await Assert.ThrowsAsync<ServiceBusException>(SendAsync);

        service.Bus.Outage = false;
        await SendAsync();

        Assert.Equal(3, TakenFrom("busless").Count);
    }

    [Fact]
    public async Task SendEvents_RefusedEvents_HoldUpNoOthers_AndAreGivenUpAfterTwoWeeks()
    {
        service.Answer = body => body.Contains("/unwanted", StringComparison.Ordinal) ? 422 : 200;
        await RaiseAsync("unwanted", count: 10);
        await RaiseAsync("wanted", count: 10);

        await Assert.ThrowsAsync<EventRefusedException>(SendAsync);
        await Assert.ThrowsAsync<EventRefusedException>(SendAsync);
        Assert.Equal(10, TakenFrom("wanted").Count);

        service.Clock.Set(service.Clock.GetUtcNow().AddDays(15));
        await SendAsync();
        service.Answer = _ => 200;
        await SendAsync();

        Assert.Empty(TakenFrom("unwanted"));
    }

    [Theory]
    [InlineData("http://receiver.invalid/token-1", TextSecret, "WebhookUrl")]
    [InlineData("https://me:token-1@receiver.invalid/", TextSecret, "WebhookUrl")]
    [InlineData("/token-1", TextSecret, "WebhookUrl")]
    [InlineData("https://receiver.invalid/", null, "WebhookSecrets")]
    [InlineData("https://receiver.invalid/", TextSecret + ",token-1", "WebhookSecrets")]
    [InlineData("https://receiver.invalid/", "whsec_token-1 is long enough, but is not Base64 text", "WebhookSecrets")]
    [InlineData("https://receiver.invalid/", "@Microsoft.KeyVault(VaultName=v;SecretName=token-1)", "WebhookSecrets")]
    public void Parse_BadSetting_IsNamedButNotRepeated(string url, string? secrets, string setting)
    {
        var message = Assert.Throws<UsageException>(() => WebhookSettings.Parse(url, secrets)).Message;

        Assert.Contains(setting, message);
        Assert.DoesNotContain("token-1", message);
    }

    private async Task RaiseAsync(string id, int count)
    {
        var region = RegionId.Parse(id);

        for (var index = 0; index < count; index++)
        {
            var raised = RegionEvent.Create(region, RegionEvent.RunLate, $"runs/{index}", service.Clock.GetUtcNow(), index);
            await service.Get<Outbox>().RaiseAsync(region, raised, CancellationToken.None);
        }
    }

    private Task SendAsync() => service.Host.Timers.FireAsync("SendEvents", CancellationToken.None);

    private List<Post> TakenFrom(string region) =>
        [.. service.Posts.Where(post => post.Status < 300 && post.Body.Contains($"/{region}\"", StringComparison.Ordinal))];

    internal sealed record Post(string Path, Dictionary<string, string> Headers, string Body, int Status);

    public sealed class ServiceWithWebhook : TestService, IDisposable
    {
        private WebApplication receiver = null!;

        internal LoopbackBus Bus { get; } = new();

        internal ConcurrentQueue<Post> Posts { get; } = [];

        /// <summary>From a request's body to the status that it gets.</summary>
        internal Func<string, int> Answer { get; set; } = _ => 200;

        public override async Task InitializeAsync()
        {
            var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
            builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
            receiver = builder.Build();
            receiver.Run(async context =>
            {
                using var reader = new StreamReader(context.Request.Body);
                var body = await reader.ReadToEndAsync();
                var headers = context.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString());

                context.Response.StatusCode = Answer(body);
                context.Response.Headers.Location = "/elsewhere";
                Posts.Enqueue(new Post(context.Request.Path, headers, body, context.Response.StatusCode));
            });
            await receiver.StartAsync();

            Settings[nameof(WindcastOptions.ServiceBus)] = Bus.ConnectionString;
            Settings[nameof(WindcastOptions.WebhookUrl)] = $"{receiver.Urls.First()}/hook";
            Settings[nameof(WindcastOptions.WebhookSecrets)] = $"{TextSecret}, whsec_{Convert.ToBase64String(BinarySecret)}";
            await base.InitializeAsync();
        }

        public override async Task DisposeAsync()
        {
            await base.DisposeAsync();
            await receiver.DisposeAsync();
        }

        public void Dispose() => Bus.Dispose();
    }
}
