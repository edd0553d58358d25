using MathNet.Numerics.Distributions;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Ramps;

/// <summary>
/// The hours, ending at <paramref name="From"/> to <paramref name="To"/>, in which turbines may shut down in a storm.
/// </summary>
/// <param name="Probability">In the worst of these hours.</param>
/// <param name="WindSpeed">The forecast for that hour at the windiest tenth of the capacity, in m/s at the hub.</param>
internal sealed record StormRisk(Hour From, Hour To, double Probability, double WindSpeed);

/// <summary>For each hour ahead, the chance that the wind reaches the storm speed at a tenth of the capacity or more.</summary>
/// <param name="Speeds">As in <see cref="StormRisk.WindSpeed"/>. Both lists hold NaN in an hour that no run covers.</param>
internal sealed record StormOutlook(Hour Origin, double[] Speeds, double[] Probabilities)
{
    private const double ExposedShare = 0.1;

    /// <summary>Risks that are at most this many hours apart belong to one storm.</summary>
    private const int MaxGapHours = 6;

    public bool HasWind => Speeds.Any(double.IsFinite);

    /// <summary>Each weather provider that covers an hour counts equally.</summary>
    public static StormOutlook Compute(RegionView view, int horizon, RampSettings settings)
    {
        var providers = view.Providers.Select(view.ForProvider).ToList();
        var (speeds, probabilities) = (new double[horizon], new double[horizon]);

        for (var index = 0; index < horizon; index++)
        {
            var (ahead, hour) = (index + 1, view.Origin + index + 1);
            var forecasts = providers
                .Select(one => FindExposedSpeed(one.WeatherFarms, hour, farm => one.WindAt(farm, hour, WindRun.HubHeight).Speed))
                .Where(double.IsFinite)
                .DefaultIfEmpty(double.NaN)
                .ToList();

            speeds[index] = forecasts.Average();
            probabilities[index] = forecasts.Average(speed => ComputeExceedance(speed, settings.StormSpeed, ahead));
        }

        return new StormOutlook(view.Origin, speeds, probabilities);
    }

    /// <summary>The speed that a tenth of the capacity with a known wind reaches. NaN if none is known.</summary>
    public static double FindExposedSpeed(IEnumerable<Farm> farms, Hour hour, Func<Farm, double> speedAt)
    {
        var known = farms.Select(farm => (Speed: speedAt(farm), Mw: farm.CapacityAt(hour)))
            .Where(farm => double.IsFinite(farm.Speed) && farm.Mw > 0)
            .OrderByDescending(farm => farm.Speed)
            .ToList();
        var remainingMw = ExposedShare * known.Sum(farm => farm.Mw);

        foreach (var (speed, mw) in known)
        {
            remainingMw -= mw;

            if (remainingMw <= 0)
            {
                return speed;
            }
        }

        return double.NaN;
    }

    public IReadOnlyList<StormRisk> FindRisks(double minProbability)
    {
        var risks = new List<StormRisk>();

        foreach (var (index, probability) in Probabilities.Index().Where(hour => hour.Item >= minProbability))
        {
            var hour = Origin + index + 1;
            var risk = new StormRisk(hour, hour, Math.Round(probability, 2), Math.Round(Speeds[index], 1));

            if (risks is [.., var open] && hour - open.To <= MaxGapHours)
            {
                risks[^1] = (risk.Probability > open.Probability ? risk : open) with { From = open.From, To = hour };
            }
            else
            {
                risks.Add(risk);
            }
        }

        return risks;
    }

    /// <summary>
    /// Few histories hold enough storms to learn from, so the wind's error is assumed: log-normal, from 12% upwards.
    /// </summary>
    private static double ComputeExceedance(double speed, double stormSpeed, int ahead) =>
        double.IsNaN(speed) ? speed : Normal.CDF(0, 0.12 + (0.001 * ahead), Math.Log(Math.Max(speed, 0.1) / stormSpeed));
}
