namespace Windcast.Core.Reconciliation;

/// <summary>One part of a whole in one hour.</summary>
/// <param name="Share">Its forecast, as a share of its capacity.</param>
/// <param name="MaxShare">The most that it may be raised to.</param>
/// <param name="Uncertainty">In any unit. The less certain a forecast is, the more of a disagreement it takes up.</param>
internal record struct Slice(double Share, double CapacityMw, double MaxShare, double Uncertainty)
{
    private const int MaxRounds = 6;

    /// <summary>
    /// Changes the slices to add up to a share of their joint capacity. An excess is taken in proportion to power, and a
    /// deficit is given in proportion to room. What a slice cannot take goes to the others in the next round.
    /// </summary>
    public static void Match(Span<Slice> slices, double wholeShare)
    {
        for (var round = 0; round < MaxRounds; round++)
        {
            double gapMw = 0, weights = 0;

            foreach (var slice in slices)
            {
                gapMw += (wholeShare - slice.Share) * slice.CapacityMw;
            }

            foreach (var slice in slices)
            {
                weights += slice.Weight(gapMw) * slice.CapacityMw;
            }

            if (Math.Abs(gapMw) < 1e-10 || weights <= 0)
            {
                return;
            }

            foreach (ref var slice in slices)
            {
                slice.Share = Math.Clamp(slice.Share + (gapMw * slice.Weight(gapMw) / weights), 0, slice.MaxShare);
            }
        }
    }

    /// <summary>A farm that has no capacity yet takes no part.</summary>
    private readonly double Weight(double gapMw) =>
        CapacityMw == 0 ? 0 : Uncertainty * (gapMw < 0 ? Share : Math.Max(0, MaxShare - Share));
}
