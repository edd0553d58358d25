using MathNet.Numerics.Statistics;

namespace Windcast.Core.Models.Networks;

/// <summary>Gives each input a mean of 0 and a deviation of 1.</summary>
internal sealed record Standardiser(double[] Means, double[] Deviations)
{
    /// <summary>Inputs are clamped to this many standard deviations, because a network has seen nothing further out.</summary>
    private const double MaxDeviations = 6;

    /// <param name="rows">At least one.</param>
    public static Standardiser Fit(IReadOnlyList<double[]> rows)
    {
        var columns = rows[0].Select((_, column) => rows.Select(row => row[column])).ToList();

        return new Standardiser(
            [.. columns.Select(column => column.Mean())],
            [.. columns.Select(column => column.PopulationStandardDeviation()).Select(sigma => sigma > 1e-6 ? sigma : 1)]);
    }

    public double[] Apply(double[] inputs)
    {
        var scaled = new double[inputs.Length];

        for (var index = 0; index < inputs.Length; index++)
        {
            scaled[index] = Math.Clamp((inputs[index] - Means[index]) / Deviations[index], -MaxDeviations, MaxDeviations);
        }

        return scaled;
    }
}
