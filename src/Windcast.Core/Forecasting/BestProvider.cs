using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Forecasting;

/// <summary>Chooses the weather provider for work that takes only one.</summary>
internal static class BestProvider
{
    /// <summary>How far ahead the providers' forecasts are compared.</summary>
    public const int HoursAhead = 12;

    private const int MaxSamples = 2000;

    /// <summary>In m/s.</summary>
    private const double BinWidth = 2;

    /// <summary>A provider with less than this share of the longest history is passed over.</summary>
    private const double MinCoverage = 0.5;

    /// <summary>The region with only the provider that was best before an hour.</summary>
    public static Region Keep(Region region, Hour until)
    {
        var everyFarm = new ModelInputs([.. region.Definition.Farms.Select(farm => farm.Id)]);
        return region.Providers.Count < 2
            ? region
            : region.OnlyProviders([Find(RegionView.ForTraining(region, everyFarm, until))!]);
    }

    /// <summary>
    /// The one whose mean wind, forecast 12 hours ahead and put through a fitted power curve, is nearest to the measured power
    /// on the hours that all cover. Null if the region has no runs.
    /// </summary>
    public static string? Find(RegionView view)
    {
        if (view.Providers.Count < 2)
        {
            return view.Providers.Count == 1 ? view.Providers[0] : null;
        }

        Hour[] hours = [.. view.Past.Hours((view.Past.Length / MaxSamples) | 1)];
        var shares = Array.ConvertAll(hours, hour => MeasuredShare(view, hour));
        var speeds =
            view.Providers.ToDictionary(name => name, name => Array.ConvertAll(hours, hour => MeanSpeed(view, name, hour)));

        var longest = speeds.Values.Max(own => own.Count(double.IsFinite));
        var candidates = view.Providers.Where(name => speeds[name].Count(double.IsFinite) >= MinCoverage * longest).ToList();
        var shared = Enumerable.Range(0, hours.Length)
            .Where(index => double.IsFinite(shares[index] + candidates.Sum(name => speeds[name][index])))
            .ToList();

        double Error(string name)
        {
            var points = shared.ConvertAll(index => new CurvePoint(speeds[name][index], shares[index]));
            var curve = PowerCurve.Fit(points, BinWidth);

            return points.Average(point => Math.Abs(curve.At(point.Speed) - point.Share));
        }

        return shared.Count == 0
            ? candidates.MaxBy(name => Array.FindLastIndex(speeds[name], double.IsFinite))
            : candidates.MinBy(Error);
    }

    private static double MeasuredShare(RegionView view, Hour hour) =>
        view.Share(SeriesId.Total, hour) is var total and not double.NaN ? total : view.JointShare(view.References, hour);

    private static double MeanSpeed(RegionView view, string provider, Hour hour)
    {
        var then = view.Rewind(hour - HoursAhead).ForProvider(provider);
        var speed = default(WeightedMean);

        foreach (var farm in view.WeatherFarms)
        {
            speed.Add(then.WindAt(farm, hour, WindRun.HubHeight).Speed, farm.CapacityAt(hour));
        }

        return speed.Value;
    }
}
