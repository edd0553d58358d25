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
/// <param name="Sites">The sites whose mean wind counts as the series' own wind.</param>
/// <param name="ErrorScales">Forecasts the size of the error of <paramref name="Shares"/>.</param>
internal sealed record SeriesLearner(
    int[] Sites,
    Committee Shares,
    [property: JsonPropertyName("doubts")] Committee? ErrorScales);

/// <summary>The first stage: from the weather runs to the power of every series.</summary>
internal sealed class WeatherStage(FeatureSet features, SeriesLearner[] learners, Upscaling[] upscalings)
{
    /// <summary>
    /// A forecast serves every origin until the next run arrives, and later serves as a hindcast. It is kept as long as its run
    /// is.
    /// </summary>
    private readonly ConditionalWeakTable<WindRun, CachedForecast> forecasts = [];

    public FeatureSet Features => features;

    public SeriesLearner[] Learners => learners;

    public Upscaling[] Upscalings => upscalings;

    /// <inheritdoc cref="FirstStageSource"/>
    public FirstStageForecast? Predict(RegionView view, Hour latest, Hour? last)
    {
        if (WindField.Create(features.Sites, view, latest, features.MaxLead) is not { } field)
        {
            return null;
        }

        field = last is { } cut ? field.CutAfter(cut) : field;

        if (!forecasts.TryGetValue(field.Newest, out var cached) || !cached.Serves(field, needsErrorScales: last is null))
        {
            cached = new CachedForecast(field, Forecast(field, withErrorScales: last is null));
            forecasts.AddOrUpdate(field.Newest, cached);
        }

        return cached.FirstStage;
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
        var forecast = new FirstStageForecast(field.Hours.From, Array.ConvertAll(bySeries, one => one.Shares), errorScales)
        {
            Run = field.Run,
        };

        Array.ForEach(upscalings, upscaling => upscaling.Apply(forecast, field.Definition));

        return forecast;
    }

    private sealed record CachedForecast(WindField Field, FirstStageForecast FirstStage)
    {
        public bool Serves(WindField wanted, bool needsErrorScales) =>
            Field.Hours.To >= wanted.Hours.To && (FirstStage.ErrorScales is not null || !needsErrorScales)
                && Field.IsSameAs(wanted);
    }
}
