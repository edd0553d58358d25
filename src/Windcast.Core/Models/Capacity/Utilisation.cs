using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Capacity;

internal static class Utilisation
{
    /// <summary>
    /// Ishihara and others' <c>UT_free / UT_ref</c>: the utilisation of the farms that are not references, divided by the
    /// references', over the hours in which both are known. The former's power is the total less the references'. It is 1 if
    /// every farm has always been a reference.
    /// </summary>
    public static double ComputeRatio(RegionView view, IReadOnlyList<Farm> references, HourlySeries total)
    {
        double produced = 0, expected = 0;

        foreach (var hour in total.Period.Hours())
        {
            var regionMw = view.Definition.CapacityAt(SeriesId.Total, hour);
            var referenceMw = references.Sum(farm => farm.CapacityAt(hour));
            var share = view.JointShare(references, hour);

            if (double.IsFinite(share + total[hour]) && regionMw - referenceMw > 1e-6)
            {
                produced += (total[hour] * regionMw) - (share * referenceMw);
                expected += share * (regionMw - referenceMw);
            }
        }

        return expected > 0 ? Math.Max(0, produced / expected) : 1;
    }
}
