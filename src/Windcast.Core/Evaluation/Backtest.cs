using Windcast.Core.Evaluation.Paths;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Models.Baselines;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Steps;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Evaluation;

/// <summary>Replays a test period: trains on what was known at its start, forecasts from each origin, and scores.</summary>
internal sealed class Backtest
{
    /// <summary>Forecasts are made this many at a time, so that memory does not grow with the test period.</summary>
    private const int OriginsAtOnce = 64;

    /// <summary>What each provider adds is measured on about this many of the origins.</summary>
    private const int ProviderOrigins = 400;

    private const double TrainingShareOfWork = 0.7;

    private readonly Region region;
    private readonly BacktestOptions options;
    private readonly ModelInputs inputs;
    private readonly Split split;
    private readonly List<Hour> origins;
    private readonly StepOutcomes outcomes;
    private readonly ScenarioScorer? scenarioScorer;

    /// <summary>The rivals among the models. Every model is scored only on the hours that all of them forecast.</summary>
    private readonly List<string> rivals;

    /// <exception cref="UsageException">A model, option or farm is unknown, or the dates are out of order.</exception>
    /// <exception cref="DataException">The test period holds no origin.</exception>
    public Backtest(Region region, BacktestOptions options)
    {
        var kinds = options.Models.Select(ModelCatalog.Named).DistinctBy(kind => kind.Name).ToList();
        ModelOptions.Check(kinds, options.ModelOptions);

        region = region.OnlyProviders(options.Providers);
        this.region = region;
        rivals = [.. kinds.OfType<RivalModel.Kind>().Select(kind => kind.Rival)];
        outcomes = new StepOutcomes(region, options.StepMinutes);
        scenarioScorer = options.Scenarios is { } count ? new ScenarioScorer(region, count, options.Seed) : null;
        inputs = ModelInputs.For(region.Definition, options.Reference, options.UseOnline, options.Weather);
        split = Split.Create(region, options.ValidateFrom, options.TestFrom, options.TestTo);

        this.options = options with
        {
            Models = [.. kinds.Select(kind => kind.Name)],
            ValidateFrom = split.Validation.From,
            TestFrom = split.Test.From,
            TestTo = split.Test.To,
            Origins = options.Origins ?? (region.RunTimes.Count > 0 ? Origins.Runs : Origins.Hourly),
            Reference = inputs.References,
            Weather = inputs.Weather,
        };

        origins = FindOrigins();
    }

    /// <summary>Takes every forecast, model by model and in time order.</summary>
    public Action<Forecast> OnForecast { get; init; } = _ => { };

    /// <summary>Takes every forecast with the model that is tested, which the forecast does not name after a step down.</summary>
    public Action<string, Forecast> OnModelForecast { get; init; } = (_, _) => { };

    /// <summary>
    /// Takes the scenarios of every forecast, where the options ask for any. Without it, only the total's are drawn.
    /// </summary>
    public Action<ScenarioSet>? OnScenarios { get; init; }

    /// <summary>Takes the share done, from 0 to 1.</summary>
    public Action<double> Progress { get; init; } = _ => { };

    public BacktestResult Run(CancellationToken cancellation = default)
    {
        var stretches = origins.GroupBy(TrainedAt).ToList();
        var tallies =
            options.Models.Select(model => new Tallies(new(model, outcomes), new(model, outcomes), new(region), [])).ToList();
        var jobs = tallies.SelectMany(tally => stretches.Select(stretch => (tally, stretch))).ToList();

        foreach (var (index, (tally, stretch)) in jobs.Index())
        {
            RunStretch(tally, stretch.Key, [.. stretch], done => Progress((index + done) / jobs.Count), cancellation);
        }

        var scores = tallies.ConvertAll(tally => tally.Scores() with { Scenarios = scenarioScorer?.Summarise(tally.Scenarios) });
        var capacity = region.Definition.CapacityAt(SeriesId.Total, origins[^1]);

        return new BacktestResult(
            region.Definition.Name, capacity, options, split, origins.Count, scores,
            [.. Compare(tallies.ConvertAll(one => one.Issued), scores)]);
    }

    private List<Hour> FindOrigins()
    {
        if (options.Origins == Origins.Runs && region.RunTimes.Count == 0)
        {
            throw new DataException("The region has no weather runs to take origins from. Use hourly origins.");
        }

        var period = split.Test.Intersect(region.MeasuredPeriod with { To = region.MeasuredPeriod.To - 1 });
        var found = options.Origins == Origins.Hourly
            ? period.Hours().ToList()
            : [.. region.RunArrivals.Where(period.Contains)];

        return found.Count > 0
            ? found
            : throw new DataException(
                $"The test period, {split.Test}, holds no origin. The measurements run from {region.MeasuredPeriod}.");
    }

    private Hour TrainedAt(Hour origin) => options.Retrain switch
    {
        Retrain.Weekly => origin - ((origin - split.Test.From) % (7 * Hour.PerDay)),
        Retrain.Monthly => Hour.Max(split.Test.From, origin - origin.OfDay - ((origin.Time.Day - 1) * Hour.PerDay)),
        _ => split.Test.From,
    };

    private void RunStretch(
        Tallies tally, Hour trainedAt, Hour[] stretch, Action<double> progress, CancellationToken cancellation)
    {
        var training = new TrainingOptions(tally.Issued.Model, inputs, trainedAt)
        {
            ValidateFrom = trainedAt - split.Validation.Length,
            Horizon = options.Horizon,
            Seed = options.Seed,
            ModelOptions = options.ModelOptions,
        };

        var forecaster = Forecaster.Train(region, training, done => progress(TrainingShareOfWork * done), cancellation);

        foreach (var (index, chunk) in stretch.Chunk(OriginsAtOnce).Index())
        {
            progress(double.Lerp(TrainingShareOfWork, 1, (double)index * OriginsAtOnce / stretch.Length));

            var forecasts = InParallel.Map(chunk, origin => ForecastFrom(forecaster, origin), cancellation);

            foreach (var (hourly, forecast, yardsticks, isScored, scenarios) in forecasts)
            {
                tally.Scenarios += scenarios;
                tally.Add(forecast, yardsticks, isScored);
                OnForecast(forecast);
                OnModelForecast(training.Model, forecast);

                if (options.Scenarios is { } count)
                {
                    OnScenarios?.Invoke(ScenarioGenerator.Draw(hourly, count, options.Seed));
                }
            }
        }

        var step = (origins.Count / ProviderOrigins) | 1;
        tally.Providers.Add(forecaster, [.. stretch.Where((_, index) => index % step == 0)], cancellation);
    }

    private Trial ForecastFrom(Forecaster forecaster, Hour origin)
    {
        var view = RegionView.Nominal(region, inputs, origin);
        var yardsticks = new Yardsticks(Persistence.ShareIn(view), OnlinePersistence.ShareIn(view));

        bool AllRivalsCover(int ahead) =>
            rivals.All(rival => double.IsFinite(view.RivalShare(rival, SeriesId.Total, origin + ahead, origin)));

        bool[]? isScored = rivals.Count == 0 ? null : [.. Enumerable.Range(1, options.Horizon).Select(AllRivalsCover)];
        var levels = scenarioScorer is null ? options.Quantiles : ScenarioGenerator.AddNeededLevels(options.Quantiles);
        var hourly = forecaster.Predict(view, levels);

        return new Trial(
            hourly,
            StepForecasts.Split(scenarioScorer is null ? hourly : hourly.KeepLevels(options.Quantiles), options.StepMinutes),
            yardsticks,
            isScored,
            scenarioScorer?.Score(hourly, view, isScored) ?? default);
    }

    private IEnumerable<Comparison> Compare(List<ModelTally> tallies, List<ModelScores> scores)
    {
        var best = scores.Index().MinBy(model => model.Item.Overall.Nmae).Index;

        // Overlapping forecasts share their errors, and weather outlasts a forecast, so the lags span two horizons.
        var lags = (int)Math.Ceiling(2.0 * options.Horizon * origins.Count / (origins[^1] - origins[0] + 1));

        return
            from other in Enumerable.Range(0, tallies.Count)
            where other != best
            let differences = tallies[other].Losses.Zip(tallies[best].Losses, (worse, better) => worse - better)
            select new Comparison(
                tallies[best].Model,
                tallies[other].Model,
                scores[other].Overall.Nmae - scores[best].Overall.Nmae,
                DieboldMariano.Test([.. differences.Where(double.IsFinite)], lags).PValue);
    }

    /// <summary>One origin's forecast, as it was made and in the steps and levels that were asked for.</summary>
    private sealed record Trial(
        Forecast Hourly, Forecast Forecast, Yardsticks Yardsticks, bool[]? IsScored, ScenarioSums Scenarios);

    /// <summary>All that is counted for one model.</summary>
    private sealed record Tallies(ModelTally Issued, ModelTally WithoutRivals, ProviderTally Providers, SortedSet<string> Rivals)
    {
        public ScenarioSums Scenarios { get; set; }

        public void Add(Forecast forecast, Yardsticks yardsticks, bool[]? isScored)
        {
            var alone = forecast.Total with { PowerMw = forecast.WithoutRivalsMw ?? forecast.Total.PowerMw, QuantilesMw = [] };

            Issued.Add(forecast, yardsticks, isScored);
            WithoutRivals.Add(forecast with { Series = [alone], Levels = [] }, yardsticks, isScored);
            Rivals.UnionWith(forecast.Basis.Rivals);
        }

        public ModelScores Scores() => Issued.Scores() with
        {
            Providers = Providers.Scores(),
            Rivals = [.. Rivals],
            WithoutRivals = Rivals.Count > 0 ? WithoutRivals.Scores().Overall : null,
        };
    }
}
