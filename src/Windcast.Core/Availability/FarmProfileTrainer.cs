using System.Numerics.Tensors;
using Windcast.Core.Models.Rpc;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Availability;

/// <summary>Learns how each farm behaves while it is running.</summary>
internal static class FarmProfileTrainer
{
    private const int MinHours = 4 * Hour.PerDay;
    private const int MaxSamples = 4000;
    private const int MaxNeighbours = 5;
    private const double MinCorrelation = 0.2;

    /// <summary>In m/s.</summary>
    private const double CurveBinWidth = 1.5;

    /// <param name="potentialAt">A farm's trusted potential, as a share of its capacity.</param>
    /// <param name="delayOf">A farm's neighbours are farms whose readings arrive no later than its own.</param>
    public static FarmProfile[] Train(
        IReadOnlyList<FarmReadings> farms, Func<Farm, Hour, double> potentialAt, Func<Farm, int> delayOf)
    {
        var histories = InParallel.Map(farms, readings => FitCurves(readings, potentialAt)).OfType<History>().ToList();
        var patterns = InParallel.Map(histories, history => history.DeviationPatterns());

        List<(History Other, double Weight)> NeighboursOf(History own, int place)
        {
            var kind = (int)(own.Readings.ForecastWind.Known(own.Readings.Hours).Any() ? Baseline.ForecastWind : Baseline.Mean);
            var closest = histories
                .Select((other, index) =>
                    (Other: other, Correlation: TensorPrimitives.Dot(patterns[place][kind], patterns[index][kind])))
                .Where(one => one.Other != own && delayOf(one.Other.Readings.Farm) <= delayOf(own.Readings.Farm))
                .Where(one => one.Correlation >= MinCorrelation)
                .OrderByDescending(one => one.Correlation)
                .Take(MaxNeighbours)
                .ToList();
            var sum = closest.Sum(one => Math.Pow(one.Correlation, 2));

            return closest.ConvertAll(one => (one.Other, Math.Pow(one.Correlation, 2) / sum));
        }

        return InParallel.Map(histories.Index(), own => FitSteps(own.Item, NeighboursOf(own.Item, own.Index)));
    }

    private static IEnumerable<Hour> Sampled(Period hours, int count = MaxSamples) => hours.Hours((hours.Length / count) | 1);

    /// <summary>Null for a farm with too few readings.</summary>
    private static History? FitCurves(FarmReadings readings, Func<Farm, Hour, double> potentialAt)
    {
        var shares = HourlySeries.Generate(readings.Hours, hour => Math.Clamp(potentialAt(readings.Farm, hour), 0, 1));

        if (shares.Known(readings.Hours).Count() < MinHours)
        {
            return null;
        }

        PowerCurve? Curve(HourlySeries wind)
        {
            var points = Sampled(readings.Hours)
                .Select(hour => new CurvePoint(wind[hour], shares[hour]))
                .Where(point => point.Speed > 0 && double.IsFinite(point.Share))
                .ToList();

            return points.Count >= MinHours ? PowerCurve.Fit(points, CurveBinWidth) : null;
        }

        var atPartLoad =
            readings.Hours.Hours().Where(hour => FarmReadings.IsPartLoad(readings[hour]) && shares[hour] > 0).ToList();
        var repeats = atPartLoad.Count(hour => readings[hour].Share == readings[hour - 1].Share);
        var assumed = FarmProfile.Assumed(readings.Farm.Id);
        var profile = assumed with
        {
            IsLearned = true,
            MeanShare = shares.Mean(readings.Hours),
            MeasuredCurve = Curve(readings.MeasuredWind),
            ForecastCurve = Curve(readings.ForecastWind) ?? assumed.ForecastCurve,
            RepeatRate = (repeats + 1.0) / (atPartLoad.Count + 1),
        };

        return new History(readings, profile, shares);
    }

    private static FarmProfile FitSteps(History own, List<(History Other, double Weight)> neighbours)
    {
        NeighbourDeviation Around(int kind, Hour hour)
        {
            var producing = neighbours.FindAll(one => one.Other.Shares[hour] > Reading.Noise
                && !double.IsNaN(one.Other.Deviation(kind, hour) + one.Other.Deviation(kind, hour - 1)));
            var weights = producing.Sum(one => one.Weight);
            double Mean(Hour at) => producing.Sum(one => one.Weight * one.Other.Deviation(kind, at)) / weights;

            return weights > 0 ? new NeighbourDeviation(Mean(hour), Mean(hour - 1), weights) : default;
        }

        StepModels Fit(int kind)
        {
            // Hours of standing still in a calm say nothing of how fast the power changes.
            var samples = Sampled(own.Readings.Hours)
                .Where(hour => !double.IsNaN(own.Deviation(kind, hour) + own.Deviation(kind, hour - 1)))
                .Where(hour => Math.Max(own.Shares[hour], own.Shares[hour - 1]) > Reading.Noise)
                .Select(hour => new StepSample(
                    own.Angles[hour], own.Angles[hour - 1], own.Baselines[kind][hour], own.Baselines[kind][hour - 1],
                    Around(kind, hour)))
                .ToList();

            return new StepModels(
                StepModel.Fit(samples.ConvertAll(sample => sample with { Neighbours = default })) ?? StepModel.Assumed,
                StepModel.Fit(samples.FindAll(sample => sample.Neighbours.Weight > 0.5)));
        }

        return own.Profile with
        {
            Neighbours = [.. neighbours.Select(one => new Neighbour(one.Other.Profile.FarmId, one.Weight))],
            Steps = [.. Enum.GetValues<Baseline>().Select(kind => Fit((int)kind))],
        };
    }

    private sealed class History(FarmReadings readings, FarmProfile profile, HourlySeries shares)
    {
        private const int PatternHours = 1000;

        public FarmReadings Readings => readings;

        public FarmProfile Profile => profile;

        public HourlySeries Shares => shares;

        public HourlySeries Angles { get; } =
            HourlySeries.Generate(shares.Period, hour => ArcsineTransform.ToAngle(shares[hour]));

        public HourlySeries[] Baselines { get; } = readings.Baselines(profile);

        public double Deviation(int kind, Hour hour) => Angles[hour] - Baselines[kind][hour];

        /// <summary>
        /// For each baseline, sampled deviations scaled so that the dot product of two farms' is their correlation.
        /// </summary>
        public float[][] DeviationPatterns() => [.. Enumerable.Range(0, Baselines.Length).Select(Pattern)];

        private float[] Pattern(int kind)
        {
            double[] deviations = [.. Sampled(readings.Hours, PatternHours).Select(hour => Deviation(kind, hour))];
            var mean = deviations.Where(double.IsFinite).DefaultIfEmpty().Average();
            var pattern = Array.ConvertAll(deviations, deviation => double.IsNaN(deviation) ? 0 : (float)(deviation - mean));

            TensorPrimitives.Divide(pattern, TensorPrimitives.Norm(pattern) + 1e-9f, pattern);
            return pattern;
        }
    }
}
