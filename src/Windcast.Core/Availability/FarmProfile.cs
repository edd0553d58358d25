using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;

namespace Windcast.Core.Availability;

/// <summary>Another farm whose deviations from its baseline resemble this one's.</summary>
/// <param name="Weight">The weights of a farm's neighbours add up to 1.</param>
internal sealed record Neighbour(string FarmId, double Weight);

/// <summary>The step models for one baseline.</summary>
/// <param name="WithNeighbours">Null for a farm that has none.</param>
internal sealed record StepModels(StepModel Alone, StepModel? WithNeighbours = null)
{
    public StepPrediction Predict(double baseline, double baselineBefore, NeighbourDeviation neighbours)
    {
        var alone = Alone.Predict(baseline, baselineBefore, default);

        return WithNeighbours is null || neighbours.Weight == 0
            ? alone
            : StepPrediction.Lerp(
                alone, WithNeighbours.Predict(baseline, baselineBefore, neighbours), Math.Sqrt(neighbours.Weight));
    }
}

/// <summary>How one farm behaves while it is running, which is what its readings are judged against.</summary>
/// <param name="MeasuredCurve">From the wind measured at the farm; null if it measures none.</param>
/// <param name="ForecastCurve">From the forecast wind at hub height.</param>
/// <param name="Steps">By <see cref="Baseline"/>.</param>
/// <param name="RepeatRate">The share of its readings at part load that equal the one before.</param>
internal sealed record FarmProfile(
    string FarmId,
    double MeanShare,
    PowerCurve? MeasuredCurve,
    PowerCurve ForecastCurve,
    Neighbour[] Neighbours,
    StepModels[] Steps,
    double RepeatRate)
{
    private static readonly PowerCurve GenericCurve =
        new(LowestSpeed: 0, BinWidth: 1, [.. Enumerable.Range(0, 31).Select(speed => 0.85 * TurbineCurve.Share(speed))]);

    /// <summary>False for an assumed profile.</summary>
    public bool IsLearned { get; init; }

    /// <summary>For a farm with too little history.</summary>
    public static FarmProfile Assumed(string farmId) =>
        new(farmId, 0.3, null, GenericCurve, [], [.. Enum.GetValues<Baseline>().Select(_ => new StepModels(StepModel.Assumed))],
            1);
}
