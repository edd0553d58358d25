using System.Collections.Concurrent;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// Keeps intervals current: forecasts again from a few earlier origins, and compares those errors with the expected ones.
/// The result depends on the view alone.
/// </summary>
internal sealed class RecentErrors
{
    /// <summary>How far back the errors count as recent.</summary>
    public const int Hours = Origins * Spacing;

    private const int Origins = 7;

    /// <summary>Forecasts this far apart do not overlap. Closer ones would repeat the same errors.</summary>
    private const int Spacing = 2 * Hour.PerDay;

    /// <summary>Two weeks hold few spells of weather, so the ratio of the errors counts only to this power.</summary>
    private const double Exponent = 0.5;

    private const double MinWidening = 0.75;

    private readonly RegionView view;
    private readonly ModelOutput[] outputs;
    private readonly ConcurrentDictionary<SeriesId, double> widenings = [];

    /// <param name="trainedUntil">The model has seen what came before this, so errors from then would flatter it.</param>
    public RecentErrors(RegionView view, Hour trainedUntil, Func<RegionView, ModelOutput> forecast)
    {
        this.view = view;

        outputs =
        [
            .. Enumerable.Range(1, Origins)
                .Select(back => view.Origin - (back * Spacing))
                .Where(origin => origin >= trainedUntil)
                .Select(origin => forecast(view.Rewind(origin))),
        ];
    }

    /// <summary>What to multiply the expected size of a series' errors by.</summary>
    public double Widening(SeriesId series, SeriesErrors errors) => widenings.GetOrAdd(series, _ => Measure(series, errors));

    private double Measure(SeriesId series, SeriesErrors errors)
    {
        double Ratio(ModelOutput output) =>
            output.For(series) is { } own ? errors.Ratio(ErrorSample.FromOutput(own, hour => view.Share(series, hour))) : 1;

        var ratio = (outputs.Sum(Ratio) + ((Origins - outputs.Length) * errors.LatestRatio)) / Origins;
        return Math.Max(MinWidening, Math.Pow(ratio, Exponent));
    }
}
