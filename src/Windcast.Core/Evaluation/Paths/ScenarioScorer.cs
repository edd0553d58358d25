using Windcast.Core.Forecasting;
using Windcast.Core.Ramps;
using Windcast.Core.Regions;
using Windcast.Core.Scenarios;
using Windcast.Core.Time;
using Windcast.Core.Views;

namespace Windcast.Core.Evaluation.Paths;

/// <summary>The sums behind <see cref="ScenarioScores"/>.</summary>
internal readonly record struct ScenarioSums(PathSums Correlated, PathSums Independent, WarningSums Ramps, WarningSums Storms)
{
    public static ScenarioSums operator +(ScenarioSums left, ScenarioSums right) => new(
        left.Correlated + right.Correlated, left.Independent + right.Independent,
        left.Ramps + right.Ramps, left.Storms + right.Storms);
}

/// <summary>Scores a forecast's scenarios, ramps and storm risks against what a region measured. Threads may share it.</summary>
internal sealed class ScenarioScorer(Region region, int count, int seed)
{
    private const int StormWindowHours = 12;

    private readonly RampSettings settings = region.Definition.Settings.Ramps ?? RampSettings.Default;
    private readonly HourlySeries shares = region.Measured(SeriesId.Total);

    private readonly HourlySeries speeds = HourlySeries.Generate(
        region.MeasuredPeriod,
        hour => StormOutlook.FindExposedSpeed(region.Definition.Farms, hour, farm => region.GetPower(farm).WindSpeed[hour]));

    /// <param name="isScored">For each hour ahead; null to score them all.</param>
    public ScenarioSums Score(Forecast forecast, RegionView view, bool[]? isScored)
    {
        var scenarios = ScenarioGenerator.DrawTotal(forecast, count, seed);
        var capacityMw = forecast.Total.CapacityMw;

        double ShareAt(Hour hour) =>
            hour > forecast.Origin && isScored?[hour - forecast.Origin - 1] == false ? double.NaN : shares[hour];

        double[] outcome = [.. capacityMw.Select((_, index) => 100 * ShareAt(forecast.Origin + index + 1))];
        var paths = Array.ConvertAll(
            scenarios.PowerMw, path => path.Zip(capacityMw, (mw, capacity) => capacity > 0 ? 100 * mw / capacity : 0).ToArray());

        var expected = RampPaths.FromScenarios(forecast, scenarios, settings);
        double[] measuredMw =
        [
            .. new Period(expected.First, expected.First + expected.Length).Hours()
                .Select(hour => ShareAt(hour) * capacityMw[Math.Max(0, hour - forecast.Origin - 1)]),
        ];

        return new ScenarioSums(
            PathSums.FromPaths(paths, outcome),
            PathSums.FromPaths(Shuffle(paths, new Random(seed)), outcome),
            ScoreRamps(expected, expected with { PowerMw = [measuredMw] }),
            ScoreStorms(StormOutlook.Compute(view, capacityMw.Length, settings)));
    }

    public ScenarioScores Summarise(ScenarioSums sums) => new(
        sums.Correlated.ToScores(),
        sums.Independent.ToScores(),
        settings,
        sums.Ramps.ToScores(),
        sums.Storms.Windows > 0 ? sums.Storms.ToScores() : null);

    private static double[][] Shuffle(double[][] paths, Random random)
    {
        var shuffled = Array.ConvertAll(paths, path => new double[path.Length]);

        for (var hour = 0; hour < paths[0].Length; hour++)
        {
            var values = Array.ConvertAll(paths, path => path[hour]);
            random.Shuffle(values);

            foreach (var (index, value) in values.Index())
            {
                shuffled[index][hour] = value;
            }
        }

        return shuffled;
    }

    /// <summary>A window with a gap in its measurements is not judged.</summary>
    private WarningSums ScoreRamps(RampPaths expected, RampPaths measured)
    {
        var warnings = RampFinder.Find(expected, settings.Probability);
        var width = Math.Max(1, Math.Min(expected.WindowHours, expected.Length - 1));

        bool IsMeasured(int first, int last) => measured.PowerMw[0][first..(last + 1)].All(double.IsFinite);
        bool Happened(RampDirection direction, int first, int last) => measured.ComputeProbability(direction, first, last) > 0;

        var wasWarned = RampFinder.Find(measured, minProbability: 1)
            .Select(ramp => warnings.Any(one => one.Direction == ramp.Direction && one.From < ramp.To && ramp.From < one.To));
        var cameTrue =
            from warning in warnings
            where IsMeasured(warning.From - expected.First, warning.To - expected.First)
            select Happened(warning.Direction, warning.From - expected.First, warning.To - expected.First);
        var windows =
            from index in Enumerable.Range(0, Math.Max(0, expected.Length - 1) / width)
            let first = index * width
            where IsMeasured(first, first + width)
            from direction in Enum.GetValues<RampDirection>()
            select (expected.ComputeProbability(direction, first, first + width), Happened(direction, first, first + width));

        return WarningSums.FromOutcomes([.. wasWarned], [.. cameTrue], [.. windows]);
    }

    private WarningSums ScoreStorms(StormOutlook outlook)
    {
        var warnings = outlook.FindRisks(settings.StormProbability);
        double[] measured =
            [.. outlook.Speeds.Select((speed, index) => double.IsNaN(speed) ? speed : speeds[outlook.Origin + index + 1])];
        var storms = new StormOutlook(
            outlook.Origin, measured, Array.ConvertAll(measured, speed => speed >= settings.StormSpeed ? 1.0 : 0))
            .FindRisks(minProbability: 1);

        static bool Overlap(StormRisk first, StormRisk second) => first.From <= second.To && second.From <= first.To;

        var cameTrue = warnings
            .Where(warning => new Period(warning.From, warning.To + 1).Hours().All(hour => double.IsFinite(speeds[hour])))
            .Select(warning => storms.Any(storm => Overlap(storm, warning)));
        var windows = outlook.Probabilities.Chunk(StormWindowHours).Zip(measured.Chunk(StormWindowHours))
            .Where(window => window.Second.All(double.IsFinite))
            .Select(window => (window.First.Max(), window.Second.Max() >= settings.StormSpeed));

        return WarningSums.FromOutcomes(
            [.. storms.Select(storm => warnings.Any(warning => Overlap(storm, warning)))], [.. cameTrue], [.. windows]);
    }
}
