using Windcast.Core.Availability;
using Windcast.Core.Regions;

namespace Windcast.Core.Reconciliation;

/// <summary>
/// A farm or the unmetered rest, on its way through reconciliation. Every series is a sum of parts, which is why they agree.
/// In every array, index 0 is the hour that ended at the origin.
/// </summary>
/// <param name="farm">Null for the unmetered rest.</param>
/// <param name="weightMw">Its capacity at the origin, which is what the model's sums assume.</param>
internal sealed class Part(Farm? farm, FarmAssessment? status, double weightMw, double[] capacityMw)
{
    public Farm? Farm => farm;

    /// <summary>Null where no meter is in view.</summary>
    public FarmAssessment? Status => status;

    public double WeightMw => weightMw;

    public double[] CapacityMw => capacityMw;

    /// <summary>The model's potential for it, as a share of its capacity.</summary>
    public double[] Shares { get; set; } = [];

    /// <summary>Its potential under each explanation of its readings.</summary>
    public Explanation[] Explanations { get; set; } = [];

    public double PotentialShare(int ahead)
    {
        var share = 0.0;

        foreach (var explanation in Explanations)
        {
            share += explanation.Hypothesis.Probability * explanation.Shares[ahead];
        }

        return share;
    }
}

/// <summary>A part's potential, as a share of its capacity, if a hypothesis about its readings is true.</summary>
internal sealed record Explanation(Hypothesis Hypothesis, double[] Shares);
