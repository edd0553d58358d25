using Windcast.Core.Numerics;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// Fits the blend on out-of-fold forecasts. The sources join one at a time, each with the weight that is best on the hours
/// which it shares with those before it. So a source with a short history is compared fairly.
/// </summary>
/// <param name="sources">The providers, longest history first, then the rivals.</param>
internal sealed class BlendTrainer(
    TrainingTask task, IReadOnlyList<IFirstStage> sources, int providers, IReadOnlyList<Target> targets)
{
    private const int MaxOrigins = 1000;

    /// <summary>Weights are fitted on at most this many hours ahead.</summary>
    private const int MaxAhead = 48;

    /// <summary>A weight fitted on one stretch of weather overdoes it, so it is drawn this far towards an equal share.</summary>
    private const double Shrinkage = 0.25;

    /// <summary>A source with this many days of history gets about two thirds of its weight.</summary>
    private const double RampUpDays = 14;

    /// <summary>Every provider keeps some weight, so that it can carry on alone.</summary>
    private const double MinProviderWeight = 0.02;

    private const double MaxExpansion = 0.5;

    private const int MinRivalDays = 8;

    /// <summary>The share by which a rival must lower the mean absolute error on the last quarter of its history.</summary>
    private const double MinRivalGain = 0.005;

    public Blend Train()
    {
        var origins = task.Origins(task.Everything, MaxOrigins);
        var forecasts = InParallel.Map(
            origins, origin => sources.Select(source => source.Predict(task.View.Rewind(origin))).ToArray(), task.Cancellation);
        var bySeries = InParallel.Map(targets.Index(), target => Fit(target.Index, target.Item.Shares, origins, forecasts));

        SourceWeights Describe(int source) => new(
            Array.ConvertAll(bySeries, series => series.Weights[source]),
            Array.ConvertAll(bySeries, series => series.Scales[source]),
            origins.Zip(forecasts, (origin, own) => (double?)(origin - own[source]?.Run)).Average() ?? 0);

        var blend = new Blend([.. Enumerable.Range(0, sources.Count).Select(Describe)], [.. targets.Select(_ => double.NaN)]);

        return blend with
        {
            UsualDisagreements = MeanDisagreements(blend, origins, forecasts),
            Expansions = Array.ConvertAll(bySeries, series => series.Expansion),
        };
    }

    /// <summary>The least-squares weight of a source against the blend so far, drawn towards an equal share.</summary>
    private static double BestWeight(IReadOnlyList<Row> rows, double equalShare)
    {
        var squares = rows.Sum(row => Math.Pow(row.Source - row.Blend, 2));
        var best = squares > 0 ? rows.Sum(row => (row.Outcome - row.Blend) * (row.Source - row.Blend)) / squares : equalShare;

        return double.Lerp(Math.Clamp(best, 0, 1), equalShare, Shrinkage) * (1 - Math.Exp(-Days(rows) / RampUpDays));
    }

    private static double Days(IEnumerable<Row> rows) => (double)rows.DistinctBy(row => row.Hour).Count() / Hour.PerDay;

    /// <summary>The scale that makes a rival's energy equal to what was measured, and its weight once it is scaled.</summary>
    private static (double Weight, double Scale) FitRival(IReadOnlyList<Row> rows, double equalShare)
    {
        var scale = Math.Clamp((rows.Sum(row => row.Outcome) + 1) / (rows.Sum(row => row.Source) + 1), 0.5, 2);
        return (BestWeight([.. rows.Select(row => row with { Source = Math.Min(1, scale * row.Source) })], equalShare), scale);
    }

    private static bool HelpsOnValidation(List<Row> rows, double equalShare)
    {
        if (Days(rows) < MinRivalDays)
        {
            return false;
        }

        var from = rows[rows.Count * 3 / 4].Hour;
        var (weight, scale) = FitRival(rows.FindAll(row => row.Hour < from), equalShare);

        double Error(double amount) => rows.Where(row => row.Hour >= from)
            .Sum(row => Math.Abs(double.Lerp(row.Blend, Math.Min(1, scale * row.Source), amount) - row.Outcome));

        return Error(weight) < (1 - MinRivalGain) * Error(0);
    }

    private (double[] Weights, double[] Scales, Expansion Expansion) Fit(
        int series, HourlySeries outcomes, IReadOnlyList<Hour> origins, FirstStageForecast?[][] forecasts)
    {
        var weights = new double[sources.Count];
        var scales = Array.ConvertAll(weights, _ => 1.0);
        var aheads = Enumerable.Range(1, Math.Min(task.Horizon, MaxAhead));
        var hours = origins.Zip(forecasts).SelectMany(_ => aheads, (one, ahead) => (Own: one.Second, Hour: one.First + ahead));

        SourceMean BlendBefore(int source, FirstStageForecast?[] own, Hour hour)
        {
            var blend = default(SourceMean);

            for (var earlier = 0; earlier < source; earlier++)
            {
                blend.Add(Math.Min(1, scales[earlier] * (own[earlier]?.At(series, hour) ?? double.NaN)), weights[earlier]);
            }

            return blend;
        }

        Row RowAt(int source, FirstStageForecast?[] own, Hour hour) =>
            new(hour, outcomes[hour], BlendBefore(source, own, hour).Value, own[source]?.At(series, hour) ?? double.NaN);

        weights[0] = 1;

        for (var source = 1; source < sources.Count; source++)
        {
            var rows = hours
                .Select(one => RowAt(source, one.Own, one.Hour))
                .Where(row => double.IsFinite(row.Outcome + row.Blend + row.Source))
                .ToList();
            var equalShare = 1.0 / (weights.Count(weight => weight > 0) + 1);
            var weight = 0.0;

            if (source < providers)
            {
                weight = Math.Clamp(BestWeight(rows, equalShare), MinProviderWeight, 1 - MinProviderWeight);
            }
            else if (HelpsOnValidation(rows, equalShare))
            {
                (weight, scales[source]) = FitRival(rows, equalShare);
            }

            weights = Array.ConvertAll(weights, earlier => earlier * (1 - weight));
            weights[source] = weight;
        }

        var blended = hours.Select(one => (BlendBefore(sources.Count, one.Own, one.Hour), outcomes[one.Hour]));
        return (weights, scales, FitExpansion(blended, outcomes.Mean(outcomes.Period)));
    }

    /// <summary>By least squares.</summary>
    private static Expansion FitExpansion(IEnumerable<(SourceMean Sources, double Outcome)> hours, double mean)
    {
        var expansion = new Expansion(mean, 0);
        double products = 0, squares = 1;

        foreach (var (blend, outcome) in hours.Where(hour => double.IsFinite(hour.Sources.Value + hour.Outcome)))
        {
            products += expansion.Term(blend) * (outcome - blend.Value);
            squares += expansion.Term(blend) * expansion.Term(blend);
        }

        return expansion with { Amount = Math.Clamp(products / squares, 0, MaxExpansion) };
    }

    /// <param name="blend">Its usual disagreements are NaN, which leaves out the hours that only one source covers.</param>
    private double[] MeanDisagreements(Blend blend, IReadOnlyList<Hour> origins, FirstStageForecast?[][] forecasts)
    {
        const int Step = 5;

        var stage = new BlendedFirstStage(sources, blend, task.Horizon);
        var blended = origins.Zip(forecasts).Where((_, index) => index % Step == 0)
            .Select(one => stage.Combine(one.Second, one.First))
            .OfType<FirstStageForecast>()
            .ToList();

        return
        [
            .. targets.Select((_, series) =>
                blended.SelectMany(forecast => forecast.Disagreements![series]).Where(float.IsFinite).DefaultIfEmpty().Average()),
        ];
    }

    /// <summary>One forecast hour, in shares of capacity.</summary>
    private readonly record struct Row(Hour Hour, double Outcome, double Blend, double Source);
}
