using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// Estimates the errors of a total or sub-region that has no history from those of its references (Ishihara and others). They
/// have two parts: the error of forecasting every farm, and the error of letting a few farms stand for all.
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
        var sizes = new double[horizon];

        for (var index = 0; index < horizon; index++)
        {
            var size = Size(Errors(index + 1));
            sizes[index] = size > 0 ? size : index > 0 ? sizes[index - 1] : Size(typical);
        }

        return double.IsFinite(smoothing + sampling)
            ? SeriesErrors.Assumed(horizon, ahead => double.Hypot(smoothing * sizes[ahead - 1], sampling))
            : null;
    }

    private static double Size(List<FarmSample> errors) => KnownValues.RootMeanSquare(errors.SelectMany(sample => sample.Values));
}
