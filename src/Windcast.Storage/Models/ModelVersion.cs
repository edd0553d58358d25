using Windcast.Core.Evaluation;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Storage.Models;

internal enum TrainingReason
{
    /// <summary>The region had no model.</summary>
    First,

    /// <summary>The user chose another model, other references or other weather.</summary>
    Choice,

    /// <summary>The champion was trained before the region had enough weather runs.</summary>
    Weather,
    Weekly,
    Request,

    /// <summary>The user withdrew, reinstated or marked as bad something that the champion had learned from.</summary>
    Correction,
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

    public GateResult? Gate { get; init; }

    /// <summary>Why it was rejected, or failed.</summary>
    public string? Note { get; init; }
}
