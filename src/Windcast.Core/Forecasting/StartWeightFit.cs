using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;

namespace Windcast.Core.Forecasting;

/// <summary>
/// Measures how much a model's first hour gains from being moved towards the readings that it has already seen.
/// </summary>
internal static class StartWeightFit
{
    private const int MaxOrigins = 400;

    /// <summary>A smaller weight is within the noise of the fit, and is taken as none.</summary>
    private const double MinWeight = 0.2;

    /// <summary>By least squares, from 0 to 1. With no outcomes to go by, it is the weight that the stages have.</summary>
    /// <param name="outputs">Out of sample.</param>
    public static double Fit(Stages stages, IReadOnlyList<ModelOutput> outputs, CancellationToken cancellation)
    {
        if (stages.Fleet is null)
        {
            return 0;
        }

        (double Shift, double Error) Try(ModelOutput output)
        {
            var then = stages.Rewind(output.Origin);
            double FirstHour(double weight) => (then with { StartWeight = weight }).Potential(output).Shares.Total[0];
            var unmoved = FirstHour(0);

            return (FirstHour(1) - unmoved, stages.View.Share(SeriesId.Total, output.Origin + 1) - unmoved);
        }

        var step = (outputs.Count / MaxOrigins) + 1;
        var trials = InParallel.Map(outputs.Where((_, index) => index % step == 0), Try, cancellation)
            .Where(trial => double.IsFinite(trial.Shift + trial.Error))
            .ToList();
        var squares = trials.Sum(trial => trial.Shift * trial.Shift);

        if (trials.Count < TrainingTask.MinExamples || squares < 1e-9)
        {
            return stages.StartWeight;
        }

        var weight = trials.Sum(trial => trial.Shift * trial.Error) / squares;
        return weight < MinWeight ? 0 : Math.Min(1, weight);
    }
}
