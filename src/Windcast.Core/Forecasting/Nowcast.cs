using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>The region's output now, from the online references' power: horizon 0 of the upscaling regression.</summary>
/// <param name="Regression">Null without a history of the total; the references are then scaled by capacity.</param>
internal sealed record Nowcast(string[] FarmIds, double[] MeanShares, LinearFit? Regression)
{
    public static Nowcast ByCapacity { get; } = new([], [], null);

    public static Nowcast Fit(RegionView view)
    {
        var farms = view.OnlineReferences
            .Select(farm => (farm.Id, Share: view.History(farm.Series)))
            .Where(farm => farm.Share.Known(view.Past).Any())
            .ToList();

        double[] means = [.. farms.Select(farm => farm.Share.Mean(view.Past))];
        var rows =
            view.Past.Hours().Select(hour => GapFilling.FromOthers([.. farms.Select(farm => farm.Share[hour])], means)).ToList();

        var regression = farms.Count == 0 ? null : LinearFit.Solve(
            [.. farms.Select((_, farm) => rows.Select(row => row[farm]).ToArray())],
            view.History(SeriesId.Total).Values.ToArray(),
            TrainingTask.MinExamples + (2 * farms.Count));

        return new Nowcast([.. farms.Select(farm => farm.Id)], means, regression);
    }

    /// <summary>
    /// The total's share of capacity in the hour that ended at the origin; NaN if no reference has reported it.
    /// </summary>
    public double Estimate(RegionView view)
    {
        if (view.Share(SeriesId.Total, view.Origin) is var measured and not double.NaN)
        {
            return Math.Clamp(measured, 0, 1);
        }

        var shares = Array.ConvertAll(FarmIds, id => view.Share(SeriesId.OfFarm(id), view.Origin));
        var estimate = Regression?.At(GapFilling.FromOthers(shares, MeanShares)) ?? double.NaN;

        return Math.Clamp(double.IsNaN(estimate) ? view.JointShare(view.OnlineReferences, view.Origin) : estimate, 0, 1);
    }
}
