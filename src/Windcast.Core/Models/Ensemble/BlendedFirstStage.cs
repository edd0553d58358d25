using Windcast.Core.Numerics;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Models.Ensemble;

/// <summary>
/// The weighted mean of whichever sources cover each hour, so that the others carry on when one is late or gone.
/// </summary>
internal sealed class BlendedFirstStage(IReadOnlyList<IFirstStage> sources, Blend blend, int horizon) : IFirstStage
{
    /// <summary>The second stage looks this far before the origin, and this far past the horizon.</summary>
    public const int HoursBefore = 4;
    public const int HoursAfter = 2;

    /// <summary>A provider's weight shrinks by a factor of e for each such span by which its run is older than usual.</summary>
    private const double AgeingHours = 40;

    public FirstStageForecast? Predict(RegionView view) =>
        Combine([.. sources.Select(source => source.Predict(view))], view.Origin);

    /// <param name="forecasts">One for each source.</param>
    public FirstStageForecast? Combine(FirstStageForecast?[] forecasts, Hour origin)
    {
        var present = forecasts.Zip(blend.Sources)
            .Where(source => source.First is not null)
            .Select(source => new Input(source.First!, source.Second, Freshness(source.First!, source.Second, origin)))
            .ToList();

        if (present.Count == 0)
        {
            return null;
        }

        var hours = new Period(origin - HoursBefore, origin + horizon + HoursAfter + 1);
        float[][] Empty() => Array.ConvertAll(blend.UsualDisagreements, _ => new float[hours.Length]);
        var blended = new FirstStageForecast(hours.From, Empty(), Empty())
        {
            Disagreements = Empty(),
            Rivals = [.. present.SelectMany(source => source.Forecast.Rivals)],
        };

        for (var series = 0; series < blended.Shares.Length; series++)
        {
            foreach (var hour in hours.Hours())
            {
                BlendHour(present, blended, series, hour);
            }
        }

        return blended;
    }

    public HourlySeries[] Hindcast(RegionView view, Period hours)
    {
        var hindcasts = sources.Select(source => source.Hindcast(view, hours)).ToList();

        double Mean(int series, Hour hour)
        {
            var mean = default(SourceMean);

            for (var source = 0; source < hindcasts.Count; source++)
            {
                var weights = blend.Sources[source];
                mean.Add(Math.Min(1, hindcasts[source][series][hour] * weights.Scales[series]), weights.Weights[series]);
            }

            return blend.Share(series, mean);
        }

        return [.. blend.UsualDisagreements.Select((_, series) => HourlySeries.Generate(hours, hour => Mean(series, hour)))];
    }

    private static double Freshness(FirstStageForecast forecast, SourceWeights weights, Hour origin) =>
        forecast.Run is { } run ? Math.Exp(-(origin - run - weights.UsualRunAge) / AgeingHours) : 1;

    private void BlendHour(List<Input> inputs, FirstStageForecast blended, int series, Hour hour)
    {
        var share = default(SourceMean);
        WeightedMean errorScale = default, distance = default;
        var count = 0;

        foreach (var input in inputs)
        {
            if (input.ShareAt(series, hour) is var own and not double.NaN && input.Weight(series) > 0)
            {
                share.Add(own, input.Weight(series));
                count++;

                if (input.Forecast.ErrorScaleAt(series, hour) is var scale and > 0)
                {
                    errorScale.Add(scale, input.Weight(series));
                }
            }
        }

        if (count > 1)
        {
            var angle = ArcsineTransform.ToAngle(share.Value);

            foreach (var input in inputs)
            {
                distance.Add(Math.Abs(ArcsineTransform.ToAngle(input.ShareAt(series, hour)) - angle), input.Weight(series));
            }
        }

        var index = hour - blended.From;
        blended.Shares[series][index] = (float)blend.Share(series, share);
        blended.ErrorScales![series][index] = double.IsNaN(errorScale.Value) ? 0 : (float)errorScale.Value;
        blended.Disagreements![series][index] = (float)(count > 1 ? distance.Value : blend.UsualDisagreements[series]);
    }

    private sealed record Input(FirstStageForecast Forecast, SourceWeights Weights, double Freshness)
    {
        public double ShareAt(int series, Hour hour) => Math.Min(1, Forecast.At(series, hour) * Weights.Scales[series]);

        public double Weight(int series) => Weights.Weights[series] * Freshness;
    }
}
