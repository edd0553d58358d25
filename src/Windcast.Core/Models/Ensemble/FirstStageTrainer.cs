using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Models.Ensemble;

/// <summary>An ensemble with its first stage trained, and no corrections yet.</summary>
/// <param name="Targets">The series that it learned.</param>
/// <param name="OutOfFold">Its forecasts of the past, each from learners that did not see those days.</param>
internal sealed record TrainedFirstStage(Target[] Targets, EnsembleModel Model, IFirstStage OutOfFold);

/// <summary>Trains a first stage for each provider, one after another so that memory does not add up, and blends them.</summary>
internal static class FirstStageTrainer
{
    /// <summary>A series with fewer measured hours is not learned.</summary>
    private const int MinHours = 4 * Hour.PerDay;

    /// <summary>The share of the ensemble's training that this is.</summary>
    private const double ShareOfWork = 0.9;

    public static TrainedFirstStage Train(TrainingTask task, Target[] all)
    {
        var providers = task.View.Providers.OrderByDescending(provider => DaysWithRuns(task, provider)).ToList();
        var stages = new List<ProviderStage>();
        var sources = new List<IFirstStage>();
        var targets = all;

        foreach (var (index, provider) in providers.Index())
        {
            var trainer = new WeatherStageTrainer(task with { View = task.View.ForProvider(provider) });
            var own = Array.FindAll(targets, target => trainer.UsableHours(target.Shares).Length >= MinHours);

            if (CanForecastTotal(own))
            {
                var (stage, outOfFold) =
                    trainer.Train(own, done => task.Progress(ShareOfWork * (index + done) / providers.Count));

                targets = stages.Count == 0 ? own : targets;
                stages.Add(new ProviderStage(provider, Ids(own), stage));
                sources.Add(new ProviderFirstStage(outOfFold, provider, Ids(own), Ids(targets)));
            }
        }

        if (stages is [var first, .. var others])
        {
            var model = new EnsembleModel(
                Ids(targets), first.Weather, null, [])
            { Provider = first.Provider, OtherProviders = [.. others] };
            return WithBlend(task, targets, model, sources);
        }

        targets = Array.FindAll(all, target => target.Shares.Known(task.View.Past).Count() >= MinHours);

        if (!CanForecastTotal(targets))
        {
            throw task.Lacks($"{MinHours / Hour.PerDay} days of measurements of the total or of a reference farm");
        }

        var cycle = DailyCycle.Fit(targets);
        var ids = Ids(targets);

        return WithBlend(
            task, targets, new EnsembleModel(ids, null, cycle, []), [new ProviderFirstStage(cycle.Predict, null, ids, ids)]);
    }

    private static bool CanForecastTotal(Target[] targets) => targets.Any(target => target.Series.Kind != SeriesKind.Subregion);

    private static SeriesId[] Ids(Target[] targets) => Array.ConvertAll(targets, target => target.Series);

    private static int DaysWithRuns(TrainingTask task, string provider)
    {
        var view = task.View.ForProvider(provider);
        return view.WeatherFarms.SelectMany(farm => view.Runs(farm)).DistinctBy(run => run.Time.Index / Hour.PerDay).Count();
    }

    /// <summary>Keeps the rivals that earn a weight for some series.</summary>
    private static TrainedFirstStage WithBlend(
        TrainingTask task, Target[] targets, EnsembleModel model, List<IFirstStage> providers)
    {
        var rivals = task.View.Definition.Settings.BlendRivals == false ? [] : task.View.Rivals;
        IFirstStage[] sources = [.. providers, .. rivals.Select(rival => new RivalFirstStage(rival, model.Series, task.Horizon))];
        var blend = sources.Length > 1 ? new BlendTrainer(task, sources, providers.Count, targets).Train() : null;
        var kept = Enumerable.Range(0, sources.Length).Where(source => blend?.Sources[source].Weights.Max() > 0).ToList();

        if (blend is null || kept.Count == 1)
        {
            return new TrainedFirstStage(targets, model, sources[0]);
        }

        blend = blend with { Sources = [.. kept.Select(source => blend.Sources[source])] };

        return new TrainedFirstStage(
            targets,
            model with
            {
                Blend = blend,
                Rivals =
                [.. kept.Skip(providers.Count).Select(source => rivals[source - providers.Count])]
            },
            new BlendedFirstStage([.. kept.Select(source => sources[source])], blend, task.Horizon));
    }
}
