using MathNet.Numerics.Statistics;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// The standard deviation of a region's forecast error, as a share of its capacity, from its references alone: Ishihara and
/// others' formula, with the capacity weights that the printed one omits. Each result is NaN where no reference has values.
/// </summary>
/// <param name="farms">The listed farms, references included.</param>
/// <param name="unmeteredMw">Capacity beyond the listed farms'. It is treated as further farms of their mean size.</param>
/// <param name="hour">The hour whose capacities give the weights.</param>
internal sealed class RegionalError(IReadOnlyList<Farm> farms, double unmeteredMw, Hour hour)
{
    /// <summary>
    /// Used with a single reference, when no correlation can be measured. They are typical of farms 100 km apart.
    /// </summary>
    private const double AssumedErrorCorrelation = 0.35;
    private const double AssumedOutputCorrelation = 0.7;

    private readonly double listedMw = farms.Sum(farm => farm.CapacityAt(hour));

    private double CapacityMw => listedMw + unmeteredMw;

    private double UnmeteredFarms => Math.Max(1, unmeteredMw * farms.Count / listedMw);

    /// <summary>
    /// The error of scaling the references' forecasts by capacity. It combines the forecast error and the sampling error.
    /// </summary>
    public double EstimateUpscaling(IReadOnlyList<FarmSample> errors, IReadOnlyList<FarmSample> output) =>
        double.Hypot(EstimateForecasting(errors), EstimateSampling(output));

    /// <summary>The error if every farm were forecast as well as the references are.</summary>
    public double EstimateForecasting(IReadOnlyList<FarmSample> errors)
    {
        var covariance = new SpatialCovariance(Usable(errors), AssumedErrorCorrelation);
        var terms = farms.Select(farm => (farm, Weight(farm))).ToList();

        return Math.Sqrt(covariance.ComputeVariance(terms, unmeteredMw / CapacityMw, UnmeteredFarms));
    }

    /// <summary>
    /// The error of taking the references' output for the region's, even if it were known exactly. It is 0 if the references
    /// are the whole region.
    /// </summary>
    public double EstimateSampling(IReadOnlyList<FarmSample> output)
    {
        var references = Usable(output);
        var ids = references.Select(sample => sample.Farm.Id).ToHashSet();
        var metered = references.Sum(sample => Weight(sample.Farm));
        var unmetered = unmeteredMw / CapacityMw;

        // A farm's weight in the region, less its weight in the estimate.
        List<(Farm Farm, double Weight)> terms =
            [.. farms.Select(farm => (farm, Weight(farm) * (ids.Contains(farm.Id) ? 1 - (1 / metered) : 1)))];

        var covariance = new SpatialCovariance(references, AssumedOutputCorrelation);
        var hourly = covariance.ComputeVariance(terms, unmetered, UnmeteredFarms);

        // Sites also differ in their mean output, independently of each other, and no correlation shows that.
        var betweenSites = references.Count < 2 ? 0 : references.Select(sample => KnownValues.Mean(sample.Values)).Variance();
        var lasting = betweenSites * (terms.Sum(term => term.Weight * term.Weight) + (unmetered * unmetered / UnmeteredFarms));

        return Math.Sqrt(hourly + lasting);
    }

    private List<FarmSample> Usable(IReadOnlyList<FarmSample> samples) =>
        [.. samples.Where(sample => sample.Farm.CapacityAt(hour) > 0 && sample.Values.Where(double.IsFinite).Skip(1).Any())];

    private double Weight(Farm farm) => farm.CapacityAt(hour) / CapacityMw;
}
