using Windcast.Storage.Regions;

namespace Windcast.Functions.Training;

/// <summary>What a training's orchestration and activities are given. Everything else is in storage.</summary>
internal sealed record TrainingJob(RegionId Region, string Version)
{
    /// <summary>Why an activity failed after all its retries.</summary>
    public string? Failure { get; init; }

    public string InstanceId() => $"train-{Region}-{Version}";
}
