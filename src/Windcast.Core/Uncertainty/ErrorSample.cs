using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>The features of a forecast hour from which the size of its error is predicted.</summary>
/// <param name="Level">The forecast, as an angle on the <see cref="ArcsineTransform"/> scale.</param>
/// <param name="Ramp">How far the forecast of the hours around differs from it: an error of timing costs more on a ramp.</param>
/// <param name="ErrorScale">The model's own prediction of that size, in any unit; 0 if it makes none.</param>
/// <param name="Disagreement">Between the providers and rivals that the model blends; 0 if it blends none.</param>
/// <param name="RunAge">As in <see cref="ModelOutput"/>.</param>
internal readonly record struct Situation(
    int Ahead, double Level, double Ramp, double ErrorScale, double Disagreement = 0, int RunAge = 0)
{
    private const int RampHours = 3;

    /// <summary>One for each hour ahead; its level is NaN where the hour is not covered.</summary>
    public static Situation[] FromOutput(SeriesOutput output)
    {
        var levels = Array.ConvertAll(output.Shares, ArcsineTransform.ToAngle);
        var situations = new Situation[levels.Length];

        for (var index = 0; index < levels.Length; index++)
        {
            situations[index] = new Situation(
                index + 1, levels[index], RampAt(levels, index), output.ErrorScales?[index] ?? 0,
                output.Disagreements?[index] ?? 0, output.RunAge);
        }

        return situations;
    }

    private static double RampAt(double[] levels, int index)
    {
        var (sum, count) = (0.0, 0);

        for (var other = Math.Max(0, index - RampHours); other <= Math.Min(levels.Length - 1, index + RampHours); other++)
        {
            if (!double.IsNaN(levels[other]))
            {
                sum += Math.Abs(levels[other] - levels[index]);
                count++;
            }
        }

        return sum / count;
    }
}

/// <summary>One forecast hour whose outcome is known.</summary>
/// <param name="Error">The outcome less the forecast, as angles.</param>
internal readonly record struct ErrorSample(Hour Time, Situation Situation, double Error)
{
    public Hour Origin => Time - Situation.Ahead;

    public static IEnumerable<ErrorSample> FromOutput(SeriesOutput output, Func<Hour, double> outcomeAt)
    {
        foreach (var situation in Situation.FromOutput(output))
        {
            var time = output.Origin + situation.Ahead;

            if (ArcsineTransform.ToAngle(outcomeAt(time)) - situation.Level is var error and not double.NaN)
            {
                yield return new ErrorSample(time, situation, error);
            }
        }
    }
}
