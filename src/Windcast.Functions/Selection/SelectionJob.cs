using Windcast.Storage.Regions;

namespace Windcast.Functions.Selection;

/// <summary>The input of a selection's orchestration and activities. It only identifies data, which stays in storage.</summary>
internal sealed record SelectionJob(RegionId Region, string Id)
{
    public int Step { get; init; }

    /// <summary>Which of the step's batches an activity scores.</summary>
    public int Batch { get; init; }

    /// <summary>Why an activity failed after all its retries.</summary>
    public string? Failure { get; init; }

    public string InstanceId() => $"select-{Region}-{Id}";
}
