using Windcast.Core.Numerics;
using Windcast.Core.Regions;

namespace Windcast.Core.Uncertainty;

/// <summary>
/// A farm's errors or output, as shares of its capacity, with NaN in gaps. Equal indexes mean the same time in every farm.
/// </summary>
internal sealed record FarmSample(Farm Farm, double[] Values)
{
    /// <summary>Each pair of farms, once.</summary>
    public static FarmPair[] Pairs(IReadOnlyList<FarmSample> samples) =>
        [.. samples.SelectMany((first, index) => samples.Skip(index + 1).Select(first.With))];

    private FarmPair With(FarmSample other) => new(
        Farm.Id,
        other.Farm.Id,
        Farm.Position is { } here && other.Farm.Position is { } there ? here.DistanceKm(there) : double.NaN,
        KnownValues.Correlation(Values, other.Values));
}

/// <summary>
/// The covariance of errors or output between a region's farms, estimated from the references alone (Ishihara and others).
/// Between references it is measured. Any other farm is given the references' mean standard deviation. Its correlations come
/// from the curve against distance, or without one, from the references' mean correlation.
/// </summary>
internal sealed class SpatialCovariance
{
    private readonly Dictionary<string, double> deviations;
    private readonly Dictionary<(string, string), double> correlations = [];
    private readonly Lazy<BiExponential?> curve;
    private readonly double meanCorrelation;

    /// <param name="assumedCorrelation">The correlation to assume if there are no two references to measure it on.</param>
    public SpatialCovariance(IReadOnlyList<FarmSample> references, double assumedCorrelation)
    {
        var pairs = FarmSample.Pairs(references).Where(pair => double.IsFinite(pair.Correlation)).ToList();

        foreach (var pair in pairs)
        {
            correlations[(pair.First, pair.Second)] = pair.Correlation;
            correlations[(pair.Second, pair.First)] = pair.Correlation;
        }

        deviations = references.ToDictionary(sample => sample.Farm.Id, sample => KnownValues.Deviation(sample.Values));
        curve = new(() => BiExponential.Fit(pairs));
        meanCorrelation = pairs.Count > 0 ? Math.Max(0, pairs.Average(pair => pair.Correlation)) : assumedCorrelation;
        MeanDeviation = KnownValues.Mean(deviations.Values);
    }

    public double MeanDeviation { get; }

    /// <summary><c>Σᵢ Σⱼ wᵢ wⱼ rᵢⱼ σᵢ σⱼ</c>: the variance of a weighted sum over farms. Weights may be negative.</summary>
    /// <param name="unlistedWeight">The joint weight of farms of which nothing is known.</param>
    /// <param name="unlistedFarms">How many equal farms those are taken to be; at least 1.</param>
    public double ComputeVariance(IReadOnlyList<(Farm Farm, double Weight)> terms, double unlistedWeight, double unlistedFarms)
    {
        double[] scaled = [.. terms.Select(term => term.Weight * deviations.GetValueOrDefault(term.Farm.Id, MeanDeviation))];
        var unlisted = unlistedWeight * MeanDeviation;
        var variance = unlisted * unlisted * (meanCorrelation + ((1 - meanCorrelation) / unlistedFarms));

        for (var first = 0; first < terms.Count; first++)
        {
            variance += scaled[first] * (scaled[first] + (2 * unlisted * meanCorrelation));

            for (var second = 0; second < first; second++)
            {
                variance += 2 * scaled[first] * scaled[second] * Correlation(terms[first].Farm, terms[second].Farm);
            }
        }

        // Measured and modelled correlations together need not be positive definite.
        return Math.Max(0, variance);
    }

    private double Correlation(Farm first, Farm second)
    {
        if (correlations.TryGetValue((first.Id, second.Id), out var measured))
        {
            return measured;
        }

        return first.Position is { } here && second.Position is { } there && curve.Value is { } fitted
            ? fitted.At(here.DistanceKm(there))
            : meanCorrelation;
    }
}
