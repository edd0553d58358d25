using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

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
    /// <exception cref="DataException">The region lacks something that the model needs.</exception>
    /// <exception cref="UsageException">The model is unknown.</exception>
    public static Forecaster Train(
        Region region,
        TrainingOptions options,
        Action<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var kind = ModelCatalog.Named(options.Model);
        var view = RegionView.ForTraining(region, options.Inputs, options.Until);
        var task = new TrainingTask(view, options.ValidateFrom ?? (options.Until - (view.Past.Length / 4)), options.Horizon)
        {
            Seed = options.Seed,
            Options = options.ModelOptions,
            Progress = progress ?? (_ => { }),
            Cancellation = cancellation,
        };

        try
        {
            var (model, profiles) = new Calibration(region, options.Inputs, task).Train(kind);
            var usual = UsualInputs.Survey(model, region, options.Inputs, task);

            return new Forecaster(options with { Model = kind.Name }, model, Nowcast.Fit(view), profiles, usual);
        }
        catch (DataException exception)
        {
            throw new DataException($"Cannot train '{kind.Name}': {exception.Message}", exception);
        }
    }

    /// <summary>For a region that has no trained model yet: the generic power curve.</summary>
    public static Forecaster Untrained(ModelInputs inputs, Hour origin) => new(
        new TrainingOptions(GenericCurve.Name, inputs, origin),
        new GenericCurve(),
        Nowcast.ByCapacity,
        new SeriesProfiles([]),
        new UsualInputs(inputs.References, [], UsualInputs.UsualRunSpacing));

    /// <exception cref="DataException">A later release wrote it, or it is damaged.</exception>
    public static Forecaster Load(Stream stream) => ForecasterFile.Read(stream);

    public void Save(Stream stream) => ForecasterFile.Write(this, stream);

    /// <summary>Always gives a whole forecast, whatever is missing. A function of this forecaster and the view alone.</summary>
    /// <param name="view">Made with this forecaster's <see cref="TrainingOptions.Inputs"/>.</param>
    /// <param name="levels">Of the quantiles, in any order. With none, their work is skipped.</param>
    /// <exception cref="UsageException">A level is not strictly between 0 and 1.</exception>
    public Forecast Predict(RegionView view, IReadOnlyList<double> levels) => new ForecastIssue(this, view, levels).Make();
}
