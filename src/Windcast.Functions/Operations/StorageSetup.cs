using Microsoft.Extensions.Hosting;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Operations;

/// <summary>Creates missing containers, tables and queues before any function runs.</summary>
internal sealed class StorageSetup(StorageAccount account) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) => account.CreateMissingAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
