namespace Windcast.Core.Numerics;

/// <summary>Statistics of series with gaps. Each is NaN where too few values are known.</summary>
internal static class KnownValues
{
    public static double Mean(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    public static double MeanAbsolute(IEnumerable<double> values) => Mean(values.Select(Math.Abs));

    public static double RootMeanSquare(IEnumerable<double> values) => Math.Sqrt(Mean(values.Select(value => value * value)));

    public static double Deviation(double[] values)
    {
        var mean = Mean(values);
        return RootMeanSquare(values.Select(value => value - mean));
    }

    /// <summary>Pearson's correlation, over the indexes at which both are known. NaN if either is constant there.</summary>
    public static double Correlation(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double count = 0, sumX = 0, sumY = 0, sumXx = 0, sumYy = 0, sumXy = 0;

        for (var index = 0; index < Math.Min(first.Length, second.Length); index++)
        {
            var (x, y) = (first[index], second[index]);

            if (double.IsFinite(x + y))
            {
                count++;
                sumX += x;
                sumY += y;
                sumXx += x * x;
                sumYy += y * y;
                sumXy += x * y;
            }
        }

        var (spreadX, spreadY) = (sumXx - (sumX * sumX / count), sumYy - (sumY * sumY / count));
        var varies = spreadX > 1e-10 * sumXx && spreadY > 1e-10 * sumYy;

        return count >= 3 && varies
            ? Math.Clamp((sumXy - (sumX * sumY / count)) / Math.Sqrt(spreadX * spreadY), -1, 1)
            : double.NaN;
    }
}
