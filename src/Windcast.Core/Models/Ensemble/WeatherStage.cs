using System.Runtime.CompilerServices;
using Windcast.Core.Models.Ensemble.Features;
using Windcast.Core.Models.Ensemble.Learners;
using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The direct model of one series.</summary>
/// <param name="Sites">Whose mean wind is its own.</param>
/// <param name="Doubts">Forecasts the size of the error of <paramref name="Shares"/>.</param>
internal sealed record SeriesLearner(int[] Sites, Committee Shares, Committee? Doubts);

/// <summary>The first stage: from the weather runs to the power of every series.</summary>
internal sealed class WeatherStage(FeatureSet features, SeriesLearner[] learners, Upscaling[] upscalings)
{
    /// <summary>
    /// An outlook serves every origin until the next run, and then as their past. It lives as long as its run does.
    /// </summary>
    private readonly ConditionalWeakTable<WindRun, Remembered> outlooks = [];

    public FeatureSet Features => features;

    public SeriesLearner[] Learners => learners;

    public Upscaling[] Upscalings => upscalings;

    /// <inheritdoc cref="OutlookSource"/>
    public Outlook? OutlookOf(RegionView view, Hour latest, Hour? last)
    {
        if (WindField.Create(features.Sites, view, latest) is not { } field)
        {
            return null;
        }

        field = last is { } cut ? field.CutAfter(cut) : field;

        if (!outlooks.TryGetValue(field.Newest, out var remembered) || !remembered.Serves(field, needsDoubts: last is null))
        {
            remembered = new Remembered(field, Forecast(field, withDoubts: last is null));
            outlooks.AddOrUpdate(field.Newest, remembered);
        }

        return remembered.Outlook;
    }

    private Outlook Forecast(WindField field, bool withDoubts)
    {
        var shared = features.Shared(field);
        var covered = field.Covered();

        (float[] Shares, float[] Doubts) Predict(SeriesLearner learner)
        {
            var table = features.For(learner.Sites, field, shared);

            return (
                [.. learner.Shares.Predict(table).Select((share, hour) => covered[hour] ? share : float.NaN)],
                withDoubts && learner.Doubts is { } committee ? committee.Predict(table) : []);
        }

        var bySeries = InParallel.Map(learners, Predict);
        var doubts = withDoubts ? Array.ConvertAll(bySeries, one => one.Doubts) : null;
        var outlook = new Outlook(field.Hours.From, Array.ConvertAll(bySeries, one => one.Shares), doubts);

        Array.ForEach(upscalings, upscaling => upscaling.Apply(outlook, field.Definition));

        return outlook;
    }

    private sealed record Remembered(WindField Field, Outlook Outlook)
    {
        public bool Serves(WindField wanted, bool needsDoubts) =>
            Field.Hours.To >= wanted.Hours.To && (Outlook.Doubts is not null || !needsDoubts) && Field.IsSameAs(wanted);
    }
}
