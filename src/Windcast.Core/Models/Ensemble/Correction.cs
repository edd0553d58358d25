using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// The second stage: for each horizon, a ridge regression of the first stage's out-of-fold error on recent errors.
/// </summary>
/// <param name="Weights">Horizon after horizon.</param>
internal sealed record Correction([property: JsonConverter(typeof(PackedArray<float>))] float[] Weights)
{
    private const int Terms = CorrectionCase.Terms;

    /// <summary>For each hour ahead up to a day, since errors further ahead are larger and less often independent.</summary>
    private const double Ridge = 0.003;

    /// <summary>The weights for each horizon. A model that was stored without this number has the first twelve terms.</summary>
    public int TermCount { get; init; } = (int)Term.LastReadingExcess;

    public static Correction Fit(IReadOnlyList<CorrectionCase> cases, HourlySeries outcomes, int horizon, double casesPerDay)
    {
        var moments = Enumerable.Range(1, horizon).Select(ahead => Moments(cases, outcomes, ahead)).ToList();
        return new Correction([.. Enumerable.Range(1, horizon).SelectMany(ahead => Solve(moments, ahead, casesPerDay))])
        {
            TermCount = Terms,
        };
    }

    /// <summary>From 0 to 1; NaN where the first stage has no forecast.</summary>
    public double Apply(CorrectionCase situation, int ahead)
    {
        Span<double> terms = stackalloc double[Terms];
        var share = situation.Describe(ahead, terms);

        // A measurement that is an hour late is worth what one on time is for an hour further ahead.
        var first = Math.Min((ahead - 1 + situation.Own.Lateness) * TermCount, Weights.Length - TermCount);

        for (var term = 0; term < TermCount; term++)
        {
            share += Weights[first + term] * terms[term];
        }

        return Math.Clamp(share, 0, 1);
    }

    /// <summary>The sums of products of the terms, with the error as a last term.</summary>
    private static Matrix<double> Moments(IReadOnlyList<CorrectionCase> cases, HourlySeries outcomes, int ahead)
    {
        const int Size = Terms + 1;
        var sums = new double[Size * Size];
        Span<double> terms = stackalloc double[Size];

        foreach (var situation in cases)
        {
            terms[Terms] = outcomes[situation.Origin + ahead] - situation.Describe(ahead, terms);

            for (var first = 0; first < Size && !double.IsNaN(terms[Terms]); first++)
            {
                for (var second = 0; second <= first; second++)
                {
                    sums[(first * Size) + second] += terms[first] * terms[second];
                }
            }
        }

        return Matrix<double>.Build.Dense(
            Size,
            Size,
            (row, column) => sums[(Math.Max(row, column) * Size) + Math.Min(row, column)]);
    }

    private static IEnumerable<float> Solve(List<Matrix<double>> moments, int ahead, double casesPerDay)
    {
        var weights = HorizonSmoothing.Weights(ahead, moments.Count);
        var pooled = moments.Zip(weights, (moment, weight) => moment * weight).Aggregate((sum, next) => sum + next);
        var (gram, products) = (pooled.SubMatrix(0, Terms, 0, Terms), pooled.Column(Terms, 0, Terms));

        for (var term = 0; term < Terms; term++)
        {
            var (prior, strength) = Prior((Term)term);
            var penalty = Ridge * strength * casesPerDay * Math.Min(ahead, Hour.PerDay);

            // In the first hours the last error already holds the slow ones.
            gram[term, term] += penalty;
            products[term] += penalty * prior * (1 - Math.Exp(-ahead / 4.0));
        }

        return gram.Cholesky().Solve(products).Select(weight => (float)weight);
    }

    /// <summary>
    /// Out-of-fold errors sum to zero over the history, so within it a bias always seems about to reverse. After training, a
    /// bias is drift, and it lasts. So the slow terms' weights are drawn towards values that work on later data, not towards 0.
    /// </summary>
    private static (double Weight, double Strength) Prior(Term term) => term switch
    {
        Term.WeeksError => (0.5, 100),
        Term.TimeOfDayError => (0.35, 10),
        Term.DaysError => (0, 10),
        _ => (0, 1),
    };
}
