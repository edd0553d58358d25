using MathNet.Numerics;
using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Models.Baselines;
using Windcast.Core.Models.Capacity;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;

namespace Windcast.Core.Analysis;

/// <summary>The studies of Ishihara and others, and Pinson and others' smoothing benefit, on any region.</summary>
internal sealed class RegionAnalysis
{
    private const int MaxOrigins = 600;
    private const int MaxMeteredSteps = 12;

    private readonly Region region;
    private readonly AnalysisOptions options;
    private readonly Split split;
    private readonly ModelInputs everyFarm;

    /// <summary>The part of the test period that has been measured.</summary>
    private readonly Period test;

    /// <exception cref="UsageException">The model or a farm is unknown, or the dates are out of order.</exception>
    /// <exception cref="DataException">The region has no measurements.</exception>
    public RegionAnalysis(Region region, AnalysisOptions options)
    {
        this.region = region;
        split = Split.Create(region, options.ValidateFrom, options.TestFrom, options.TestTo);
        test = split.Test.Intersect(region.MeasuredPeriod);
        everyFarm = new ModelInputs([.. region.Definition.Farms.Select(farm => farm.Id)]);

        var defaultModel = region.RunTimes.Count > 0 ? CapacityUpscaling.Name : Persistence.Name;

        this.options = options with
        {
            Model = ModelCatalog.Named(options.Model ?? defaultModel).Name,
            ValidateFrom = split.Validation.From,
            TestFrom = split.Test.From,
            TestTo = split.Test.To,
            Reference = ModelInputs.For(region.Definition, options.Reference).References,
        };
    }

    /// <summary>Receives the share that is done, from 0 to 1.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    private Hour LastHour => test.To - 1;

    /// <exception cref="DataException">The model cannot be trained, or the test period holds too little.</exception>
    /// <exception cref="UsageException">The model does not forecast farms.</exception>
    public AnalysisResult Run(CancellationToken cancellation = default)
    {
        var view = RegionView.ForTraining(region, everyFarm, split.Test.From);
        var task = new TrainingTask(view, split.Validation.From, options.Horizon)
        {
            Progress = done => Progress(0.6 * done),
            Cancellation = cancellation,
        };

        var origins = task.Origins(test, MaxOrigins) is { Count: > 0 } found ? found : throw TooFewMeasurements();
        var persistence = ForecastTrials.FromPersistence(region, origins, options.Horizon);
        var trials = options.Model == Persistence.Name ? persistence : TrainAndForecast(task, origins);
        var errors = trials.FarmErrors.Count > 0 ? trials.FarmErrors : throw TooFewMeasurements();
        Progress(0.7);

        var references = References(errors);
        var pairs = FarmSample.Pairs(errors);
        var curve = BiExponential.Fit(pairs);
        var smoothing = trials.SmoothingByHorizon().Zip(persistence.SmoothingByHorizon());

        return new AnalysisResult(
            region.Definition.Name,
            region.Definition.CapacityAt(SeriesId.Total, LastHour),
            options with { Reference = [.. references.Select(sample => sample.Farm.Id)] },
            split,
            origins.Count,
            pairs,
            curve,
            KnownValues.RootMeanSquare(pairs.Select(pair => pair.Correlation - (curve?.At(pair.DistanceKm) ?? double.NaN))),
            CheckFormula(trials, references),
            MeteredShares(trials, cancellation),
            [.. smoothing.Select((both, index) => new SmoothingBenefit(index + 1, both.First, both.Second))],
            NowcastFrom(references),
            [.. Notes(errors, curve)]);
    }

    private DataException TooFewMeasurements() => new(
        $"The test period, {split.Test}, holds too few measurements of farms to score forecasts {options.Horizon} hours ahead. "
        + $"The measurements run from {region.MeasuredPeriod}.");

    private ForecastTrials TrainAndForecast(TrainingTask task, IReadOnlyList<Hour> origins)
    {
        var model = Train(task);
        var forecasts = InParallel.Map(
            origins, origin => model.Predict(RegionView.Nominal(region, everyFarm, origin), options.Horizon), task.Cancellation);

        return forecasts[0].Keys.Any(series => series.Kind == SeriesKind.Farm)
            ? new ForecastTrials(region, origins, options.Horizon, forecasts)
            : throw new UsageException(
                $"'{options.Model}' does not forecast farms. Use capacity, rpc, fnn-cascade or persistence.");
    }

    private IForecastModel Train(TrainingTask task)
    {
        try
        {
            return ModelCatalog.Named(options.Model!).Train(task);
        }
        catch (DataException exception)
        {
            throw new DataException($"Cannot train '{options.Model}': {exception.Message}", exception);
        }
    }

    /// <summary>
    /// The samples that the formula is fitted on. If every farm is a reference, the formula would reproduce the measured error
    /// exactly and test nothing, so every third farm is used instead.
    /// </summary>
    private List<FarmSample> References(IReadOnlyList<FarmSample> errors) =>
        options.Reference!.Count < everyFarm.References.Count
            ? [.. errors.Where(sample => options.Reference.Contains(sample.Farm.Id))]
            : [.. errors.Where((_, index) => index % 3 == 0)];

    private RegionalErrorCheck CheckFormula(ForecastTrials trials, List<FarmSample> references)
    {
        var formula = new RegionalError([.. trials.FarmErrors.Select(sample => sample.Farm)], unmeteredMw: 0, LastHour);

        return new RegionalErrorCheck(
            100 * trials.FarmErrors.Average(sample => KnownValues.Deviation(sample.Values)),
            100 * KnownValues.Deviation(trials.ErrorsOfAllFarms()),
            100 * formula.EstimateForecasting(references));
    }

    private MeteredShare[] MeteredShares(ForecastTrials trials, CancellationToken cancellation)
    {
        var definition = region.Definition;
        var errors = trials.FarmErrors.OrderByDescending(sample => sample.Farm.CapacityAt(LastHour)).ToList();
        var output =
            errors.ConvertAll(sample => sample with { Values = [.. test.Hours().Select(Measured(sample.Farm.Series))] });

        // Without a meter on the total, the total is computed from the listed farms, so unmetered capacity adds no measurable
        // error.
        var formula = new RegionalError(definition.Farms, region.MeteredTotal is null ? 0 : definition.UnmeteredMw, LastHour);

        MeteredShare StudyLargest(int count)
        {
            var farms = errors[..count].ConvertAll(sample => sample.Farm);
            var upscaling = trials.ErrorsOfUpscaling(farms);

            return new MeteredShare(
                count,
                100 * farms.Sum(farm => farm.CapacityAt(LastHour)) / definition.CapacityAt(SeriesId.Total, LastHour),
                100 * KnownValues.MeanAbsolute(upscaling),
                100 * KnownValues.RootMeanSquare(upscaling),
                100 * formula.EstimateUpscaling(errors[..count], output[..count]),
                NowcastFrom(errors[..count]));
        }

        var counts = errors.Count <= MaxMeteredSteps
            ? Enumerable.Range(1, errors.Count)
            : Generate.LogSpaced(MaxMeteredSteps, 0, Math.Log10(errors.Count)).Select(Convert.ToInt32).Distinct();

        return InParallel.Map(counts, StudyLargest, cancellation);
    }

    private Func<Hour, double> Measured(SeriesId series)
    {
        var measured = region.Measured(series);
        return hour => measured[hour];
    }

    private NowcastError NowcastFrom(List<FarmSample> references)
    {
        var inputs = new ModelInputs(references.ConvertAll(sample => sample.Farm.Id));
        var nowcast = Nowcast.Fit(RegionView.ForTraining(region, inputs, split.Test.From));
        var whole = RegionView.ForTraining(region, inputs, LastHour);
        var total = Measured(SeriesId.Total);

        double[] Errors(Nowcast method) => [.. test.Hours().Select(hour => total(hour) - method.Estimate(whole.Rewind(hour)))];

        var errors = Errors(nowcast);

        return new NowcastError(
            100 * KnownValues.MeanAbsolute(errors),
            100 * KnownValues.RootMeanSquare(errors),
            100 * KnownValues.MeanAbsolute(Errors(Nowcast.ByCapacity)));
    }

    private IEnumerable<string> Notes(IReadOnlyList<FarmSample> errors, BiExponential? curve)
    {
        if (region.RunTimes.Count == 0)
        {
            yield return "The region has no weather runs (NWP), so these are the errors of persistence.";
        }

        if (curve is null)
        {
            yield return "Correlation against distance needs three farms with positions (latitude and longitude in farms.csv). "
                + "The formula takes the references' mean correlation instead.";
        }

        if (everyFarm.References.Except(errors.Select(sample => sample.Farm.Id)).ToList() is [_, ..] absent)
        {
            yield return $"Left out, with too few forecasts or measurements in the test period: {string.Join(", ", absent)}.";
        }
    }
}
