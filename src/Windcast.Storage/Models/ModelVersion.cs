using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Storage.Models;

internal enum TrainingReason
{
    /// <summary>The region had no model.</summary>
    First,

    /// <summary>The user chose another model, other references, other weather or another horizon.</summary>
    Choice,

    /// <summary>The champion was trained before the region had enough weather runs.</summary>
    Weather,
    Weekly,
    Request,

    /// <summary>The user withdrew, reinstated or marked as bad something that the champion had learned from.</summary>
    Correction,

    /// <summary>A weather provider or a rival has gained enough history to learn from, or is no longer to be used.</summary>
    Inputs,
}

internal enum VersionStatus
{
    Training,
    Promoted,
    Rejected,
    Failed,
}

/// <summary>One training of a region's model. Its weights never change.</summary>
/// <param name="Choice">The region's choice of model and references when it was started.</param>
/// <param name="TrainedTo">It learns from what was known at this hour.</param>
internal sealed record ModelVersion(
    string Version,
    TrainingReason Reason,
    string Model,
    IReadOnlyList<string> References,
    string Choice,
    DateTimeOffset CreatedAt,
    Hour TrainedTo)
{
    public VersionStatus Status { get; init; }

    /// <summary>Whose weather runs it sees.</summary>
    public WeatherScope Weather { get; init; }

    /// <summary>Whether the region had enough weather runs to learn from when it was started.</summary>
    public bool HadWeather { get; init; }

    public int HorizonHours { get; init; } = Forecast.DefaultHorizon;

    /// <summary>The named providers and the rivals that had enough history to learn from when it was started.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public GateResult? Gate { get; init; }

    /// <summary>Why it was rejected, or failed.</summary>
    public string? Note { get; init; }
}
