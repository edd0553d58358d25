using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Windcast.Functions.Tests.Support;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Api;

/// <summary>Calls a route's function with no web server between.</summary>
internal static class DirectCalls
{
    /// <summary>The app's own registration, on a test's storage.</summary>
    public static ServiceProvider AsDeployed(TestService service, Dictionary<string, string?> settings) =>
        new ServiceCollection()
            .AddLogging()
            .AddSingleton(service.Get<StorageAccount>())
            .AddSingleton(service.Get<DurableTaskClient>())
            .AddWindcast(new ConfigurationBuilder().AddInMemoryCollection(settings).Build())
            .BuildServiceProvider();

    public static Task<object?> CallAsync(IServiceProvider services, ApiRoute route, HttpRequest request, string region) =>
        route.Function.InvokeAsync(services, request, CancellationToken.None, name => name == "region" ? region : "none");
}
