using Windcast.Core.Dependence;
using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Forecasting;

/// <summary>Trains a model, and measures how it errs on data that it did not learn from.</summary>
/// <param name="untrained">The stages at the origin of the training, with nothing learned yet.</param>
internal sealed class Calibration(Stages untrained, TrainingTask task)
{
    /// <summary>More origins than one in five hours only repeat the same errors.</summary>
    private const int MaxValidationOrigins = 450;

    private const int MaxCrossValidatedOrigins = 2500;

    /// <summary>Origins times farms. It bounds the memory and time that a large region's forecasts take.</summary>
    private const int MaxForecasts = 150_000;

    /// <summary>Farms that the model does not forecast may be many, so one origin in so many gives their errors.</summary>
    private const int OtherFarmsStride = 5;

    /// <summary>The share of the work that the model's own training is.</summary>
    private const double FinalShare = 0.55;

    private static readonly Hour NoFlags = new(int.MinValue);

    /// <summary>The region's readings in each quarter of its hours; none if they are all hourly.</summary>
    private readonly Region[] quarters = task.View.Source.Power.Values.Any(meter => meter.Fine is not null)
        ? [.. Enumerable.Range(0, FineReadings.QuartersPerHour).Select(quarter => task.View.Source.WithinHour(quarter, 1))]
        : [];

    /// <returns>The model, and the stages with their profiles and start weight learned.</returns>
    public (IForecastModel Model, Stages Stages) Train(IModelKind kind)
    {
        var (model, outputs) = kind is ICrossValidatedKind crossValidated
            ? crossValidated.TrainAndValidate(task, Origins(MaxCrossValidatedOrigins))
            : TrainTwice(kind);

        var view = task.View;
        SeriesId[] series = [SeriesId.Total, .. view.Definition.Subregions, .. view.References.Select(farm => farm.Series)];
        var stages = untrained with { Profiles = new SeriesProfiles(InParallel.Map(series, Describe)) };
        var uncapped = stages with { Profiles = new([.. stages.Profiles.Measured.Select(one => one with { Peak = null })]) };

        uncapped = uncapped with { StartWeight = StartWeightFit.Fit(uncapped, outputs, task.Cancellation) };

        ModelOutput Potential((int Index, ModelOutput Item) output) =>
            uncapped.Rewind(output.Item.Origin).Potential(output.Item, allFarms: output.Index % OtherFarmsStride == 0);

        var potentials = InParallel.Map(outputs.Index(), Potential, task.Cancellation);

        SeriesProfile WithErrors(SeriesProfile profile) => profile with
        {
            Errors =
                Errors(profile.Series, potentials) ?? UpscalingErrors.Estimate(profile.Series, view, potentials, task.Horizon),
        };

        var profiles = WithDependence(InParallel.Map(stages.Profiles.Measured, WithErrors, task.Cancellation), potentials);
        return (model, uncapped with { Profiles = new([.. profiles, .. OtherFarms(potentials)]) });
    }

    /// <summary>The errors of the metered farms that are not references. Nothing else is learned of them.</summary>
    private IEnumerable<SeriesProfile> OtherFarms(ModelOutput[] outputs)
    {
        var farms = task.View.Definition.Farms.Except(task.View.References);

        return InParallel
            .Map(farms, farm => new SeriesProfile(farm.Series, null, Errors(farm.Series, outputs)), task.Cancellation)
            .Where(profile => profile.Errors is not null);
    }

    /// <summary>Learned on the potential, since a stop is no error of the weather.</summary>
    private IEnumerable<SeriesProfile> WithDependence(SeriesProfile[] profiles, ModelOutput[] outputs)
    {
        var stride = (outputs.Length / DependenceFit.MaxForecasts) + 1;
        ModelOutput[] sample = [.. outputs.Where((_, index) => index % stride == 0)];

        (SeriesId, double[][]) Score(SeriesProfile profile)
        {
            var (series, outcomes) = (profile.Series, task.View.History(profile.Series));
            return (series, Array.ConvertAll(
                sample, output =>
                    NormalScores.Compute(output.For(series), profile.Errors!, hour => outcomes[hour], task.Horizon)));
        }

        var fitted = DependenceFit.Fit(InParallel.Map(profiles.Where(one => one.Errors is not null), Score, task.Cancellation));
        return profiles.Select(profile => profile with { Dependence = fitted.GetValueOrDefault(profile.Series) });
    }

    private SeriesProfile Describe(SeriesId series)
    {
        var potential = task.View.History(series);
        var profile = new SeriesProfile(series, Climate.FromHistory(potential), null);

        if (untrained.Fleet is null)
        {
            return profile;
        }

        var measured = untrained.Metered.History(series);

        return profile with
        {
            Peak = Peak.Find(measured, potential),
            WithinHourSpread = quarters.Length == 0 ? null : WithinHourSpread.Measure(
                measured, (quarter, hour) => quarters[quarter].Share(series, hour, NoFlags)),
        };
    }

    private (IForecastModel Model, IReadOnlyList<ModelOutput> OutOfSample) TrainTwice(IModelKind kind)
    {
        var model = kind.Train(task with { Progress = done => task.Progress(done * FinalShare) });
        var origins = task.Origins(task.Validation, Origins(MaxValidationOrigins));
        var judged = origins.Count == 0 ? model : TrainOnLearning(kind) ?? model;

        ModelOutput ForecastAt(Hour origin) => ModelOutput.Predict(judged, task.View.RewindForForecast(origin), task.Horizon);

        return (model, InParallel.Map(origins, ForecastAt, task.Cancellation));
    }

    /// <summary>
    /// Null where the learning period alone is too short for the model. The final model's own errors are then used.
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

    private int Origins(int max) => task.ScaledForHorizon(Math.Min(max, MaxForecasts / task.View.Definition.Farms.Count));

    private SeriesErrors? Errors(SeriesId series, ModelOutput[] outputs)
    {
        var outcomes = new SeriesOutcomes(untrained, series);
        var latest = outcomes.Arrived with { From = outcomes.Arrived.To - RecentErrors.Hours };

        return SeriesErrors.Fit([.. outputs.SelectMany(outcomes.GetErrors)], task.Horizon, latest);
    }
}
