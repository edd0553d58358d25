using Windcast.Storage.Regions;

namespace Windcast.Functions.Selection;

/// <summary>What a selection's orchestration and activities are given: references, and never data.</summary>
internal sealed record SelectionJob(RegionId Region, string Id)
{
    public int Step { get; init; }

    /// <summary>Which of the step's batches an activity scores.</summary>
    public int Batch { get; init; }

    /// <summary>Why an activity failed for good.</summary>
    public string? Failure { get; init; }

    public string InstanceId() => $"select-{Region}-{Id}";
}
