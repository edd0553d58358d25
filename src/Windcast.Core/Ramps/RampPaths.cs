using Windcast.Core.Forecasting;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Time;

namespace Windcast.Core.Ramps;

/// <summary>
/// Equally likely paths in which ramps are looked for. A window is given by the indexes of its first and last hour.
/// </summary>
/// <param name="First">The hour at index 0.</param>
/// <param name="PowerMw">By path, then by hour. An unknown value is never part of a ramp.</param>
internal sealed record RampPaths(Hour First, double[][] PowerMw, double ThresholdMw, int RampHours)
{
    public int Length => PowerMw[0].Length;

    /// <summary>Twice a ramp's duration, which allows for an error of timing.</summary>
    public int WindowHours => 2 * RampHours;

    /// <summary>Hours beyond the model's input are left out, since their fade to climatology is no ramp.</summary>
    public static RampPaths FromScenarios(Forecast forecast, SeriesScenarios scenarios, RampSettings settings)
    {
        var series = forecast.Series.First(one => one.Series == scenarios.Series);
        var thresholdMw = settings.Percent / 100 * series.CapacityMw.Max();
        var nowMw = series.Series == SeriesId.Total ? forecast.NowcastMw : series.WithinHour?.StartMw ?? double.NaN;

        // A jump into the first hour that no notice or stop explains is more likely an error of the estimate for now.
        var withheldMw = (series.PotentialMw ?? series.PowerMw)[0] - series.PowerMw[0];
        var isJoined = nowMw >= series.PowerMw[0] - (thresholdMw / 2)
            && nowMw <= series.PowerMw[0] + withheldMw + (thresholdMw / 2);
        double[] start = isJoined ? [nowMw] : [];

        return new RampPaths(
            forecast.Origin + 1 - start.Length,
            Array.ConvertAll<double[], double[]>(scenarios.PowerMw, path => [.. start, .. path[..forecast.Basis.CoveredHours]]),
            thresholdMw,
            settings.Hours);
    }

    /// <summary>The largest change in the window of each path in which it is a ramp.</summary>
    public List<double> ListSizes(RampDirection direction, int first, int last)
    {
        var sign = direction == RampDirection.Up ? 1 : -1;
        var sizes = new List<double>();

        foreach (var path in PowerMw)
        {
            var largest = 0.0;

            for (var start = first; start < last; start++)
            {
                for (var end = start + 1; end <= Math.Min(last, start + RampHours); end++)
                {
                    var change = sign * (path[end] - path[start]);
                    largest = change > largest ? change : largest;
                }
            }

            if (largest > 0 && largest >= ThresholdMw)
            {
                sizes.Add(largest);
            }
        }

        return sizes;
    }

    public double ComputeProbability(RampDirection direction, int first, int last) =>
        (double)ListSizes(direction, first, last).Count / PowerMw.Length;
}
