using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Selection.Confirming;

/// <summary>
/// Trains the production model on a set of farms and replays a period. It takes the steps of a <see cref="Backtest"/> whose
/// origins are the weather runs, but scores only the total's expected value.
/// </summary>
internal sealed class TrialRunner
{
    private const double TrainingShareOfWork = 0.8;

    private readonly Region region;
    private readonly ProblemFacts facts;
    private readonly ProductionSetup production;
    private readonly HourlySeries total;

    /// <param name="region">The region that the problem was prepared from. It may have gained newer data since.</param>
    public TrialRunner(Region region, ProblemFacts facts)
    {
        this.region = (facts.Options.Raw ? region.WithoutFlags() : region).OnlyProviders(facts.Options.Providers);
        this.facts = facts;
        production = facts.Production ?? throw new ArgumentException("The selection is not to be confirmed.", nameof(facts));
        total = region.Measured(SeriesId.Total);
    }

    /// <param name="progress">Receives the share that is done, from 0 to 1.</param>
    /// <exception cref="DataException">The model cannot be trained on one of the sets.</exception>
    public IReadOnlyList<TrialResult> RunAll(
        IReadOnlyList<Trial> trials, Action<double>? progress, CancellationToken cancellation)
    {
        var work = trials.Sum(trial => trial.CoreSeconds);
        List<TrialResult> results = [];

        foreach (var trial in trials)
        {
            var before = results.Sum(result => result.Trial.CoreSeconds);
            results.Add(Run(trial, done => progress?.Invoke((before + (done * trial.CoreSeconds)) / work), cancellation));
        }

        return results;
    }

    /// <inheritdoc cref="RunAll"/>
    public TrialResult Run(Trial trial, Action<double>? progress, CancellationToken cancellation)
    {
        var split = trial.IsTest ? facts.Periods : SplitForValidation();
        var replayed = split.Test with { To = Hour.Min(split.Test.To, production.MeasuredTo - 1) };
        Hour[] origins = [.. region.RunArrivals.Where(replayed.Contains)];

        if (origins.Length == 0)
        {
            return trial.IsTest
                ? new TrialResult(trial, double.NaN, double.NaN)
                : throw new DataException(
                    $"The sets cannot be confirmed: the validation period, {facts.Periods.Validation}, holds no weather run " +
                    $"with {production.Horizon} hours after it. Make it longer, or the horizon shorter.");
        }

        var forecaster = Train(trial, split, progress, cancellation);
        var withLostMeter = trial.LostFarm is { } farm
            ? Replay(forecaster, WithoutReadings(farm, replayed.From), origins, cancellation)
            : double.NaN;

        return new TrialResult(trial, Replay(forecaster, region, origins, cancellation), withLostMeter);
    }

    /// <summary>The validation period takes the place of the test. Its last forecast ends before the real test begins.</summary>
    private Split SplitForValidation()
    {
        var validation = facts.Periods.Validation;
        var origins = validation with { To = validation.To - production.Horizon };

        return Split.Create(region, testFrom: validation.From) with { Test = origins };
    }

    private Forecaster Train(Trial trial, Split split, Action<double>? progress, CancellationToken cancellation)
    {
        var inputs = ModelInputs.For(region.Definition, trial.Farms, weather: facts.Options.Weather);
        var options = new TrainingOptions(production.Model, inputs, split.Test.From)
        {
            ValidateFrom = split.Validation.From,
            Horizon = production.Horizon,
        };

        try
        {
            return Forecaster.Train(region, options, done => progress?.Invoke(TrainingShareOfWork * done), cancellation);
        }
        catch (DataException exception)
        {
            throw new DataException($"The best set of {trial.Farms.Count} cannot be confirmed. {exception.Message}", exception);
        }
    }

    private double Replay(Forecaster forecaster, Region seen, Hour[] origins, CancellationToken cancellation)
    {
        ErrorSums ErrorsAt(Hour origin)
        {
            var forecast = forecaster.Predict(RegionView.Nominal(seen, forecaster.Options.Inputs, origin), []).Total;
            var errors = default(ErrorSums);

            for (var index = 0; index < forecast.PowerMw.Length && origin + index + 1 < production.MeasuredTo; index++)
            {
                errors += ErrorSums.FromPair(forecast.PowerMw[index] / forecast.CapacityMw[index], total[origin + index + 1]);
            }

            return errors;
        }

        var sums = InParallel.Map(origins, ErrorsAt, cancellation).Aggregate((sum, next) => sum + next);
        return facts.Options.Metric == SelectionMetric.Nrmse ? sums.Nrmse() : sums.Nmae();
    }

    private Region WithoutReadings(string farm, Hour from)
    {
        Measurements Cut(Measurements meter)
        {
            HourlySeries Before(HourlySeries series) =>
                HourlySeries.Generate(series.Period, hour => hour < from ? series[hour] : double.NaN);

            return new Measurements(
                Before(meter.PowerMw), Before(meter.WindSpeed), [.. meter.Flags.Where(flag => flag.KnownAt < from)]);
        }

        return region.With(
            power: region.Power.ToDictionary(pair => pair.Key, pair => pair.Key == farm ? Cut(pair.Value) : pair.Value));
    }
}
