using System.Collections.Concurrent;
using Windcast.Cli.Emulator;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Support;

/// <summary>
/// Lends each test an empty Azurite. Starting one takes seconds of CPU, and emptying one next to none. They stop by themselves
/// when this process ends.
/// </summary>
internal static class AzuritePool
{
    private static readonly ConcurrentStack<Azurite> Idle = new();

    public static async Task<Azurite> TakeAsync() =>
        Idle.TryPop(out var azurite) ? azurite : await Azurite.StartAsync(null, _ => { }, default);

    /// <summary>Every host on it must have stopped.</summary>
    public static async Task ReturnAsync(Azurite azurite)
    {
        var account = StorageAccount.FromConnectionString(azurite.ConnectionString);

        await foreach (var queue in account.Queues.GetQueuesAsync())
        {
            await account.Queues.DeleteQueueAsync(queue.Name);
        }

        await foreach (var table in account.Tables.QueryAsync())
        {
            await account.Tables.DeleteTableAsync(table.Name);
        }

        await foreach (var container in account.Blobs.GetBlobContainersAsync())
        {
            await account.Blobs.DeleteBlobContainerAsync(container.Name);
        }

        Idle.Push(azurite);
    }
}
