using Windcast.Core.Forecasting;
using Windcast.Core.Reconciliation;
using Windcast.Core.Regions;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Steps;

/// <summary>Turns an hourly forecast into one in quarter or half hours. It needs nothing but the forecast.</summary>
internal static class StepForecasts
{
    private const int PerHour = FineReadings.QuartersPerHour;

    /// <summary>Below this factor, a reading says too little of the potential to start the smooth path from.</summary>
    private const double MinStartFactor = 0.1;

    public static IReadOnlyList<int> Minutes { get; } = [15, 30, 60];

    /// <param name="forecast">An hourly one.</param>
    /// <exception cref="UsageException">The step is not one of <see cref="Minutes"/>.</exception>
    public static Forecast Split(Forecast forecast, int stepMinutes)
    {
        if (!Minutes.Contains(stepMinutes))
        {
            throw new UsageException($"A step must be 15, 30 or 60 minutes, not {stepMinutes}.");
        }

        if (stepMinutes == Forecast.MinutesPerHour)
        {
            return forecast;
        }

        var quartersPerStep = stepMinutes * PerHour / Forecast.MinutesPerHour;
        var scores = forecast.Levels.Select(level => QuantileLevel.FromProbability(level).Score).ToArray();
        var withoutRivals = forecast.WithoutRivalsMw is { } mw ? forecast.Total with { PowerMw = mw, QuantilesMw = [] } : null;

        return forecast with
        {
            StepMinutes = stepMinutes,
            Series = [.. forecast.Series.Select(series => Split(series, scores, quartersPerStep))],
            WithoutRivalsMw = withoutRivals is null ? null : Split(withoutRivals, [], quartersPerStep).PowerMw,
        };
    }

    private static SeriesForecast Split(SeriesForecast series, double[] scores, int quartersPerStep)
    {
        var facts = series.WithinHour ?? new WithinHour(double.NaN, WithinHourSpread.Assumed(series.Series.Kind), Ceiling: 1);
        var (factors, maxMw) = Bounds(series, facts);
        var startFactor = facts.QuarterFactors?[0] ?? 1;
        var power = new SmoothPath(series.PowerMw, factors, maxMw)
            .Compute(startFactor > MinStartFactor ? facts.StartMw / startFactor : double.NaN);

        double[] Steps(double[] quarters) => [.. quarters.Chunk(quartersPerStep).Select(step => step.Average())];
        double[] Repeated(double[] hourly) => [.. power.Select((_, index) => hourly[index / PerHour])];

        var capacity = Repeated(series.CapacityMw);
        var potential = series.PotentialMw is { } hourly && !hourly.SequenceEqual(series.PowerMw)
            ? new SmoothPath(hourly, Array.ConvertAll(factors, _ => 1.0), capacity).Compute(double.NaN)
            : power;
        var available = Repeated(series.AvailableMw ?? series.CapacityMw)
            .Select((mw, index) =>
                Math.Max(power[index], facts.QuarterMaxMw is null ? mw : AvailableInQuarter(mw, facts.QuarterMaxMw, index)));

        var quantiles = new StepQuantiles(series, facts, Steps(power), Steps(factors), Steps(maxMw), PerHour / quartersPerStep);

        return new SeriesForecast(series.Series, Steps(capacity), Steps(power), quantiles.Compute(scores))
        {
            PotentialMw = Steps([.. potential.Zip(power, Math.Max)]),
            AvailableMw = Steps([.. available]),
        };
    }

    /// <summary>The hour's available capacity, shared out as the notices fall within it.</summary>
    private static double AvailableInQuarter(double hourMw, float[] quarterMaxMw, int index)
    {
        var mean = quarterMaxMw.Skip((index / PerHour * PerHour) + 1).Take(PerHour).Average();
        return mean > 0 ? hourMw * quarterMaxMw[index + 1] / mean : hourMw;
    }

    /// <summary>In an hour whose value the notices cannot hold, because the readings overrule them, they are left out.</summary>
    private static (double[] Factors, double[] MaxMw) Bounds(SeriesForecast series, WithinHour facts)
    {
        const double Rounding = 1e-5;

        var factors = new double[series.PowerMw.Length * PerHour];
        var maxMw = new double[factors.Length];

        foreach (var (hour, mw) in series.PowerMw.Index())
        {
            var quarters = Enumerable.Range(hour * PerHour, PerHour).ToList();
            var ceilingMw = Math.Max(mw, facts.Ceiling * series.CapacityMw[hour]);

            foreach (var index in quarters)
            {
                factors[index] = facts.QuarterFactors?[index + 1] ?? 1;
                maxMw[index] = Math.Min(ceilingMw, facts.QuarterMaxMw?[index + 1] ?? ceilingMw);
            }

            var reachableMw = quarters.Average(index => factors[index] > 0 ? maxMw[index] : 0);

            foreach (var index in mw > reachableMw * (1 + Rounding) ? quarters : [])
            {
                (factors[index], maxMw[index]) = (1, ceilingMw);
            }
        }

        return (factors, maxMw);
    }
}
