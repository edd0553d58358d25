using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Core.Models.Ensemble.Features;

/// <summary>Finds the farms' heights and mean speeds, and which farms have similar wind. It needs no positions.</summary>
internal static class SiteSurvey
{
    private const int MaxGroups = 10;
    private const int MaxStandIns = 4;
    private const int SampledHours = 500;
    private const int MaxCurveHours = 4000;

    /// <summary>In units of the mean speed.</summary>
    private const double CurveBin = 0.3;

    public static Site[] FindSites(TrainingTask task)
    {
        var view = task.View;
        var farms = view.WeatherFarms.Where(farm => view.Runs(farm).Count > 0).ToList();
        var levels = InParallel.Map(farms, farm => Levels(view.Runs(farm)));
        var speeds = InParallel.Map(farms.Zip(levels), site => SampledSpeeds(task, site.First, site.Second.Hub));
        var curves = InParallel.Map(farms.Zip(levels), site => Curve(view, site.First, site.Second.Hub));

        var groups = farms.Count <= MaxGroups
            ? [.. Enumerable.Range(0, farms.Count)]
            : KMeans.Fit(speeds, MaxGroups, restarts: 5, new Random(task.Seed)).Labels;

        var used = groups.Distinct().ToList();

        int[] StandIns(int site) =>
        [
            .. Enumerable.Range(0, farms.Count)
                .Where(other => other != site)
                .OrderBy(other => KMeans.SquaredDistance(speeds[site], speeds[other]))
                .Take(MaxStandIns),
        ];

        Site Describe(Farm farm, int site) =>
            new(farm.Id, levels[site].Hub, levels[site].Other, curves[site], used.IndexOf(groups[site]), StandIns(site));

        return [.. farms.Select(Describe)];
    }

    private static (SiteLevel Hub, SiteLevel Other) Levels(ArraySegment<WindRun> runs)
    {
        var hub = runs[^1].NearestLevel(WindRun.HubHeight).Height;
        var other = runs[^1].Levels.MaxBy(level => Math.Abs(level.Height - hub))!.Height;

        return (SiteLevel.FromRuns(runs, hub), SiteLevel.FromRuns(runs, other));
    }

    /// <summary>Fitted to the farm's power; failing that, to the total; failing that, a straight rise.</summary>
    private static PowerCurve Curve(RegionView view, Farm farm, SiteLevel level)
    {
        List<CurvePoint> Points(SeriesId series) =>
        [
            .. view.Past.Hours((view.Past.Length / MaxCurveHours) | 1)
                .Select(hour => new CurvePoint(Speed(view, farm, hour, level), view.Share(series, hour)))
                .Where(point => double.IsFinite(point.Speed + point.Share)),
        ];

        return new[] { farm.Series, SeriesId.Total }.Select(Points)
            .FirstOrDefault(points => points.Count >= TrainingTask.MinExamples) is { } known
            ? PowerCurve.Fit(known, CurveBin)
            : new PowerCurve(LowestSpeed: 0.5, BinWidth: 1.5, [0, 1]);
    }

    private static double[] SampledSpeeds(TrainingTask task, Farm farm, SiteLevel level) =>
    [
        .. task.View.Past.Hours((task.View.Past.Length / SampledHours) | 1)
            .Select(hour => Speed(task.View, farm, hour, level))
            .Select(speed => float.IsNaN(speed) ? 1.0 : speed),
    ];

    /// <summary>As it was last forecast, in units of the mean; NaN where no run covers the hour.</summary>
    private static float Speed(RegionView view, Farm farm, Hour hour, SiteLevel level) =>
        view.Rewind(hour).WindAt(farm, hour, level.Height).Speed / level.MeanSpeed;
}
