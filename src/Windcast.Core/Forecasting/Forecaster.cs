using Windcast.Core.Availability;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>
/// A trained model with all that turns its output into an issued forecast. The backtest and the service both use it.
/// </summary>
internal sealed record Forecaster(
    TrainingOptions Options,
    IForecastModel Model,
    Nowcast Nowcast,
    SeriesProfiles Profiles,
    UsualInputs Usual)
{
    public FleetMonitor Monitor { get; init; } = new(null);

    /// <summary>
    /// The provider of a model that takes only one. Null for the default provider, and for a model that blends several.
    /// </summary>
    public string? Provider => Model is not IBlendingModel && Usual.Providers is [var only] ? only.Name : null;

    /// <summary>As in <see cref="Reconciliation.PathStart"/>.</summary>
    public double StartWeight { get; init; } = Usual.Power.Count > 0 ? 0 : 1;

    /// <exception cref="DataException">The region lacks something that the model needs.</exception>
    /// <exception cref="UsageException">The model is unknown.</exception>
    public static Forecaster Train(
        Region region,
        TrainingOptions options,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var kind = ModelCatalog.Named(options.Model);
        var whole = UpToLastMeasurement(RegionView.ForTraining(region, options.Inputs, options.Until));
        var metered = kind.ModelType.IsAssignableTo(typeof(IBlendingModel)) ? whole : whole.ForProvider(BestProvider.Find(whole));
        var fleet =
            kind.ModelType.IsAssignableTo(typeof(IYardstick)) ? null : new FleetView(metered, FleetHistory.Train(metered));
        var view = fleet?.Potential ?? metered;
        var validateFrom = options.ValidateFrom < view.Origin ? options.ValidateFrom.Value : view.Origin - (view.Past.Length / 4);
        var task = new TrainingTask(view, validateFrom, options.Horizon)
        {
            Seed = options.Seed,
            Options = options.ModelOptions,
            Progress = progress ?? (_ => { }),
            Cancellation = cancellation,
        };

        try
        {
            var untrained = new Stages(metered, fleet, new SeriesProfiles([]), Nowcast.Fit(view), StartWeight: 0);
            var (model, stages) = new Calibration(untrained, task).Train(kind);
            var usual = UsualInputs.Survey(model, task);

            return new Forecaster(options with { Model = kind.Name }, model, stages.Nowcast, stages.Profiles, usual)
            {
                Monitor = new FleetMonitor(fleet?.History.Profile),
                StartWeight = usual.Power.Count > 0 ? stages.StartWeight : 1,
            };
        }
        catch (DataException exception)
        {
            throw new DataException($"Cannot train '{kind.Name}': {exception.Message}", exception);
        }
    }

    /// <summary>Trains, or gives way to the generic power curve where the region has too little history.</summary>
    /// <param name="onTooLittle">Takes the reason why the model could not be trained.</param>
    public static Forecaster TrainOrUntrained(
        Region region,
        TrainingOptions options,
        Action<string> onTooLittle,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        try
        {
            return Train(region, options, progress, cancellation);
        }
        catch (DataException exception)
        {
            onTooLittle(exception.Message);
            return Untrained(options.Inputs, options.Until, options.Horizon);
        }
    }

    /// <summary>For a region that has no trained model yet: the generic power curve.</summary>
    public static Forecaster Untrained(ModelInputs inputs, Hour origin, int horizon = Forecast.DefaultHorizon) => new(
        new TrainingOptions(GenericCurve.Name, inputs, origin) { Horizon = horizon },
        new GenericCurve(),
        Nowcast.ByCapacity,
        new SeriesProfiles([]),
        new UsualInputs(inputs.References, [], RunSpacing.Usual));

    /// <exception cref="DataException">A later release wrote it, or it is damaged.</exception>
    public static Forecaster Load(Stream stream) => ForecasterFile.Read(stream);

    public void Save(Stream stream) => ForecasterFile.Write(this, stream);

    /// <summary>Always gives a whole forecast, whatever is missing. A function of this forecaster and the view alone.</summary>
    /// <param name="view">Made with this forecaster's <see cref="TrainingOptions.Inputs"/>.</param>
    /// <param name="levels">Of the quantiles, in any order. With none, their work is skipped.</param>
    /// <param name="allFarms">Whether to add <see cref="Forecast.OtherFarms"/>, which changes no other series.</param>
    /// <exception cref="UsageException">A level is not strictly between 0 and 1.</exception>
    public Forecast Predict(RegionView view, IReadOnlyList<double> levels, bool allFarms = false)
    {
        // A model that knows only unnamed runs goes on when they are given a name.
        var knowsNoNames = Usual.Providers.All(provider => provider.Name == WeatherProvider.DefaultName);
        var seen = (knowsNoNames ? view.WithOnlyProviderAsDefault() : view).ForProvider(Provider);
        var stages = new Stages(seen, Model is IYardstick ? null : Monitor.Observe(seen), Profiles, Nowcast, StartWeight);
        var forecast = new ForecastIssue(this, stages, levels).Make(allFarms);

        return forecast.Basis.Rivals.Count == 0
            ? forecast
            : forecast with { WithoutRivalsMw = Predict(view.WithoutRivals(), []).Total.PowerMw };
    }

    /// <summary>Empty weeks or years at the end of a history would thin out the origins that errors are measured at.</summary>
    private static RegionView UpToLastMeasurement(RegionView view)
    {
        var margin = Math.Max(view.Definition.Settings.TotalDelayHours, view.Definition.Settings.OnlineDelayHours);
        return view.NewestMeasurementAge() is { } age && age > margin + Hour.PerDay
            ? view.Rewind(view.Origin - age + margin)
            : view;
    }
}
