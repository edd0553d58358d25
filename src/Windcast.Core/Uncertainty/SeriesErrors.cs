using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>How a model errs on one series.</summary>
/// <param name="LatestRatio">The <see cref="Ratio"/> of the last errors before training.</param>
internal sealed record SeriesErrors(ErrorSize Size, ErrorShape Shape, double LatestRatio = 1)
{
    /// <summary>With fewer measured hours than this, assumed errors are more reliable than measured ones.</summary>
    private const int MinHours = 72;

    /// <summary>One wild hour, such as a meter's spike, counts as no more than this many times its expected size.</summary>
    private const double MaxRelativeSize = 8;

    /// <summary>Null with too few outcomes.</summary>
    /// <param name="latest">The last stretch before training.</param>
    public static SeriesErrors? Fit(ErrorSample[] samples, int horizon, Period latest)
    {
        if (samples.DistinctBy(sample => sample.Time).Count() < MinHours)
        {
            return null;
        }

        var size = ErrorSize.Fit(samples, horizon);
        var errors = new SeriesErrors(size, ErrorShape.Fit(samples, size));

        return errors with { LatestRatio = errors.Ratio(samples.Where(sample => latest.Contains(sample.Time))) };
    }

    /// <summary>Normal errors, where none have been measured.</summary>
    /// <param name="deviationAhead">Their standard deviation over all levels of the forecast, as a share of capacity.</param>
    public static SeriesErrors Assumed(int horizon, Func<int, double> deviationAhead) =>
        new(ErrorSize.Create(horizon, deviationAhead), ErrorShape.Normal);

    /// <summary>The size of these errors over the size that was expected of them; 1 if there are none.</summary>
    public double Ratio(IEnumerable<ErrorSample> samples) => samples.Select(RelativeSize).DefaultIfEmpty(1).Average();

    /// <summary>Shares of capacity, one for each level.</summary>
    /// <param name="widening">What the error's expected size is multiplied by.</param>
    public double[] Quantiles(Situation situation, double widening, QuantileLevel[] levels)
    {
        var size = Size.At(situation) * widening;
        return Array.ConvertAll(
            levels, level => ArcsineTransform.ToShare(situation.Level + (size * Shape.At(situation.Level, level))));
    }

    /// <summary>The size of one error over the size that was expected of it.</summary>
    private double RelativeSize(ErrorSample sample) =>
        Math.Min(MaxRelativeSize, Math.Abs(sample.Error) / Size.At(sample.Situation));
}
