using Azure.Core;
using Azure.Identity;
using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Configuration;
using Windcast.Storage.Accounts;
using Windcast.Storage.Events;

namespace Windcast.Functions.Operations;

/// <summary>Clients made from the settings that the Functions host itself connects with.</summary>
internal static class Connections
{
    public const string StorageSetting = "AzureWebJobsStorage";

    public static StorageAccount Storage(IConfiguration configuration)
    {
        if (configuration[StorageSetting] is { Length: > 0 } connectionString)
        {
            return StorageAccount.FromConnectionString(connectionString);
        }

        return configuration[$"{StorageSetting}:accountName"] is { Length: > 0 } name
            ? StorageAccount.FromName(name, Credential(configuration))
            : throw new InvalidOperationException(
                $"Set {StorageSetting} to a connection string, or {StorageSetting}__accountName.");
    }

    /// <param name="bus">A connection string, or a namespace's host name.</param>
    public static ServiceBusClient Bus(string bus, IConfiguration configuration) => bus.Contains('=')
        ? new ServiceBusClient(bus, EventBus.ClientOptions())
        : new ServiceBusClient(bus, Credential(configuration), EventBus.ClientOptions());

    private static TokenCredential Credential(IConfiguration configuration) =>
        configuration[$"{StorageSetting}:clientId"] is { Length: > 0 } clientId
            ? new ManagedIdentityCredential(ManagedIdentityId.FromUserAssignedClientId(clientId))
            : new DefaultAzureCredential();
}
