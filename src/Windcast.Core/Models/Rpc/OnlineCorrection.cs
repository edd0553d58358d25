using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Rpc;

/// <summary>
/// Siebert and Kariniotakis (2006), Equation 2: <c>a·f(wind) + b·p(t) + c</c>. The coefficients are indexed by the hours from
/// the last measurement to the forecast hour, so a late or missing measurement needs no separate model.
/// </summary>
/// <param name="ByLag">Index 0 is for a measurement one hour before the forecast hour; null where none could be fitted.</param>
internal sealed record OnlineCorrection(LinearFit?[] ByLag)
{
    /// <summary>In hours. An older measurement is not used.</summary>
    public const int MaxMeasurementAge = 24;

    public static OnlineCorrection None { get; } = new([]);

    /// <param name="views">The training origins.</param>
    /// <param name="curveAt">The power curve's output for the hours ahead.</param>
    /// <param name="latest">The newest online measurement.</param>
    /// <param name="outcome">What was then produced.</param>
    public static OnlineCorrection Fit(
        IReadOnlyList<RegionView> views,
        int horizon,
        Func<RegionView, int, double> curveAt,
        Func<RegionView, RecentShare?> latest,
        HourlySeries outcome)
    {
        var measurements = views.Select(latest).ToList();
        var delay = measurements.Min(measurement => measurement?.Age) ?? 0;
        double[] onTime =
        [
            .. measurements.Select(measurement => measurement?.Age == delay ? measurement.Value.Share : double.NaN),
        ];

        LinearFit? FitAhead(int ahead) => LinearFit.Solve(
            [[.. views.Select(view => curveAt(view, ahead))], onTime],
            [.. views.Select(view => outcome[view.Origin + ahead])],
            TrainingTask.MinExamples);

        return new OnlineCorrection([.. new LinearFit?[delay], .. Enumerable.Range(1, horizon).Select(FitAhead)]);
    }

    /// <summary>From 0 to 1; the curve's own output where there is nothing to correct it with.</summary>
    public double Apply(double curveShare, RecentShare? latest, int ahead)
    {
        if (latest is not var (share, age) || ahead + age > ByLag.Length || ByLag[ahead + age - 1] is not { } fit)
        {
            return curveShare;
        }

        return Math.Clamp(fit.At(curveShare, share), 0, 1);
    }
}
