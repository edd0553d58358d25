using Windcast.Core.Evaluation;
using Windcast.Core.Forecasting;
using Windcast.Core.Models;
using Windcast.Core.Quality;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Confirming;
using Windcast.Core.Simulation;
using Windcast.Core.Views;

namespace Windcast.Core;

/// <summary>A region's farms and history: where a forecast, a backtest or a selection starts. Threads may share it.</summary>
public sealed class WindRegion
{
    /// <summary>Copies your data, and flags faulty measurements so that no model learns from them.</summary>
    /// <exception cref="DataException">A value is impossible, a time is not on the hour, or two farms share an id.</exception>
    public WindRegion(IEnumerable<WindFarm> farms, FleetOptions? options = null)
        : this(QualityCheck.Flag(UserData.ToRegion([.. farms], options ?? new FleetOptions())))
    {
    }

    private WindRegion(Region region) => Region = region;

    /// <summary>The names that <c>model</c> can be.</summary>
    public static IReadOnlyList<string> Models { get; } = [.. ModelCatalog.All.Select(kind => kind.Name)];

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<string> FarmIds => [.. Region.Definition.Farms.Select(farm => farm.Id)];

    /// <summary>The weather providers that have runs. Runs that name none are those of <c>default</c>.</summary>
    public IReadOnlyList<string> Providers => [.. Region.Providers.Select(provider => provider.Name)];

    internal Region Region { get; }

    private int HorizonHours => Region.Definition.Settings.HorizonHours ?? Forecasting.Forecast.DefaultHorizon;

    /// <summary>
    /// A made-up region that behaves like a real one, from 2025-01-01 on. The same seed gives the same region.
    /// </summary>
    /// <exception cref="UsageException">There would be no farm or no day.</exception>
    public static WindRegion Simulate(int farms = 23, int days = 365, int seed = 1) => farms >= 1 && days >= 1
        ? new WindRegion(QualityCheck.Flag(Simulator.Create(new SimulationSettings(farms, days, seed))))
        : throw new UsageException($"A simulation needs at least one farm and one day, not {farms} and {days}.");

    /// <summary>The same region, with a choice of whose weather runs its models see. The data is shared, not copied.</summary>
    /// <param name="weather"><c>all</c> for every farm's runs, or <c>references</c>, which is the default.</param>
    /// <exception cref="UsageException">It is neither.</exception>
    public WindRegion WithWeather(string weather)
    {
        var settings = Region.Definition.Settings with { Weather = UserData.ParseChoice<WeatherScope>(nameof(weather), weather) };
        var definition = new RegionDefinition(Region.Definition.Name, settings, Region.Definition.Farms);

        return new WindRegion(Region.With(definition));
    }

    /// <summary>The same region with only these weather providers' runs. The data is shared, not copied.</summary>
    /// <exception cref="UsageException">One is not among <see cref="Providers"/>.</exception>
    public WindRegion WithProviders(params IReadOnlyList<string> providers) => new(Region.OnlyProviders(providers));

    /// <summary>
    /// Trains a model on what was known at a time, and forecasts the hours after it. With no model named and too little history,
    /// a generic power curve is used, and the forecast's fallbacks say so.
    /// </summary>
    /// <inheritdoc cref="Train"/>
    public PowerForecast Forecast(
        string? model = null,
        DateTimeOffset? at = null,
        IReadOnlyList<string>? references = null,
        CancellationToken cancellation = default)
    {
        var options = CreateTrainingOptions(model, at, references);
        var forecaster = model is null
            ? Forecaster.TrainOrUntrained(Region, options, onTooLittle: _ => { }, null, cancellation)
            : Forecaster.Train(Region, options, null, cancellation);

        return new TrainedModel(forecaster).Forecast(this, at);
    }

    /// <summary>Trains a model that can forecast many times, and be saved.</summary>
    /// <param name="model">One of <see cref="Models"/>; by default the best.</param>
    /// <param name="at">Nothing that arrived after this hour is seen. By default, when the newest data arrived.</param>
    /// <param name="references">The farms that count as metered, and whose weather is used; by default all.</param>
    /// <param name="cancellation">Stops the training.</param>
    /// <exception cref="UsageException">The model or a farm is unknown, or the time is not on the hour.</exception>
    /// <exception cref="DataException">The history lacks something that the model needs.</exception>
    public TrainedModel Train(
        string? model = null,
        DateTimeOffset? at = null,
        IReadOnlyList<string>? references = null,
        CancellationToken cancellation = default) =>
        new(Forecaster.Train(Region, CreateTrainingOptions(model, at, references), null, cancellation));

    /// <summary>
    /// Trains on the history before a test period, forecasts through it as production would have, and scores the total.
    /// </summary>
    /// <param name="model">One of <see cref="Models"/>; by default the best.</param>
    /// <param name="testFrom">By default, the last fifth of the history is the test.</param>
    /// <param name="testTo">Origins lie before this.</param>
    /// <param name="references">The farms that count as metered, and whose weather is used; by default all.</param>
    /// <param name="cancellation">Stops the backtest.</param>
    /// <exception cref="UsageException">The model or a farm is unknown, or the times are out of order.</exception>
    /// <exception cref="DataException">There is too little history to learn from, or none to test on.</exception>
    public BacktestScores Backtest(
        string? model = null,
        DateTimeOffset? testFrom = null,
        DateTimeOffset? testTo = null,
        IReadOnlyList<string>? references = null,
        CancellationToken cancellation = default)
    {
        var options = new BacktestOptions([model ?? ModelCatalog.DefaultName])
        {
            TestFrom = UserData.ToHour(testFrom),
            TestTo = UserData.ToHour(testTo),
            Reference = references,
            Horizon = HorizonHours,
        };

        return new BacktestScores(new Backtest(Region, options).Run(cancellation));
    }

    /// <summary>Finds the few farms from which the total is best forecast. It uses every core.</summary>
    /// <param name="method">
    /// <c>wrapper</c>, <c>exhaustive</c>, <c>kmeans-geo</c>, <c>kmeans-nwp</c>, <c>mifs</c>, <c>correlation</c> or
    /// <c>all</c>.
    /// </param>
    /// <param name="target"><c>forecast</c>, or <c>nowcast</c> for the total now, from measured power alone.</param>
    /// <param name="maxFarms">The largest set that is tried.</param>
    /// <param name="require">Farms that are in every set.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="UsageException">A name is unknown, or the search would take too long.</exception>
    /// <exception cref="DataException">The history cannot support it.</exception>
    public FarmSelection SelectFarms(
        string method = "wrapper",
        string target = "forecast",
        int? maxFarms = null,
        IReadOnlyList<string>? require = null,
        CancellationToken cancellation = default) =>
        SelectFarms(
            new FarmSelectionOptions { Method = method, Target = target, MaxFarms = maxFarms, Require = require }, cancellation);

    /// <summary>Finds the few farms from which the total is best forecast, with any of the options.</summary>
    /// <exception cref="UsageException">An option is wrong, or the search would take too long.</exception>
    /// <exception cref="DataException">The history cannot support it.</exception>
    public FarmSelection SelectFarms(FarmSelectionOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(options);

        var problem = SelectionProblem.Prepare(Region, new SelectionOptions
        {
            Method = UserData.ParseChoice<SelectionMethod>("method", options.Method),
            Target = UserData.ParseChoice<SelectionTarget>("target", options.Target),
            MaxFarms = options.MaxFarms,
            Require = options.Require,
            Weather = options.Weather is { } weather ? UserData.ParseChoice<WeatherScope>("weather", weather) : null,
            Folds = options.Folds,
            Confirm = options.Confirm,
        });

        var (state, searchTime) = Search.RunSteps(problem, Environment.ProcessorCount, null, cancellation);

        return new FarmSelection(Search.FinishAndConfirm(
            problem, state, searchTime, trials => new TrialRunner(Region, problem.Facts).RunAll(trials, null, cancellation)));
    }

    private TrainingOptions CreateTrainingOptions(string? model, DateTimeOffset? at, IReadOnlyList<string>? references)
    {
        var inputs = ModelInputs.For(Region.Definition, references);
        var until = UserData.ToHour(at) ?? NewestOrigin.Find(Region);

        return new TrainingOptions(model ?? ModelCatalog.DefaultName, inputs, until) { Horizon = HorizonHours };
    }
}
