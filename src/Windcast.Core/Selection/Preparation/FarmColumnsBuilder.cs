using Windcast.Core.Models.Rpc;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Turns one farm's history into columns, on any thread. For a forecast they hold its RPC forecasts, with a row for each run. For
/// a nowcast they hold its power, with a row for each hour. With all weather they hold its present errors.
/// </summary>
internal sealed class FarmColumnsBuilder
{
    /// <summary>How many runs are tried, newest first, for one that covers an hour.</summary>
    private const int MaxRunsTried = 4;

    private readonly ProblemPlan plan;
    private readonly FitRows[] fits;
    private readonly HourlySeries total;
    private readonly HashSet<string> candidates;
    private readonly int onlineDelay;

    /// <summary>The first 24 leads of the learning period's runs, or a sample of them.</summary>
    private readonly (Hour Run, int Lead)[] windCells;

    public FarmColumnsBuilder(RegionDefinition definition, ProblemPlan plan)
    {
        var clustersByWind = plan.Options.Method is SelectionMethod.KmeansNwp or SelectionMethod.All;
        var windRuns = clustersByWind ? plan.RunTimes.Where(plan.Split.Learning.Contains) : [];

        this.plan = plan;
        fits = FitRows.ListAll(plan);
        total = new HourlySeries(plan.Measured.From, plan.TotalShares);
        candidates = [.. plan.Options.CandidatesIn(definition).Select(farm => farm.Id)];
        onlineDelay = definition.Settings.OnlineDelayHours;
        windCells = Correlations.Sample(
            [.. windRuns.SelectMany(_ => Enumerable.Range(1, Hour.PerDay), (time, lead) => (time, lead))]);
    }

    /// <summary>Whether the problem needs this farm's columns.</summary>
    public bool IsNeeded(Farm farm) => plan.Options.Weather == WeatherScope.All || candidates.Contains(farm.Id);

    /// <param name="runs">Of the plan's provider, oldest first. Their directions are not used.</param>
    /// <param name="measuredShares">From <see cref="ProblemPlanner.ComputeShares"/>.</param>
    public FarmColumns Build(Farm farm, WindRun[] runs, double[] measuredShares)
    {
        var shares = new HourlySeries(plan.Measured.From, measuredShares);
        var runsByTime = runs.ToDictionary(run => run.Time);
        var speeds = Array.ConvertAll(
            windCells, cell => runsByTime.GetValueOrDefault(cell.Run)?.At(cell.Lead, WindRun.HubHeight).Speed ?? float.NaN);

        if (plan.Options.Weather == WeatherScope.All)
        {
            var byFit = Array.ConvertAll(fits, fit => BuildWithAllWeather(farm, runs, shares, fit));
            float[][][] errors = candidates.Contains(farm.Id) ? [.. byFit.Select(pair => pair.Errors)] : [];

            return new FarmColumns(farm.Id, runs.Length > 0, errors, [.. byFit.Select(pair => pair.Forecasts)], speeds);
        }

        var columns = Array.ConvertAll(fits, fit => plan.Options.Horizon is null
            ? fit.CreateColumns((origin, lead) => shares[origin + lead])
            : Forecast(FitCurves(farm, runs, shares, fit), runsByTime, fit));

        return new FarmColumns(farm.Id, runs.Length > 0, columns, [], speeds);
    }

    private static float[][] Forecast(FarmCurves? curves, Dictionary<Hour, WindRun> runsByTime, FitRows fit)
    {
        WindRun? run = null;

        return fit.CreateColumns((origin, lead) =>
            curves is not null && (run?.Time == origin || runsByTime.TryGetValue(origin, out run))
                ? curves.At(run, lead)
                : double.NaN);
    }

    private static FarmCurves? FitCurves(Farm farm, WindRun[] runs, HourlySeries shares, FitRows fit)
    {
        var seen = fit.HeldOut.IsEmpty
            ? shares
            : HourlySeries.Generate(shares.Period, hour => fit.HeldOut.Contains(hour) ? double.NaN : shares[hour]);

        return FarmCurves.Fit(farm, runs, seen, fit.Period, fit.ChooseBinsFrom);
    }

    /// <summary>The farm's newest reading less its forecast of that hour, and its forecasts of the hours ahead.</summary>
    private (float[][] Errors, float[][] Forecasts) BuildWithAllWeather(
        Farm farm, WindRun[] runs, HourlySeries shares, FitRows fit)
    {
        var own = FitCurves(farm, runs, shares, fit);
        var curves = own ?? FitCurves(farm, runs, total, fit);

        double ErrorAt(Hour origin) => shares[origin - onlineDelay] - NewestForecast(runs, own, origin, origin - onlineDelay);

        return (
            candidates.Contains(farm.Id) ? fit.CreateColumns((origin, _) => ErrorAt(origin)) : [],
            fit.CreateColumns((origin, lead) => NewestForecast(runs, curves, origin, origin + lead)));
    }

    /// <summary>From the newest run that had arrived by the origin and covers the hour. NaN if there is none.</summary>
    private double NewestForecast(WindRun[] runs, FarmCurves? curves, Hour origin, Hour hour)
    {
        var arrived = WindRun.CountBefore(runs, Hour.Min(hour, origin - plan.NwpDelayHours) + 1);

        for (var index = arrived - 1; curves is not null && index >= Math.Max(0, arrived - MaxRunsTried); index--)
        {
            if (curves.At(runs[index], hour - runs[index].Time) is var share and not double.NaN)
            {
                return share;
            }
        }

        return double.NaN;
    }
}
