using System.Net;
using Azure.Core;
using Microsoft.Extensions.Logging;

namespace Windcast.Cli.Hosting;

/// <param name="Storage">A connection string, or the name of an account in Azure.</param>
internal sealed record LocalHostOptions(string Storage)
{
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 picks a free port.</summary>
    public int Port { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>App settings, such as <c>Windcast:ReadKeys</c>. They override those in the environment.</summary>
    public IReadOnlyDictionary<string, string?> Settings { get; init; } = new Dictionary<string, string?>();

    /// <summary>Takes the app's log, a line at a time.</summary>
    public Action<string> Log { get; init; } = _ => { };

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    /// <summary>
    /// The longest interval between polls of an idle queue or drop folder. Frequent polling takes CPU from the work.
    /// </summary>
    public TimeSpan MaxPollInterval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long work stays assigned to an instance that has stopped responding, before another takes it.</summary>
    public TimeSpan Lease { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Applied to the options of every storage client, the Durable Task engine's included.</summary>
    public Action<ClientOptions>? ConfigureStorage { get; init; }
}
