using Windcast.Core.Models;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Uncertainty;

namespace Windcast.Core.Analysis;

/// <summary>
/// One model's forecasts from some origins, with the measured outcomes. Every array lists all horizons of the first origin,
/// then all horizons of the second, and so on.
/// </summary>
internal sealed class ForecastTrials
{
    private readonly Region region;
    private readonly int horizon;
    private readonly Hour[] times;
    private readonly Dictionary<SeriesId, double[]> forecasts;

    /// <param name="byOrigin">Each origin's forecast; all hold the same series.</param>
    public ForecastTrials(Region region, IReadOnlyList<Hour> origins, int horizon, IReadOnlyList<ShareForecast> byOrigin)
    {
        this.region = region;
        this.horizon = horizon;
        times = [.. origins.SelectMany(origin => Enumerable.Range(1, horizon).Select(ahead => origin + ahead))];
        forecasts = byOrigin[0].Keys.ToDictionary(
            series => series, series => byOrigin.SelectMany(forecast => forecast[series]).ToArray());
        Total = Outcomes(SeriesId.Total);

        FarmErrors =
        [
            .. region.Definition.Farms
                .Where(farm => forecasts.ContainsKey(farm.Series))
                .Select(farm => new FarmSample(farm, Difference(Outcomes(farm.Series), forecasts[farm.Series])))
                .Where(sample => sample.Values.Count(double.IsFinite) >= TrainingTask.MinExamples),
        ];
    }

    /// <summary>The errors of each farm that has enough forecasts and measurements, in farm order.</summary>
    public IReadOnlyList<FarmSample> FarmErrors { get; }

    private double[] Total { get; }

    public static ForecastTrials FromPersistence(Region region, IReadOnlyList<Hour> origins, int horizon)
    {
        var measured =
            region.Definition.Farms.Select(farm => farm.Series).Append(SeriesId.Total).ToDictionary(id => id, region.Measured);

        ShareForecast From(Hour origin)
        {
            var forecast = new ShareForecast([]);

            foreach (var (series, shares) in measured)
            {
                forecast[series] = [.. Enumerable.Repeat(shares[origin], horizon)];
            }

            return forecast;
        }

        return new ForecastTrials(region, origins, horizon, [.. origins.Select(From)]);
    }

    /// <summary>The error of the sum of the farms' own forecasts.</summary>
    public double[] ErrorsOfAllFarms() => ByCapacity(FarmErrors);

    /// <summary>The total's error when the forecasts of <paramref name="references"/> are scaled by capacity.</summary>
    public double[] ErrorsOfUpscaling(IEnumerable<Farm> references) =>
        Difference(Total, ByCapacity([.. references.Select(farm => new FarmSample(farm, forecasts[farm.Series]))]));

    /// <summary>Index 0 is one hour ahead.</summary>
    public Smoothing[] SmoothingByHorizon()
    {
        var totalErrors = Difference(Total, forecasts[SeriesId.Total]);

        Smoothing At(int index)
        {
            double Nmae(double[] errors) => 100 * KnownValues.MeanAbsolute(errors.Where((_, place) => place % horizon == index));

            return new Smoothing(KnownValues.Mean(FarmErrors.Select(farm => Nmae(farm.Values))), Nmae(totalErrors));
        }

        return [.. Enumerable.Range(0, horizon).Select(At)];
    }

    private static double[] Difference(double[] outcomes, double[] expected) =>
        [.. outcomes.Zip(expected, (outcome, forecast) => outcome - forecast)];

    private double[] Outcomes(SeriesId series)
    {
        var measured = region.Measured(series);
        return Array.ConvertAll(times, time => measured[time]);
    }

    /// <summary>The mean over the farms that have a value, weighted by the capacity of its time.</summary>
    private double[] ByCapacity(IReadOnlyList<FarmSample> samples)
    {
        double At(Hour time, int index)
        {
            var mean = default(WeightedMean);

            foreach (var (farm, values) in samples)
            {
                mean.Add(values[index], farm.CapacityAt(time));
            }

            return mean.Value;
        }

        return [.. times.Select(At)];
    }
}
