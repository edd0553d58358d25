using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// The errors of a total or sub-region that has no history, from its references' (Ishihara and others): the error of
/// forecasting every farm, and that of taking a few for all.
/// </summary>
internal static class UpscalingErrors
{
    /// <summary>Correlations are measured at this horizon, or the last, and taken to hold at all.</summary>
    private const int TypicalAhead = 12;

    /// <summary>Null where none of its references has both forecasts and measurements.</summary>
    /// <param name="outputs">Out of sample, and for hours before the view's origin.</param>
    public static SeriesErrors? Estimate(SeriesId series, RegionView view, IReadOnlyList<ModelOutput> outputs, int horizon)
    {
        var farms = view.Definition.FarmsIn(series);
        var references = farms.Intersect(view.References).ToList();
        var formula = new RegionalError(farms, series.Kind == SeriesKind.Total ? view.Definition.UnmeteredMw : 0, view.Origin);

        List<FarmSample> Samples(Func<Farm, ModelOutput, double> valueOf) =>
            references.ConvertAll(farm => new FarmSample(farm, [.. outputs.Select(output => valueOf(farm, output))]));

        List<FarmSample> Errors(int ahead) => Samples((farm, output) =>
            view.Share(farm.Series, output.Origin + ahead) - (output.For(farm.Series)?.Shares[ahead - 1] ?? double.NaN));

        var typical = Errors(Math.Min(TypicalAhead, horizon));
        var smoothing = formula.EstimateForecasting(typical) / Size(typical);
        var sampling = formula.EstimateSampling(Samples((farm, output) => view.Share(farm.Series, output.Origin)));

        // An hour ahead that no run covered takes the size of the one before.
        var last = Size(typical);
        double[] sizes =
            [.. Enumerable.Range(1, horizon).Select(ahead => last = Size(Errors(ahead)) is var size and > 0 ? size : last)];

        return double.IsFinite(smoothing + sampling)
            ? SeriesErrors.Assumed(horizon, ahead => double.Hypot(smoothing * sizes[ahead - 1], sampling))
            : null;
    }

    private static double Size(List<FarmSample> errors) => KnownValues.RootMeanSquare(errors.SelectMany(sample => sample.Values));
}
