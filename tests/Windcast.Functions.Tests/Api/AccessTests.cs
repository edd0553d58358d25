using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Windcast.Cli.Hosting;
using Windcast.Core;
using Windcast.Functions.Api;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Api;

[Collection(nameof(KeyedService))]
public sealed class AccessTests(KeyedService service)
{
    private static IEnumerable<ApiRoute> Guarded => ApiRoute.All.Where(route => route.Path != "/api/health");

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("wrong")]
    [InlineData("READER-4F1C")]
    [InlineData($"{KeyedService.ReadKey}, {KeyedService.NextReadKey}")]
    public async Task EveryRoute_NoKeyOrWrongKey_IsRefusedBeforeAnythingIsLookedUp(string? key)
    {
        foreach (var request in Guarded.SelectMany(route => new[] { route.RequestIn("full"), route.RequestIn("absent") }))
        {
            var reply = await service.Client(key).SendAsync(request);

            reply.AssertProblem(401, AccessKeys.Header);
            Assert.Equal("Bearer", reply.Headers["WWW-Authenticate"]);
        }

        Assert.Equal("""{"status":"up"}""", (await service.Client(key).SendAsync("GET health")).Text);
    }

    [Theory]
    [InlineData(KeyedService.ReadKey, false)]
    [InlineData(KeyedService.NextReadKey, false)]
    [InlineData(KeyedService.WriteKey, true)]
    [InlineData(KeyedService.NextWriteKey, true)]
    public async Task EveryRoute_OldOrNewKey_AllowsWhatItsKindDoes(string key, bool mayWrite)
    {
        foreach (var route in ApiRoute.All)
        {
            var reply = await service.Client(key).SendAsync(route.RequestIn("absent"));
            Assert.Contains(reply.Status, route.Method == "get" || mayWrite ? new[] { 200, 400, 404 } : [403]);
        }
    }

    [Fact]
    public async Task Key_AsBearerTokenOrInTheQuery_CountsOnlyInTheHeader()
    {
        var client = service.Client(null);

        Assert.Equal(
            200, (await client.SendAsync("GET regions", null, ("Authorization", $"bearer {KeyedService.ReadKey}"))).Status);
        Assert.Equal(401, (await client.SendAsync($"GET regions?{AccessKeys.Header}={KeyedService.ReadKey}")).Status);
    }

    /// <summary>
    /// The functions are called with the app's own registration, since the local host is open when it has no keys.
    /// </summary>
    [Theory]
    [InlineData(null)]
    [InlineData(" , ")]
    [InlineData("@Microsoft.KeyVault(SecretUri=unresolved)")]
    public async Task EveryRoute_DeployedWithNoUsableKeys_IsRefusedExceptHealth(string? setting)
    {
        await using var deployed =
            DirectCalls.AsDeployed(service, new() { ["Windcast:ReadKeys"] = setting, ["Windcast:WriteKeys"] = setting });

        foreach (var route in ApiRoute.All)
        {
            var request = new DefaultHttpContext().Request;
            request.Headers[AccessKeys.Header] = setting;

            var status =
                ((await DirectCalls.CallAsync(deployed, route, request, "full")) as IStatusCodeHttpResult)?.StatusCode ?? 200;
            Assert.Equal((route.Path, Guarded.Contains(route) ? 401 : 200), (route.Path, status));
        }
    }

    /// <summary>The port is out of range, so that nothing could listen even if the refusal were lost.</summary>
    [Theory]
    [InlineData("0.0.0.0")]
    [InlineData("::")]
    public async Task StartAsync_BeyondLoopbackWithoutKeys_IsRefused(string address)
    {
        var options =
            service.Options with { Address = IPAddress.Parse(address), Port = -1, Settings = new Dictionary<string, string?>() };

        var refusal = await Assert.ThrowsAsync<UsageException>(() => LocalHost.StartAsync(options, CancellationToken.None));
        Assert.Contains("needs keys", refusal.Message);
    }

    [Fact]
    public async Task Log_RefusalsAndFailures_HoldNoSecret()
    {
        using var bus = new LoopbackBus { Outage = true };
        var failing = new FailingService(bus);
        await failing.InitializeAsync();

        try
        {
            var replies = await failing.ProvokeAsync();
            var accountKey = failing.Options.Storage.Split(';')
                .Single(part => part.StartsWith("AccountKey=", StringComparison.Ordinal))[11..];

            foreach (var secret in new[] { KeyedService.WriteKey, FailingService.WrongKey, bus.Key, accountKey })
            {
                Assert.DoesNotContain(failing.Log.Concat(replies), line => line.Contains(secret));
            }
        }
        finally
        {
            await failing.DisposeAsync();
        }
    }

    private sealed class FailingService : TestService
    {
        public const string WrongKey = "mistyped-51aa";

        public FailingService(LoopbackBus bus)
        {
            Settings[nameof(WindcastOptions.WriteKeys)] = KeyedService.WriteKey;
            Settings[nameof(WindcastOptions.ServiceBus)] = bus.ConnectionString;
        }

        /// <summary>
        /// A refused file, a failed send, a wrong key and a failure of storage. Returns what the caller was told.
        /// </summary>
        public async Task<string[]> ProvokeAsync()
        {
            using var region = Region("noisy");
            region.Http.DefaultRequestHeaders.Add(AccessKeys.Header, KeyedService.WriteKey);
            await region.DropAsync("farms.csv", "farm\n");

            await Get<ILogger<TimerTriggers>>()
                .SucceedsAsync("SendEvents", () => Host.Timers.FireAsync("SendEvents", default), default);
            await Get<StorageAccount>().Tables.DeleteTableAsync(StorageNames.EventTable);

            var refused = await new ApiClient(Host.Address, WrongKey).SendAsync("GET regions");
            var failed = await new ApiClient(Host.Address, KeyedService.WriteKey)
                .SendAsync($"GET regions/noisy/events?key={KeyedService.WriteKey}");

            failed.AssertProblem(503, "Try again");
            Assert.All(
                ["File refused", "SendEvents failed", "Request failed"],
                text => Assert.Contains(Log, line => line.Contains(text)));
            return [refused.Text, failed.Text];
        }
    }
}
