using System.Net.Http.Json;
using Azure.Storage.Blobs;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Windcast.Cli.Emulator;
using Windcast.Cli.Hosting;
using Windcast.Functions.Operations;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Deployment;

/// <summary>
/// The app's blob and queue functions behind the WebJobs bindings that the Functions host runs, set up by the real host.json.
/// </summary>
public sealed class WebJobsHost : IAsyncLifetime
{
    private Azurite azurite = null!;
    private IHost host = null!;

    /// <summary>The same storage as the app's, without the trap.</summary>
    internal StorageAccount Storage { get; private set; } = null!;

    internal StorageTrap Trap { get; } = new();

    internal IServiceProvider Services => host.Services;

    public async Task InitializeAsync()
    {
        azurite = await AzuritePool.TakeAsync();
        Storage = StorageAccount.FromConnectionString(azurite.ConnectionString);
        await Storage.CreateMissingAsync(default);

        var hostJson = new ConfigurationBuilder().AddJsonFile(Path.Combine(Repository.Root, "host.json")).Build();
        var settings = hostJson.AsEnumerable().ToDictionary(setting => $"AzureWebJobs:{setting.Key}", setting => setting.Value);
        settings[Connections.StorageSetting] = azurite.ConnectionString;
        settings["AzureWebJobs:extensions:queues:maxPollingInterval"] = "00:00:00.5";
        settings["Windcast:ForecastOnArrival"] = "false";

        host = new HostBuilder()
            .ConfigureWebJobs(jobs => jobs.AddAzureStorageBlobs().AddAzureStorageQueues())
            .ConfigureAppConfiguration(configuration => configuration.AddInMemoryCollection(settings))
            .ConfigureServices((context, services) => services
                .AddSingleton<ITypeLocator, ShimLocator>()
                .AddSingleton(StorageAccount.FromConnectionString(azurite.ConnectionString, Trap.AddTo))
                .AddWindcast(context.Configuration))
            .Build();

        await host.StartAsync();
    }

    public async Task DisposeAsync()
    {
        await host.StopAsync();
        host.Dispose();
        await AzuritePool.ReturnAsync(azurite);
    }

    internal static Task CallAsync(IServiceProvider services, string name, object? input, CancellationToken cancellation) =>
        HostedFunction.All.Single(function => function.Name == name).InvokeAsync(services, input, cancellation);

    /// <summary>Hands the extension's webhook the event that Event Grid would post. The call stays in this process.</summary>
    internal async Task AnnounceAsync(BlobClient blob)
    {
        var webhook = Services.GetServices<IExtensionConfigProvider>()
            .OfType<IAsyncConverter<HttpRequestMessage, HttpResponseMessage>>()
            .Single();
        var created = new
        {
            eventType = "Microsoft.Storage.BlobCreated",
            data = new { url = blob.Uri, blobType = "BlockBlob", eTag = $"{(await blob.GetPropertiesAsync()).Value.ETag}" },
        };
        var function = $"{typeof(WebJobsShims).FullName}.{nameof(WebJobsShims.IngestDrop)}";

        using var request = new HttpRequestMessage(
            HttpMethod.Post, $"http://127.0.0.1/runtime/webhooks/blobs?functionName={function}")
        {
            Headers = { { "aeg-event-type", "Notification" } },
            Content = JsonContent.Create(new[] { created }),
        };
        using var reply = await webhook.ConvertAsync(request, default);
        reply.EnsureSuccessStatusCode();
    }

    private sealed class ShimLocator : ITypeLocator
    {
        public IReadOnlyList<Type> GetTypes() => [typeof(WebJobsShims)];
    }
}
