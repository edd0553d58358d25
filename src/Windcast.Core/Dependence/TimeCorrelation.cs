namespace Windcast.Core.Dependence;

/// <summary>
/// How the normal scores of a forecast's errors are correlated from hour to hour: a part that lasts for days, and a part that
/// fades as a powered exponential.
/// </summary>
/// <param name="LastingShare">The share of the variance that lasts for days.</param>
/// <param name="RangeHours">The lag at which the correlation of the rest has fallen to 1/e.</param>
/// <param name="Smoothness">The exponent: 1 for a first-order autoregression, and up to 2 for smoother errors.</param>
/// <param name="RoughnessSpread">The standard deviation, between days, of the logarithm of the rate of fading.</param>
internal sealed record TimeCorrelation(double LastingShare, double RangeHours, double Smoothness, double RoughnessSpread)
{
    /// <summary>Each scenario belongs to one of this many equally likely classes, from steady to gusty.</summary>
    public const int RoughnessClasses = 7;

    private const double LastingHours = 72;

    /// <summary>The mean of each seventh of a normal distribution, scaled to a variance of 1.</summary>
    private static readonly double[] ClassScores = [-1.634, -0.827, -0.381, 0, 0.381, 0.827, 1.634];

    /// <summary>For a model or a forecast that has none of its own.</summary>
    public static TimeCorrelation Usual { get; } = new(0.1, 3.8, 1.3, 0.8);

    /// <summary>
    /// How many ordinary hours each of the first steps between forecast hours counts as. Errors change faster just after a
    /// measurement.
    /// </summary>
    public IReadOnlyList<double> FirstSteps { get; init; } = [];

    /// <summary>Over all classes.</summary>
    public double Correlation(double lagHours)
    {
        var sum = 0.0;

        for (var roughness = 0; roughness < RoughnessClasses; roughness++)
        {
            sum += Correlation(lagHours, roughness);
        }

        return sum / RoughnessClasses;
    }

    /// <summary>The lower Cholesky factor of the correlations between the hours ahead, by rows.</summary>
    public double[][] Factorise(int hours, int roughness)
    {
        const double MinVariance = 1e-9;

        var times = new double[hours];
        var rows = new double[hours][];

        for (var row = 0; row < hours; row++)
        {
            times[row] = row == 0 ? 0 : times[row - 1] + (row <= FirstSteps.Count ? FirstSteps[row - 1] : 1);
            rows[row] = new double[row + 1];

            for (var column = 0; column <= row; column++)
            {
                var rest = Correlation(times[row] - times[column], roughness);

                for (var earlier = 0; earlier < column; earlier++)
                {
                    rest -= rows[row][earlier] * rows[column][earlier];
                }

                rows[row][column] = column == row ? Math.Sqrt(Math.Max(MinVariance, rest)) : rest / rows[column][column];
            }
        }

        return rows;
    }

    private double Correlation(double lagHours, int roughness)
    {
        var fading = Math.Exp(-Math.Exp(RoughnessSpread * ClassScores[roughness]) * Math.Pow(lagHours / RangeHours, Smoothness));
        return double.Lerp(fading, Math.Exp(-lagHours / LastingHours), LastingShare);
    }
}
