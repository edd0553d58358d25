using System.Text.RegularExpressions;
using Azure;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using DurableTask.AzureStorage;
using Windcast.Storage.Accounts;

namespace Windcast.Cli.Hosting;

/// <summary>
/// Opens the storage that a user names: a connection string, or an Azure account reached with the user's own sign-in.
/// </summary>
internal static partial class StorageLocation
{
    /// <param name="configure">Applied to the options of each client that is made from a connection string.</param>
    public static StorageAccount Open(string storage, Action<ClientOptions>? configure = null) => IsAccountName(storage)
        ? StorageAccount.FromName(storage, new DefaultAzureCredential())
        : StorageAccount.FromConnectionString(storage, configure);

    /// <inheritdoc cref="Open"/>
    public static StorageAccountClientProvider OpenForOrchestrations(string storage, Action<ClientOptions>? configure)
    {
        if (IsAccountName(storage))
        {
            return new(storage, new DefaultAzureCredential());
        }

        var (blobs, queues, tables) = (new BlobClientOptions(), new QueueClientOptions(), new TableClientOptions());
        Array.ForEach<ClientOptions>([blobs, queues, tables], options => configure?.Invoke(options));

        return new(
            StorageServiceClientProvider.ForBlob(storage, blobs),
            StorageServiceClientProvider.ForQueue(storage, queues),
            StorageServiceClientProvider.ForTable(storage, tables));
    }

    /// <exception cref="IOException">
    /// The storage refused or did not answer. The message is one line, with no key in it.
    /// </exception>
    public static async Task UseAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception exception) when (exception is RequestFailedException or AuthenticationFailedException
            or AggregateException { InnerException: RequestFailedException })
        {
            throw new IOException($"The storage cannot be used: {exception.GetBaseException().Message.Split('\n')[0].Trim()}");
        }
    }

    private static bool IsAccountName(string storage) => AccountName().IsMatch(storage);

    [GeneratedRegex(@"\A[a-z0-9]{3,24}\z")]
    private static partial Regex AccountName();
}
