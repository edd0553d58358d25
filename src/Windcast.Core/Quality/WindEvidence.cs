using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Quality;

/// <summary>The wind of one hour, as far as it was known by the end of that hour.</summary>
/// <param name="Speed">In m/s at hub height; NaN where nothing is known.</param>
/// <param name="Margin">In m/s: by how much the true wind may well have differed.</param>
internal readonly record struct WindEvidence(double Speed, double Margin)
{
    /// <summary>Older runs are wrong too often to be the reason for a flag.</summary>
    public const int MaxRunAgeHours = 48;

    private const double ForecastMargin = 2;

    /// <summary>In m/s. Turbines shut down here, so no power is no fault.</summary>
    private const double Storm = 25;

    private static WindEvidence None => new(double.NaN, 0);

    /// <summary>The measured speed, or else the newest run's. An anemometer at exactly 0 is taken to be broken.</summary>
    public static WindEvidence At(Region region, Farm farm, Hour hour) =>
        region.GetPower(farm).WindSpeed[hour] is var speed and > 0
            ? new WindEvidence(speed, 0)
            : FromRuns(region, farm, hour);

    /// <summary>The total's own measured speed, or else the mean by capacity over the farms whose wind is known.</summary>
    public static WindEvidence Across(Region region, Measurements total, Hour hour)
    {
        if (total.WindSpeed[hour] > 0)
        {
            return new WindEvidence(total.WindSpeed[hour], 0);
        }

        var speed = default(WeightedMean);

        foreach (var farm in region.Definition.Farms)
        {
            speed.Add(At(region, farm, hour).Speed, farm.CapacityAt(hour));
        }

        return new WindEvidence(speed.Value, ForecastMargin);
    }

    /// <summary>Whether it surely blew at <paramref name="speed"/> m/s or more, and surely was no storm.</summary>
    public bool IsWorkingWindOf(double speed) => Speed - Margin >= speed && Speed + Margin < Storm;

    /// <summary>From the newest run that had arrived by that hour, of the first provider that has one.</summary>
    public static WindEvidence FromRuns(Region region, Farm farm, Hour hour)
    {
        for (var index = 0; index < region.Providers.Count; index++)
        {
            if (FromProvider(region.Providers[index], farm, hour) is { Speed: not double.NaN } wind)
            {
                return wind;
            }
        }

        return None;
    }

    private static WindEvidence FromProvider(WeatherProvider provider, Farm farm, Hour hour)
    {
        var runs = provider.GetRuns(farm.Id);
        var arrived = WindRun.CountBefore(runs, hour - provider.DelayHours + 1);

        for (var index = arrived - 1; index >= 0 && hour - runs[index].Time <= MaxRunAgeHours; index--)
        {
            if (runs[index].At(hour - runs[index].Time, WindRun.HubHeight) is { IsKnown: true } wind)
            {
                return new WindEvidence(wind.Speed, ForecastMargin);
            }
        }

        return None;
    }
}
