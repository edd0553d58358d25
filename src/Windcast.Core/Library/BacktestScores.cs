using Windcast.Core.Evaluation;

namespace Windcast.Core;

/// <summary>A model's errors on the total, in percent of capacity, over all origins and horizons of a test period.</summary>
public sealed class BacktestScores
{
    private readonly ModelScores scores;

    internal BacktestScores(BacktestResult result)
    {
        scores = result.Models[0];
        Origins = result.Origins;
        NmaeByHorizon = [.. scores.Horizons.Select(horizon => horizon.Nmae)];
    }

    /// <summary>The model that was tested.</summary>
    public string Model => scores.Model;

    /// <summary>How many forecasts were made: one for each weather run or, with no runs, for each hour.</summary>
    public int Origins { get; }

    /// <summary>The mean absolute error.</summary>
    public double Nmae => scores.Overall.Nmae;

    /// <summary>The root of the mean squared error.</summary>
    public double Nrmse => scores.Overall.Nrmse;

    /// <summary>The mean error; positive where forecasts were too high.</summary>
    public double Bias => scores.Overall.Bias;

    /// <summary>The mean absolute error of assuming that power stays as it is.</summary>
    public double PersistenceNmae => scores.Overall.PersistenceNmae;

    /// <summary>Index 0 is one hour ahead.</summary>
    public IReadOnlyList<double> NmaeByHorizon { get; }
}
