using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Windcast.Core.Models.Ensemble.Features;
using Windcast.Core.Models.Ensemble.Learners;
using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble;

/// <summary>The direct model of one series.</summary>
/// <param name="Sites">Whose mean wind is its own.</param>
/// <param name="ErrorScales">Forecasts the size of the error of <paramref name="Shares"/>.</param>
internal sealed record SeriesLearner(
    int[] Sites,
    Committee Shares,
    [property: JsonPropertyName("doubts")] Committee? ErrorScales);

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

    /// <inheritdoc cref="FirstStageSource"/>
    public FirstStageForecast? Predict(RegionView view, Hour latest, Hour? last)
    {
        if (WindField.Create(features.Sites, view, latest) is not { } field)
        {
            return null;
        }

        field = last is { } cut ? field.CutAfter(cut) : field;

        if (!outlooks.TryGetValue(field.Newest, out var remembered) || !remembered.Serves(field, needsErrorScales: last is null))
        {
            remembered = new Remembered(field, Forecast(field, withErrorScales: last is null));
            outlooks.AddOrUpdate(field.Newest, remembered);
        }

        return remembered.FirstStage;
    }

    private FirstStageForecast Forecast(WindField field, bool withErrorScales)
    {
        var shared = features.Shared(field);
        var covered = field.Covered();

        (float[] Shares, float[] ErrorScales) PredictSeries(SeriesLearner learner)
        {
            var table = features.For(learner.Sites, field, shared);

            return (
                [.. learner.Shares.Predict(table).Select((share, hour) => covered[hour] ? share : float.NaN)],
                withErrorScales && learner.ErrorScales is { } committee ? committee.Predict(table) : []);
        }

        var bySeries = InParallel.Map(learners, PredictSeries);
        var errorScales = withErrorScales ? Array.ConvertAll(bySeries, one => one.ErrorScales) : null;
        var outlook = new FirstStageForecast(field.Hours.From, Array.ConvertAll(bySeries, one => one.Shares), errorScales);

        Array.ForEach(upscalings, upscaling => upscaling.Apply(outlook, field.Definition));

        return outlook;
    }

    private sealed record Remembered(WindField Field, FirstStageForecast FirstStage)
    {
        public bool Serves(WindField wanted, bool needsErrorScales) =>
            Field.Hours.To >= wanted.Hours.To && (FirstStage.ErrorScales is not null || !needsErrorScales) && Field.IsSameAs(wanted);
    }
}
