using Windcast.Core.Models;
using Windcast.Core.Models.Rpc;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Views;
using Windcast.Core.Weather;

namespace Windcast.Functions.Farms;

/// <param name="Speed">In m/s.</param>
internal sealed record MeasuredPoint(Hour Time, double Speed, double PowerMw, bool Flagged);

internal sealed record CurveKnot(double Speed, double PowerMw);

/// <summary>A farm's measured power against the wind, and the curve learned from the hours that are not flagged.</summary>
/// <param name="Height">Of the forecast wind, in metres; null where the farm has no NWP and its measured wind stands in.</param>
internal sealed record PowerCurveDocument(
    string Farm,
    double CapacityMw,
    Period Period,
    int? Height,
    IReadOnlyList<MeasuredPoint> Points,
    IReadOnlyList<CurveKnot> Curve)
{
    private const double BinWidth = 1;

    public static PowerCurveDocument Create(Region region, Farm farm, Period period)
    {
        var measured = region.GetPower(farm);
        var view = RegionView.ForTraining(
            region, new ModelInputs([farm.Id]), period.To + region.FirstProvider.DelayHours);
        int? height = region.GetRuns(farm) is [.., var run] ? run.NearestLevel(WindRun.HubHeight).Height : null;

        double SpeedAt(Hour hour) => height is { } metres ? view.WindAt(farm, hour, metres).Speed : measured.WindSpeed[hour];

        var points = period.Hours()
            .Select(
                hour => new MeasuredPoint(
                    hour,
                    Math.Round(SpeedAt(hour), 2),
                    measured.PowerMw[hour],
                    double.IsNaN(measured.TrustedMw(hour, view.Origin))))
            .Where(point => double.IsFinite(point.Speed + point.PowerMw) && farm.CapacityAt(point.Time) > 0)
            .ToList();

        var capacity = farm.CapacityAt(period.To - 1);
        return new PowerCurveDocument(farm.Id, capacity, period, height, points, Learn(points, farm, capacity));
    }

    private static CurveKnot[] Learn(List<MeasuredPoint> points, Farm farm, double capacity)
    {
        var trusted = points
            .Where(point => !point.Flagged)
            .Select(point => new CurvePoint(point.Speed, point.PowerMw / farm.CapacityAt(point.Time)))
            .ToList();

        if (trusted.Count < TrainingTask.MinExamples)
        {
            return [];
        }

        var curve = PowerCurve.Fit(trusted, BinWidth);
        var speeds = curve.Knots.Select((_, index) => curve.LowestSpeed + (index * curve.BinWidth));

        return [.. speeds.Select(speed => new CurveKnot(Math.Round(speed, 2), Math.Round(capacity * curve.At(speed), 6)))];
    }
}
