using MathNet.Numerics.Statistics;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Analysis;

/// <summary>
/// The standard deviation of a region's forecast error, as a share of its capacity, from its references alone: Ishihara and
/// others' formula, with the capacity weights that the printed one omits. Each result is NaN where no reference has values.
/// </summary>
/// <param name="farms">The listed farms, references included.</param>
/// <param name="unmeteredMw">Capacity beyond theirs. It counts as more farms of their mean size.</param>
/// <param name="hour">The hour whose capacities give the weights.</param>
internal sealed class RegionalError(IReadOnlyList<Farm> farms, double unmeteredMw, Hour hour)
{
    /// <summary>With one reference nothing can be measured between farms. These are usual for farms some 100 km apart.</summary>
    private const double AssumedErrorCorrelation = 0.35;
    private const double AssumedOutputCorrelation = 0.7;

    private readonly double listedMw = farms.Sum(farm => farm.CapacityAt(hour));

    private double CapacityMw => listedMw + unmeteredMw;

    private double UnmeteredFarms => Math.Max(1, unmeteredMw * farms.Count / listedMw);

    /// <summary>
    /// Of scaling the references' forecasts by capacity: <see cref="OfForecastingAll"/> and <see cref="OfSampling"/> together.
    /// </summary>
    public double OfUpscaling(IReadOnlyList<FarmSample> errors, IReadOnlyList<FarmSample> output) =>
        double.Hypot(OfForecastingAll(errors), OfSampling(output));

    /// <summary>If every farm were forecast as well as the references are.</summary>
    public double OfForecastingAll(IReadOnlyList<FarmSample> errors)
    {
        var covariance = new SpatialCovariance(Usable(errors), AssumedErrorCorrelation);
        return Math.Sqrt(
            covariance.VarianceOf([.. farms.Select(farm => (farm, Weight(farm)))], unmeteredMw / CapacityMw, UnmeteredFarms));
    }

    /// <summary>
    /// Of taking the references' output for the region's, even if it were known exactly. 0 where they are the region.
    /// </summary>
    public double OfSampling(IReadOnlyList<FarmSample> output)
    {
        var references = Usable(output);
        var ids = references.Select(sample => sample.Farm.Id).ToHashSet();
        var metered = references.Sum(sample => Weight(sample.Farm));
        var unmetered = unmeteredMw / CapacityMw;

        // A farm's weight in the region, less its weight in the estimate.
        List<(Farm Farm, double Weight)> terms =
            [.. farms.Select(farm => (farm, Weight(farm) * (ids.Contains(farm.Id) ? 1 - (1 / metered) : 1)))];

        var hourly = new SpatialCovariance(references, AssumedOutputCorrelation).VarianceOf(terms, unmetered, UnmeteredFarms);

        // Sites also differ in their mean output, independently of each other, and no correlation shows that.
        var betweenSites = references.Count < 2 ? 0 : references.Select(sample => KnownValues.Mean(sample.Values)).Variance();
        var lasting = betweenSites * (terms.Sum(term => term.Weight * term.Weight) + (unmetered * unmetered / UnmeteredFarms));

        return Math.Sqrt(hourly + lasting);
    }

    private List<FarmSample> Usable(IReadOnlyList<FarmSample> samples) =>
        [.. samples.Where(sample => sample.Farm.CapacityAt(hour) > 0 && sample.Values.Where(double.IsFinite).Skip(1).Any())];

    private double Weight(Farm farm) => farm.CapacityAt(hour) / CapacityMw;
}
