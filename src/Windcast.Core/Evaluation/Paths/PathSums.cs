using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Time;

namespace Windcast.Core.Evaluation.Paths;

/// <summary>The sums behind <see cref="PathScores"/>.</summary>
internal readonly record struct PathSums(
    int Forecasts, double Energy, double Variogram, int Days, int EnergyInside, int ChangeInside)
{
    private const int ChangeHours = 3;

    /// <summary>Each path is compared with at most this many others, so that many scenarios stay quick.</summary>
    private const int MaxNeighbours = 100;

    public static PathSums operator +(PathSums left, PathSums right) => new(
        left.Forecasts + right.Forecasts,
        left.Energy + right.Energy,
        left.Variogram + right.Variogram,
        left.Days + right.Days,
        left.EnergyInside + right.EnergyInside,
        left.ChangeInside + right.ChangeInside);

    /// <param name="outcome">In the paths' unit, with NaN in gaps.</param>
    public static PathSums FromPaths(double[][] paths, double[] outcome)
    {
        int[] known = [.. Enumerable.Range(0, outcome.Length).Where(hour => double.IsFinite(outcome[hour]))];

        if (known.Length == 0)
        {
            return default;
        }

        var days = Enumerable.Range(0, outcome.Length / Hour.PerDay)
            .Select(day => new Range(day * Hour.PerDay, (day + 1) * Hour.PerDay))
            .Where(day => outcome[day].All(double.IsFinite))
            .ToList();

        int CountInside(Func<double[], double> figure) => days.Count(day =>
        {
            var interval = new SeriesScenarios(SeriesId.Total, paths).ComputeQuantiles(path => figure(path[day]), [0.1, 0.9]);
            return figure(outcome[day]) is var measured && measured >= interval[0] && measured <= interval[1];
        });

        return new PathSums(
            1,
            ComputeEnergyScore(paths, outcome, known),
            ComputeVariogramScore(paths, outcome, known),
            days.Count,
            CountInside(day => day.Sum()),
            CountInside(day => day.Zip(day.Skip(ChangeHours), (earlier, later) => Math.Abs(later - earlier)).Max()));
    }

    public PathScores ToScores() =>
        new(Energy / Forecasts, Variogram / Forecasts, Days, 100.0 * EnergyInside / Days, 100.0 * ChangeInside / Days);

    /// <summary>Gneiting and Raftery (2007).</summary>
    private static double ComputeEnergyScore(double[][] paths, double[] outcome, int[] known)
    {
        double Distance(double[] first, double[] second)
        {
            var squares = 0.0;

            foreach (var hour in known)
            {
                squares += (first[hour] - second[hour]) * (first[hour] - second[hour]);
            }

            return Math.Sqrt(squares);
        }

        var count = paths.Length;
        var between = Enumerable.Range(1, Math.Min(count - 1, MaxNeighbours))
            .Select(shift => paths.Index().Average(path => Distance(path.Item, paths[(path.Index + shift) % count])))
            .DefaultIfEmpty(0)
            .Average();

        return paths.Average(path => Distance(path, outcome)) - (between * (count - 1) / count / 2);
    }

    /// <summary>Scheuerer and Hamill (2015).</summary>
    private static double ComputeVariogramScore(double[][] paths, double[] outcome, int[] known)
    {
        double sum = 0, weights = 0;

        foreach (var (index, later) in known.Index())
        {
            foreach (var earlier in known.AsSpan(0, index))
            {
                var expected = 0.0;

                foreach (var path in paths)
                {
                    expected += Math.Sqrt(Math.Abs(path[later] - path[earlier]));
                }

                var error = Math.Sqrt(Math.Abs(outcome[later] - outcome[earlier])) - (expected / paths.Length);
                sum += error * error / (later - earlier);
                weights += 1.0 / (later - earlier);
            }
        }

        return weights > 0 ? sum / weights : 0;
    }
}
