namespace Windcast.Core.Models.Ensemble;

/// <summary>How one source counts in the blend.</summary>
/// <param name="Weights">By series.</param>
/// <param name="Scales">By series: what its shares are multiplied by, to take out a rival's bias.</param>
/// <param name="UsualRunAge">In hours at a forecast's origin; 0 for a source that has no runs.</param>
internal sealed record SourceWeights(double[] Weights, double[] Scales, double UsualRunAge);

/// <summary>The weights of a first stage with several sources.</summary>
/// <param name="Sources">The providers, then the rivals.</param>
/// <param name="UsualDisagreements">By series. It stands in for an hour that only one source covers.</param>
/// <param name="Expansions">By series.</param>
internal sealed record Blend(SourceWeights[] Sources, double[] UsualDisagreements, Expansion[]? Expansions = null)
{
    /// <summary>The share for an hour. NaN if no source covers it.</summary>
    public double Share(int series, SourceMean sources) => Expansions?[series].Apply(sources) ?? sources.Value;
}

/// <summary>
/// Each source has learned to lean towards the mean, as far as its own errors demand. Their average errs less, so it should
/// lean less: it is moved away from the mean again, the more so the more evenly several sources share in it.
/// </summary>
/// <param name="Mean">The series' mean share.</param>
internal readonly record struct Expansion(double Mean, double Amount)
{
    /// <summary>What <see cref="Amount"/> is multiplied by. It is 0 for a single source.</summary>
    public double Term(SourceMean sources) => sources.Diversity * (sources.Value - Mean);

    public double Apply(SourceMean sources) => Math.Clamp(sources.Value + (Amount * Term(sources)), 0, 1);
}

/// <summary>The running weighted mean of the sources that cover an hour.</summary>
internal struct SourceMean
{
    private double sum;
    private double weights;
    private double squaredWeights;

    /// <summary>NaN until a source with some weight has been added.</summary>
    public readonly double Value => sum / weights;

    /// <summary>0 for one source, and 0.5 for two with equal weights.</summary>
    public readonly double Diversity => 1 - (squaredWeights / (weights * weights));

    public void Add(double share, double weight)
    {
        if (!double.IsNaN(share))
        {
            sum += share * weight;
            weights += weight;
            squaredWeights += weight * weight;
        }
    }
}
