using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Windcast.Core;
using Windcast.Functions;
using Windcast.Functions.Api;
using Windcast.Storage.Ingest;

namespace Windcast.Cli.Hosting;

/// <summary>Runs the deployed function classes, with their own service registration, in place of the Functions host.</summary>
internal sealed class LocalHost : IAsyncDisposable
{
    private readonly WebApplication app;

    private LocalHost(WebApplication app) => this.app = app;

    public Uri Address => new(app.Urls.First());

    public IServiceProvider Services => app.Services;

    /// <summary>The timers, which do not run until they are started.</summary>
    public TimerTriggers Timers => Services.GetRequiredService<TimerTriggers>();

    /// <exception cref="UsageException">It would listen beyond loopback without keys.</exception>
    /// <exception cref="IOException">The port is taken, or the storage does not answer.</exception>
    public static async Task<LocalHost> StartAsync(LocalHostOptions options, CancellationToken cancellation)
    {
        var app = Configure(options).Build();

        try
        {
            app.Use(new SiteGuard(isKeyless: app.Services.GetRequiredService<AccessKeys>() == AccessKeys.Open).InvokeAsync);
            app.MapFunctions();

            await StorageLocation.UseAsync(() => app.StartAsync(cancellation));
            return new LocalHost(app);
        }
        catch
        {
            await new LocalHost(app).DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplicationBuilder Configure(LocalHostOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Configuration.AddEnvironmentVariables().AddInMemoryCollection(options.Settings);

        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(options.Address, options.Port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = DroppedFile.MaxBytes;
        });

        builder.Logging
            .AddProvider(new LineLogger(options.Log, options.Clock))
            .AddFilter(
                (category, level) => level >= options.LogLevel && category!.StartsWith("Windcast.", StringComparison.Ordinal));

        builder.Services
            .AddRouting()
            .AddSingleton(options)
            .AddSingleton(options.Clock)
            .AddSingleton(_ => StorageLocation.Open(options.Storage, options.ConfigureStorage))
            .AddSingleton(KeysFor(options, builder.Configuration))
            .AddSingleton<IHostLifetime, OwnedLifetime>()
            .AddWindcast(builder.Configuration)
            .AddSingleton<TimerTriggers>()
            .AddSingleton<DurableEngine>()
            .AddSingleton<DurableTaskClient, EngineClient>()
            .AddHostedService(provider => provider.GetRequiredService<DurableEngine>())
            .AddHostedService(provider => provider.GetRequiredService<TimerTriggers>())
            .AddHostedService<StorageTriggers>();

        return builder;
    }

    private static AccessKeys KeysFor(LocalHostOptions options, IConfiguration configuration)
    {
        var settings = WindcastOptions.In(configuration);

        if (!string.IsNullOrEmpty(settings.ReadKeys + settings.WriteKeys))
        {
            return AccessKeys.From(settings);
        }

        return IPAddress.IsLoopback(options.Address)
            ? AccessKeys.Open
            : throw new UsageException(
                $"Listening on {options.Address} needs keys. Set Windcast__ReadKeys and Windcast__WriteKeys.");
    }

    /// <summary>Leaves Ctrl+C to the command, which must also stop the emulator.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
