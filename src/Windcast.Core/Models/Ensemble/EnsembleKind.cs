using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

internal sealed class EnsembleKind : ICrossValidatedKind
{
    /// <summary>Origins times series. It bounds the second stage's time and memory.</summary>
    private const int MaxCases = 400_000;

    private const int MaxOrigins = 4000;

    public string Name => EnsembleModel.Name;

    public Type ModelType => typeof(EnsembleModel);

    public IForecastModel Train(TrainingTask task) => TrainAndValidate(task, maxOrigins: 1).Model;

    public (IForecastModel Model, IReadOnlyList<ModelOutput> OutOfSample) TrainAndValidate(TrainingTask task, int maxOrigins)
    {
        var view = task.View;
        SeriesId[] all = [SeriesId.Total, .. view.Definition.Subregions, .. view.References.Select(farm => farm.Series)];
        var (targets, model, outOfFold) =
            FirstStageTrainer.Train(task, InParallel.Map(all, series => new Target(series, view.History(series))));

        var builder = new CaseBuilder(view, model.Series, outOfFold, view.Past.From);
        var origins = task.Origins(task.Everything, task.ScaledForHorizon(Math.Min(MaxOrigins, MaxCases / targets.Length)));
        var cases = InParallel.Map(origins, builder.At, task.Cancellation).OfType<CorrectionCase[]>().ToList();
        var casesPerDay = origins is [var first, var second, ..] ? (double)Hour.PerDay / (second - first) : 1;

        Correction Fit((int Index, Target Item) target) => Correction.Fit(
            [.. cases.Select(bySeries => bySeries[target.Index]).Where(one => one.Own.Lateness == 0)],
            target.Item.Shares,
            task.Horizon,
            casesPerDay);

        model = model with { Corrections = InParallel.Map(targets.Index(), Fit, task.Cancellation) };
        task.Progress(0.95);

        ModelOutput ForecastAt(Hour origin) => model.Forecast(builder.At(origin), view.Rewind(origin), task.Horizon);

        return (model, InParallel.Map(task.Origins(task.Everything, maxOrigins), ForecastAt, task.Cancellation));
    }
}
