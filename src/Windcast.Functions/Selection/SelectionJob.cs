using Windcast.Storage.Regions;

namespace Windcast.Functions.Selection;

/// <summary>The input of a selection's orchestration and activities. It only identifies data, which stays in storage.</summary>
internal sealed record SelectionJob(RegionId Region, string Id)
{
    /// <summary>False where release 1.0 started the orchestration, which must replay without those activities.</summary>
    public bool SharesPreparation { get; init; }

    public int Step { get; init; }

    /// <summary>Which batch, part of the weather or group of farms an activity works on.</summary>
    public int Batch { get; init; }

    /// <summary>Why an activity failed after all its retries.</summary>
    public string? Failure { get; init; }

    public string InstanceId() => $"select-{Region}-{Id}";
}
