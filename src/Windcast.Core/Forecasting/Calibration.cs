using Windcast.Core.Evaluation;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;
using Windcast.Core.Views;

namespace Windcast.Core.Forecasting;

/// <summary>Trains a model, and measures how it errs on data that it did not learn from.</summary>
internal sealed class Calibration(Region region, ModelInputs inputs, TrainingTask task)
{
    /// <summary>More origins than one in five hours only repeat the same errors.</summary>
    private const int MaxValidationOrigins = 450;

    private const int MaxCrossValidatedOrigins = 2500;

    /// <summary>Origins times references. It bounds the memory that a large region's forecasts take.</summary>
    private const int MaxForecasts = 150_000;

    /// <summary>The share of the work that the model's own training is.</summary>
    private const double FinalShare = 0.55;

    public (IForecastModel Model, SeriesProfiles Profiles) Train(IModelKind kind)
    {
        var (model, outputs) = kind is ICrossValidatedKind crossValidated
            ? crossValidated.TrainAndValidate(task, Origins(MaxCrossValidatedOrigins))
            : TrainTwice(kind);

        var view = task.View;
        SeriesId[] series = [SeriesId.Total, .. view.Definition.Subregions, .. view.References.Select(farm => farm.Series)];
        var climates =
            new SeriesProfiles(InParallel.Map(series, one => new SeriesProfile(one, Climate.FromHistory(view.History(one)), null)));
        var completed =
            InParallel.Map(outputs, output => Subregions.Complete(output, view.Definition, climates.MeanOf), task.Cancellation);

        SeriesProfile WithErrors(SeriesProfile profile) => profile with
        {
            Errors = Errors(profile.Series, completed) ?? UpscalingErrors.Estimate(profile.Series, view, completed, task.Horizon),
        };

        return (model, new SeriesProfiles(InParallel.Map(climates.Measured, WithErrors, task.Cancellation)));
    }

    private (IForecastModel Model, IReadOnlyList<ModelOutput> OutOfSample) TrainTwice(IModelKind kind)
    {
        var model = kind.Train(task with { Progress = done => task.Progress(done * FinalShare) });
        var origins = task.Origins(task.Validation, Origins(MaxValidationOrigins));
        var judged = origins.Count == 0 ? model : TrainOnLearning(kind) ?? model;

        ModelOutput ForecastAt(Hour origin) => ModelOutput.Predict(judged, RegionView.Nominal(region, inputs, origin), task.Horizon);

        return (model, InParallel.Map(origins, ForecastAt, task.Cancellation));
    }

    /// <summary>
    /// Null where the learning period alone is too little for the model. The final model's own errors must then do.
    /// </summary>
    private IForecastModel? TrainOnLearning(IModelKind kind)
    {
        try
        {
            return kind.Train(task with
            {
                View = task.View.Rewind(task.ValidateFrom),
                ValidateFrom = task.ValidateFrom - (task.Learning.Length / 4),
                Progress = done => task.Progress(double.Lerp(FinalShare, 0.95, done)),
            });
        }
        catch (DataException)
        {
            return null;
        }
    }

    private int Origins(int most) => Math.Min(most, MaxForecasts / Math.Max(1, inputs.References.Count));

    /// <summary>Against the power as measured, distrusted hours included, since that is what intervals are judged by.</summary>
    private SeriesErrors? Errors(SeriesId series, ModelOutput[] outputs)
    {
        var arrived = task.View.Past with { To = task.View.Past.To - task.View.DelayOf(series).GetValueOrDefault() };
        var measured = region.Measured(series);

        return SeriesErrors.Fit(
            outputs.Select(output => output.For(series)).OfType<SeriesOutput>(),
            HourlySeries.Generate(arrived, hour => measured[hour]),
            task.Horizon,
            arrived with { From = arrived.To - RecentErrors.Hours });
    }
}
