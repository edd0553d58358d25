using MathNet.Numerics.Distributions;

namespace Windcast.Core.Models.ClusterMlp;

/// <summary>One-way analysis of variance, on two or more groups of two or more trials each.</summary>
internal sealed class Anova
{
    private const double Significance = 0.05;

    private readonly IReadOnlyList<double[]> groups;
    private readonly double[] means;
    private readonly int freedomWithin;
    private readonly double varianceWithin;

    public Anova(IReadOnlyList<double[]> groups)
    {
        this.groups = groups;
        means = [.. groups.Select(group => group.Average())];
        freedomWithin = groups.Sum(group => group.Length - 1);
        varianceWithin = groups.Zip(means, (group, mean) => group.Sum(value => Math.Pow(value - mean, 2))).Sum() / freedomWithin;

        var overall = groups.SelectMany(group => group).Average();
        var between = groups.Zip(means, (group, mean) => group.Length * Math.Pow(mean - overall, 2)).Sum() / (groups.Count - 1);
        F = between / Math.Max(varianceWithin, 1e-30);
    }

    public double F { get; }

    /// <summary>The chance of so large an <see cref="F"/> if all groups had one mean.</summary>
    public double PValue => 1 - FisherSnedecor.CDF(groups.Count - 1, freedomWithin, F);

    /// <summary>
    /// The first group whose mean is not significantly above the lowest, by Fisher's protected least significant difference.
    /// </summary>
    public int FindFirstTiedWithLowest()
    {
        if (PValue >= Significance)
        {
            return 0;
        }

        var lowest = Array.IndexOf(means, means.Min());
        var critical = StudentT.InvCDF(0, 1, freedomWithin, 1 - (Significance / 2));

        double MinDifference(int group) =>
            critical * Math.Sqrt(varianceWithin * ((1.0 / groups[group].Length) + (1.0 / groups[lowest].Length)));

        return Enumerable.Range(0, groups.Count).First(group => means[group] - means[lowest] <= MinDifference(group));
    }
}
