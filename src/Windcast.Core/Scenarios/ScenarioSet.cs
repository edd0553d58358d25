using MathNet.Numerics.Statistics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Scenarios;

/// <param name="PowerMw">By scenario, then by hour. Index 0 is one hour ahead.</param>
internal sealed record SeriesScenarios(SeriesId Series, double[][] PowerMw)
{
    /// <summary>Quantiles of a figure that depends on a whole path, such as a day's energy.</summary>
    public double[] ComputeQuantiles(Func<double[], double> figure, IEnumerable<double> levels)
    {
        double[] sorted = [.. PowerMw.Select(figure).Order()];
        return [.. levels.Select(level => SortedArrayStatistics.QuantileCustom(sorted, level, QuantileDefinition.R6))];
    }
}

/// <summary>Equally likely paths of one forecast. The paths with the same index in each series belong together.</summary>
/// <param name="Series">In the forecast's order.</param>
internal sealed record ScenarioSet(Hour Origin, IReadOnlyList<SeriesScenarios> Series)
{
    public SeriesScenarios Total => Series[0];
}
