using MathNet.Numerics.Distributions;
using Windcast.Core.Dependence;

namespace Windcast.Core.Scenarios;

/// <summary>Draws standard normal paths that are correlated over time.</summary>
internal sealed class CorrelatedNoise(int hours, int count, Random random)
{
    private readonly Dictionary<(double, double, double), double[][][]> factors = [];

    /// <summary>By hour, then by scenario. A scenario is equally rough in every draw.</summary>
    public double[][] Draw(TimeCorrelation time)
    {
        var key = (time.LastingShare, time.RangeHours, time.Smoothness);

        if (!factors.TryGetValue(key, out var byClass))
        {
            byClass = [.. Enumerable.Range(0, TimeCorrelation.RoughnessClasses).Select(one => time.Factorise(hours, one))];
            factors[key] = byClass;
        }

        double[][] scores = [.. Enumerable.Range(0, hours).Select(_ => new double[count])];
        var independent = new double[hours];

        for (var scenario = 0; scenario < count; scenario++)
        {
            // The classes are taken in a scattered order from the middle, so that a few scenarios are not all steady ones.
            var rows = byClass[((byClass.Length / 2) + (2 * scenario)) % byClass.Length];
            Normal.Samples(random, independent, 0, 1);

            for (var hour = 0; hour < hours; hour++)
            {
                var (row, score) = (rows[hour], 0.0);

                for (var earlier = 0; earlier < row.Length; earlier++)
                {
                    score += row[earlier] * independent[earlier];
                }

                scores[hour][scenario] = score;
            }
        }

        return scores;
    }
}
