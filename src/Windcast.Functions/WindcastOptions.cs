using Microsoft.Extensions.Configuration;

namespace Windcast.Functions;

/// <summary>The app's settings. In the environment, each is <c>Windcast__</c> and its name.</summary>
internal sealed class WindcastOptions
{
    public const string Section = "Windcast";

    /// <summary>Separated by commas, so that an old and a new key can both work while clients change over.</summary>
    public string? ReadKeys { get; set; }

    /// <inheritdoc cref="ReadKeys"/>
    public string? WriteKeys { get; set; }

    /// <summary>
    /// A namespace's host name, reached with the app's identity, or a connection string. With none, no bus is used.
    /// </summary>
    public string? ServiceBus { get; set; }

    public string EventTopic { get; set; } = "windcast-events";

    /// <summary>An https address to which every event is posted.</summary>
    public string? WebhookUrl { get; set; }

    /// <summary>Separated by commas. An event is signed with each, so that a secret can be changed without a gap.</summary>
    public string? WebhookSecrets { get; set; }

    /// <summary>How many threads an instance gives to a selection.</summary>
    public int SelectionThreads { get; set; } = Environment.ProcessorCount;

    /// <summary>
    /// Whether a new region is trained and forecast as soon as its files are in, rather than at the next timer.
    /// </summary>
    public bool ForecastOnArrival { get; set; } = true;

    /// <summary>How long forecasts and events are kept.</summary>
    public int ForecastRetentionDays { get; set; } = 400;

    /// <summary>The champion, and the version that a rollback returns to, are always kept.</summary>
    public int ModelRetentionDays { get; set; } = 90;

    public int SelectionRetentionDays { get; set; } = 90;

    /// <summary>Reads the options during registration, when they cannot yet be resolved as a service.</summary>
    public static WindcastOptions In(IConfiguration configuration) =>
        configuration.GetSection(Section).Get<WindcastOptions>() ?? new WindcastOptions();
}
