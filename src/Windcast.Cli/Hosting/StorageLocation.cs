using System.Text.RegularExpressions;
using Azure;
using Azure.Identity;
using DurableTask.AzureStorage;
using Windcast.Storage.Accounts;

namespace Windcast.Cli.Hosting;

/// <summary>Storage as users name it: a connection string, or an account in Azure that their own sign-in reaches.</summary>
internal static partial class StorageLocation
{
    public static StorageAccount Open(string storage) =>
        IsAccountName(storage)
            ? StorageAccount.FromName(storage, new DefaultAzureCredential())
            : StorageAccount.FromConnectionString(storage);

    public static StorageAccountClientProvider OpenForOrchestrations(string storage) =>
        IsAccountName(storage) ? new(storage, new DefaultAzureCredential()) : new(storage);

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
