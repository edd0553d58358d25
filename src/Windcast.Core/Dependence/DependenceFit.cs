using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;

namespace Windcast.Core.Dependence;

/// <summary>Learns each series' <see cref="ErrorDependence"/> from the errors of past forecasts.</summary>
internal static class DependenceFit
{
    /// <summary>More past forecasts than this add little, since they overlap.</summary>
    public const int MaxForecasts = 500;

    /// <summary>A few factors stand for the whole correlation matrix, so that a forecast of many farms stays small.</summary>
    private const int MaxFactors = 6;

    private const int MaxPartsForTime = 8;

    /// <summary>Pairs of parts times hours. It bounds the time that a large region takes.</summary>
    private const double MaxProducts = 1e8;

    /// <summary>Empty where the total's errors are too few.</summary>
    /// <param name="scores">For each series, forecast and hour ahead, the normal score of the error; NaN in gaps.</param>
    public static Dictionary<SeriesId, ErrorDependence> Fit(IReadOnlyList<(SeriesId Series, double[][] Paths)> scores)
    {
        if (scores.FirstOrDefault(one => one.Series == SeriesId.Total).Paths is not { } total
            || TimeCorrelationFit.Fit(total) is not { } totalTime)
        {
            return [];
        }

        var stride = (int)(Math.Pow(scores.Count, 2) / 2 * total.Sum(path => path.Length) / MaxProducts) + 1;
        double[] Thin(double[][] paths) => [.. paths.SelectMany(path => path).Where((_, index) => index % stride == 0)];

        var totalSample = Thin(total);
        var parts = (
            from one in scores
            where one.Series != SeriesId.Total
            let sample = Thin(one.Paths)
            let withTotal = KnownValues.Correlation(sample, totalSample)
            where double.IsFinite(withTotal)
            select new Part(one.Series, one.Paths, sample, withTotal)).ToList();

        var partTime = TimeCorrelationFit.Fit([.. parts.Take(MaxPartsForTime).SelectMany(part => part.Unexplained(total))]);
        var fitted = parts.Zip(FindLoadings(parts))
            .ToDictionary(one => one.First.Series, one => new ErrorDependence(partTime ?? totalTime, one.Second));

        fitted[SeriesId.Total] = new ErrorDependence(totalTime, [1]);
        return fitted;
    }

    /// <summary>The further factors are the principal components of what the total leaves unexplained.</summary>
    private static IEnumerable<double[]> FindLoadings(List<Part> parts)
    {
        if (parts.Count == 0)
        {
            return [];
        }

        var covariance = Matrix<double>.Build.Dense(parts.Count, parts.Count);

        foreach (var (row, first) in parts.Index())
        {
            foreach (var (column, second) in parts.Take(row + 1).Index())
            {
                var rest = KnownValues.Correlation(first.Sample, second.Sample) - (first.WithTotal * second.WithTotal);
                covariance[row, column] = covariance[column, row] = double.IsFinite(rest) ? rest : 0;
            }
        }

        var components = covariance.Evd(Symmetricity.Symmetric);
        var largest = Enumerable.Range(0, parts.Count)
            .Select(index => (Index: index, Variance: components.EigenValues[index].Real))
            .Where(component => component.Variance > 0)
            .OrderByDescending(component => component.Variance)
            .Take(MaxFactors)
            .ToList();

        return parts.Select((part, row) => largest
            .Select(component => components.EigenVectors[row, component.Index] * Math.Sqrt(component.Variance))
            .Prepend(part.WithTotal)
            .Select(loading => Math.Round(loading, 3))
            .ToArray());
    }

    private sealed record Part(SeriesId Series, double[][] Paths, double[] Sample, double WithTotal)
    {
        public IEnumerable<double[]> Unexplained(double[][] total) =>
            Paths.Zip(total, (own, whole) => own.Zip(whole, (score, common) => score - (WithTotal * common)).ToArray());
    }
}
