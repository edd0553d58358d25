using Windcast.Core.Regions;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Storage.History;

/// <summary>Estimates the memory that a training needs from its weather runs, which everything else grows with.</summary>
internal static class TrainingMemory
{
    /// <summary>What .NET adds to a height's values for its objects and arrays.</summary>
    private const int LevelOverheadBytes = 120;

    /// <summary>A reference has features and out-of-fold forecasts for every hour of every run.</summary>
    private const int ReferenceFactor = 6;

    /// <summary>Another farm has only its measurements beside its runs.</summary>
    private const int OtherFarmFactor = 2;

    /// <summary>The rest of the heap is left to the learners, and to the forecasts and requests that go on meanwhile.</summary>
    private const double ShareOfHeap = 0.7;

    public static long AvailableBytes => (long)(ShareOfHeap * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public static long Estimate(IEnumerable<WeatherProvider> providers, ModelInputs inputs)
    {
        var references = inputs.References.ToHashSet(Farm.IdComparer);

        return providers.SelectMany(provider => provider.Runs)
            .Sum(farm => CountBytes(farm.Value) * (references.Contains(farm.Key) ? ReferenceFactor : OtherFarmFactor));
    }

    private static long CountBytes(WindRun[] runs) =>
        runs.SelectMany(run => run.Levels).Sum(level => LevelOverheadBytes + (2L * sizeof(float) * level.Speed.Length));
}
