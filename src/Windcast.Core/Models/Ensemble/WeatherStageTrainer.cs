using Windcast.Core.Models.Ensemble.Features;
using Windcast.Core.Models.Ensemble.Learners;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>Trains the first stage on the runs of the past, at most two a day, and forecasts that past out of fold.</summary>
internal sealed class WeatherStageTrainer
{
    private const int MinDaysForSeason = 240;

    private readonly TrainingTask task;
    private readonly FeatureSet features;
    private readonly WindField[] fields;
    private readonly FeatureMatrix[] shared;

    /// <summary>The hour of each row, field after field; null where no run covers it.</summary>
    private readonly Hour?[] hours;

    public WeatherStageTrainer(TrainingTask task)
    {
        this.task = task;

        var sites = SiteSurvey.FindSites(task);
        var times = task.View.Past.Hours().Select(ProviderFirstStage.Anchor).Append(task.View.Origin).Distinct();
        var maxLead = Math.Max(FeatureSet.UsualMaxLead, task.Horizon + FeatureSet.SpareLeads);

        fields =
        [
            .. times.Select(time => WindField.Create(sites, task.View, time, maxLead)).OfType<WindField>()
            .DistinctBy(field => field.Run),
        ];

        var days = fields.DistinctBy(field => field.Run.Index / Hour.PerDay).Count();
        features = new FeatureSet(sites, HasSeason: days >= MinDaysForSeason) { MaxLead = maxLead };
        shared = InParallel.Map(fields, features.Shared, task.Cancellation);
        hours =
        [
            .. fields.SelectMany(field =>
                field.Covered().Select((isCovered, index) => isCovered ? field.Hours.From + index : (Hour?)null)),
        ];
    }

    /// <summary>The hours that have both a run and a measurement.</summary>
    public Hour[] UsableHours(HourlySeries shares) =>
        [.. hours.OfType<Hour>().Where(hour => !double.IsNaN(shares[hour])).Distinct().Order()];

    /// <returns>The stage, and its out-of-fold forecasts of the past.</returns>
    public (WeatherStage Stage, FirstStageSource OutOfFold) Train(IReadOnlyList<Target> targets, Action<double> progress)
    {
        var done = 0;

        var trained = InParallel.Map(
            targets.Index(),
            target =>
            {
                var peers = targets.Count(other => other.Series.Kind == target.Item.Series.Kind);
                var result = Train(target.Item, peers, new Random((task.Seed * 7919) + target.Index));
                progress((double)Interlocked.Increment(ref done) / targets.Count);
                return result;
            },
            task.Cancellation);

        FirstStageForecast OutOfFoldAt(WindField field, int index) => new(
            field.Hours.From,
            Array.ConvertAll(trained, one => one.Shares[index]),
            Array.ConvertAll(trained, one => one.ErrorScales?[index] ?? []))
        {
            Run = field.Run,
        };

        FirstStageForecast[] forecasts = [.. fields.Select(OutOfFoldAt)];
        Upscaling[] upscalings = [.. Upscalings(targets, forecasts)];
        Hour[] runs = [.. fields.Select(field => field.Run)];

        foreach (var forecast in forecasts)
        {
            Array.ForEach(upscalings, upscaling => upscaling.Apply(forecast, task.View.Definition));
        }

        FirstStageForecast? OutOfFold(RegionView view, Hour latest, Hour? last)
        {
            var place = Array.BinarySearch(runs, Hour.Min(latest, view.Origin - view.NwpDelayHours));
            return forecasts.ElementAtOrDefault(place >= 0 ? place : ~place - 1);
        }

        return (new WeatherStage(features, [.. trained.Select(one => one.Learner)], upscalings), OutOfFold);
    }

    private (SeriesLearner Learner, float[][] Shares, float[][]? ErrorScales) Train(Target target, int seriesCount, Random random)
    {
        var sites = GetSites(target.Series);
        var table = Stack(sites);
        float[] outcomes =
            [.. hours.Select(hour => hour is { } known ? (float)Math.Clamp(target.Shares[known], 0, 1) : float.NaN)];

        var usable = UsableHours(target.Shares);
        var settings = Hyperparameters.For(usable.Length, seriesCount);
        var folds = new Folds(usable, settings.Folds);
        var foldOfRow = Array.ConvertAll(hours, hour => hour is { } known ? folds.FoldAt(known) : -1);

        var shares = CrossFit.Train(table, outcomes, foldOfRow, settings, random, task.Cancellation);
        var errorScales = settings.ErrorScales
            ? CrossFit.Train(
                table, ErrorSizes(outcomes, shares.OutOfFold), foldOfRow, settings.ForErrorScales(), random, task.Cancellation)
            : null;

        return (
            new SeriesLearner(sites, shares.Joined, errorScales?.Joined),
            ByField(shares.OutOfFold),
            errorScales is null ? null : ByField(errorScales.OutOfFold));
    }

    /// <summary>The errors' sizes, scaled into the range in which the learners work best.</summary>
    private static float[] ErrorSizes(float[] outcomes, float[] forecasts)
    {
        static double Size(float outcome, float forecast) =>
            Math.Abs(ArcsineTransform.ToAngle(outcome) - ArcsineTransform.ToAngle(forecast));

        double[] sizes = [.. outcomes.Zip(forecasts, Size)];
        var scale = 0.25 / (sizes.Where(double.IsFinite).Average() + 1e-6);

        return Array.ConvertAll(sizes, size => (float)Math.Min(1, size * scale));
    }

    private float[][] ByField(float[] rows)
    {
        var byField = new float[fields.Length][];
        var first = 0;

        for (var index = 0; index < fields.Length; index++)
        {
            byField[index] = rows[first..(first + fields[index].Hours.Length)];
            first += byField[index].Length;
        }

        return byField;
    }

    private FeatureMatrix Stack(int[] sites)
    {
        FeatureMatrix? all = null;
        var filled = 0;

        foreach (var part in fields.Zip(shared, (field, columns) => features.For(sites, field, columns)))
        {
            all ??= new FeatureMatrix(hours.Length, part.Width);
            part.Values.CopyTo(all.Values, filled);
            filled += part.Values.Length;
        }

        return all!;
    }

    /// <summary>The sites in a series; all of them, if it holds none.</summary>
    private int[] GetSites(SeriesId series)
    {
        var ids = task.View.Definition.FarmsIn(series).Select(farm => farm.Id).ToHashSet();
        var all = Enumerable.Range(0, features.Sites.Length);

        return all.Where(site => ids.Contains(features.Sites[site].FarmId)).ToArray() is [_, ..] own ? own : [.. all];
    }

    private IEnumerable<Upscaling> Upscalings(IReadOnlyList<Target> targets, FirstStageForecast[] forecasts)
    {
        var definition = task.View.Definition;

        foreach (var (index, target) in targets.Index().Where(target => target.Item.Series.Kind != SeriesKind.Farm))
        {
            var farms = definition.FarmsIn(target.Series).Select(farm => farm.Series).ToHashSet();
            Member[] members =
            [
                .. targets.Index()
                    .Where(one => farms.Contains(one.Item.Series))
                    .Select(one => new Member(one.Index, one.Item.Series.Name)),
            ];
            var metered = members.Sum(member => definition.CapacityAt(targets[member.Series].Series, task.View.Origin));
            var capacity = definition.CapacityAt(target.Series, task.View.Origin);

            yield return Upscaling.Fit(
                index,
                members,
                capacity > 0 ? metered / capacity : 0,
                forecasts,
                target.Shares,
                definition);
        }
    }
}
