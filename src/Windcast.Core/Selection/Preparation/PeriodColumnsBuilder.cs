using Windcast.Core.Evaluation;
using Windcast.Core.Models.Rpc;
using Windcast.Core.Notices;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Turns a region's history into columns. For a forecast they hold the farms' RPC forecasts, with a row for each run. For a
/// nowcast they hold their power, with a row for each hour. With all weather they hold the farms' present errors, and the total's
/// column holds the error of a forecast from the weather alone.
/// </summary>
/// <param name="options">With its horizon and weather filled in.</param>
/// <param name="farmDone">Called after each candidate of each call, on any thread.</param>
internal sealed class PeriodColumnsBuilder(Region region, Split split, SelectionOptions options, Action farmDone)
{
    /// <summary>With all weather, origins are spread over the hours so that about this many lie before the test.</summary>
    private const int MaxOrigins = 3000;

    /// <summary>How many runs are tried, newest first, for one that covers an hour.</summary>
    private const int MaxRunsTried = 4;

    private readonly int[] leads = options.Leads();
    private readonly IPowerHistory beforeTest = PotentialHistory.AsOf(region, split.Test.From);
    private readonly IPowerHistory inTest = PotentialHistory.AsOf(region, region.MeasuredPeriod.To);

    private Period BeforeTest => split.Learning with { To = split.Validation.To };

    /// <summary>The curves see the learning period alone, and choose their bins on its last quarter.</summary>
    public (PeriodColumns Fitted, PeriodColumns Scored) ForValidation(IReadOnlyList<Farm> farms) => Make(
        farms, new(split.Learning, default, split.Learning.To - (split.Learning.Length / 4)), OriginsWithin(split.Validation));

    public (PeriodColumns Fitted, PeriodColumns Scored) ForTest(IReadOnlyList<Farm> farms) =>
        Make(farms, new(BeforeTest, default, split.Validation.From), Origins(split.Test));

    /// <summary>Scores one block of the history before the test. Curves and rows are fitted on the rest of it.</summary>
    public (PeriodColumns Fitted, PeriodColumns Scored) ForFold(IReadOnlyList<Farm> farms, Period block)
    {
        Hour[] rest = [.. BeforeTest.Hours().Where(hour => !block.Contains(hour))];
        return Make(farms, new(BeforeTest, block, rest[rest.Length * 3 / 4]), OriginsWithin(block));
    }

    private (PeriodColumns Fitted, PeriodColumns Scored) Make(IReadOnlyList<Farm> farms, FittedHours fitted, Hour[] scored)
    {
        bool AvoidsHeldOut(Hour origin) => new Period(origin, origin + leads[^1] + 1).Intersect(fitted.HeldOut).IsEmpty;

        Hour[][] origins = [[.. OriginsWithin(fitted.Period).Where(AvoidsHeldOut)], scored];
        var total = Shares(SeriesId.Total);
        var totals = Columns(origins, (origin, lead) => total[origin + lead]);

        var columns = options.Weather == WeatherScope.All
            ? PresentErrors(farms, fitted, origins, total, totals)
            : InParallel.Map(farms, farm =>
            {
                var pair = Columns(origins, options.Horizon is null ? Measured(farm) : Forecast(farm, fitted));
                farmDone();
                return pair;
            });

        PeriodColumns CreatePart(int part) =>
            new(origins[part], leads.Length, [.. columns.Select(pair => pair[part])], totals[part]);

        return (CreatePart(0), CreatePart(1));
    }

    private Func<Hour, int, double> Measured(Farm farm)
    {
        var shares = Shares(farm.Series);
        return (origin, lead) => shares[origin + lead];
    }

    private Func<Hour, int, double> Forecast(Farm farm, FittedHours fitted)
    {
        var runsByTime = region.RunsOf(farm).ToDictionary(run => run.Time);
        var curves = FitCurves(farm, Shares(farm.Series), fitted);

        return (origin, lead) => curves is not null && runsByTime.TryGetValue(origin, out var run)
            ? curves.At(run, lead)
            : double.NaN;
    }

    /// <summary>
    /// Each candidate's newest reading less its forecast of that hour. It also subtracts the forecast from all farms' weather
    /// from <paramref name="totals"/>, which leaves the errors that the meters are to explain.
    /// </summary>
    private float[][][] PresentErrors(
        IReadOnlyList<Farm> candidates, FittedHours fitted, Hour[][] origins, HourlySeries total, float[][] totals)
    {
        var delay = region.Definition.Settings.OnlineDelayHours;
        var wanted = candidates.Select(farm => farm.Id).ToHashSet();
        var errors = new Dictionary<string, float[][]>();
        var weatherOnly = new WeatherOnlyForecast(totals, leads.Length);

        (Farm Farm, float[][] Forecasts, float[][]? Errors) Describe(Farm farm)
        {
            var shares = Shares(farm.Series);
            var own = FitCurves(farm, shares, fitted);
            var curves = own ?? FitCurves(farm, total, fitted);
            var runs = region.RunsOf(farm);

            double ErrorAt(Hour origin) => shares[origin - delay] - NewestForecast(runs, own, origin, origin - delay);

            return (
                farm,
                Columns(origins, (origin, lead) => NewestForecast(runs, curves, origin, origin + lead)),
                wanted.Contains(farm.Id) ? Columns(origins, (origin, _) => ErrorAt(origin)) : null);
        }

        // A few farms at a time, so that their forecasts need not all be held.
        foreach (var chunk in region.Definition.Farms.Chunk(8 * Environment.ProcessorCount))
        {
            foreach (var (farm, forecasts, own) in InParallel.Map(chunk, Describe))
            {
                weatherOnly.Add(forecasts, Columns(origins, (origin, lead) => farm.CapacityAt(origin + lead)));

                if (own is not null)
                {
                    errors[farm.Id] = own;
                    farmDone();
                }
            }
        }

        weatherOnly.SubtractFromTotals();
        return [.. candidates.Select(farm => errors[farm.Id])];
    }

    /// <summary>From the newest run that had arrived by the origin and covers the hour. NaN if there is none.</summary>
    private double NewestForecast(WindRun[] runs, FarmCurves? curves, Hour origin, Hour hour)
    {
        var arrived = WindRun.CountBefore(runs, Hour.Min(hour, origin - region.FirstProvider.DelayHours) + 1);

        for (var index = arrived - 1; curves is not null && index >= Math.Max(0, arrived - MaxRunsTried); index--)
        {
            if (curves.At(runs[index], hour - runs[index].Time) is var share and not double.NaN)
            {
                return share;
            }
        }

        return double.NaN;
    }

    private FarmCurves? FitCurves(Farm farm, HourlySeries shares, FittedHours fitted)
    {
        var seen = fitted.HeldOut.IsEmpty
            ? shares
            : HourlySeries.Generate(shares.Period, hour => fitted.HeldOut.Contains(hour) ? double.NaN : shares[hour]);

        return FarmCurves.Fit(farm, region.RunsOf(farm), seen, fitted.Period, fitted.ChooseBinsFrom);
    }

    private float[][] Columns(Hour[][] parts, Func<Hour, int, double> valueAt) => Array.ConvertAll(parts, origins =>
    {
        var column = new float[leads.Length * origins.Length];

        for (var row = 0; row < origins.Length; row++)
        {
            for (var horizon = 0; horizon < leads.Length; horizon++)
            {
                column[(horizon * origins.Length) + row] = (float)valueAt(origins[row], leads[horizon]);
            }
        }

        return column;
    });

    /// <summary>
    /// The potential: corrected for the notices known by the start of the test period, and before that period without what was
    /// flagged by then. In the test period flags are ignored, as in every test figure, and later notices count too.
    /// </summary>
    private HourlySeries Shares(SeriesId series)
    {
        double ShareAt(Hour hour) => hour < split.Test.From
            ? beforeTest.Share(series, hour, split.Test.From - 1)
            : inTest.Share(series, hour, new Hour(int.MinValue));

        return HourlySeries.Generate(region.MeasuredPeriod, ShareAt);
    }

    private Hour[] OriginsWithin(Period period) => Origins(period with { To = period.To - leads[^1] });

    private Hour[] Origins(Period period)
    {
        if (options.Horizon is not null && options.Weather != WeatherScope.All)
        {
            return [.. region.RunTimes.Where(period.Contains)];
        }

        var step = options.Horizon is null ? 1 : (BeforeTest.Length / MaxOrigins) + 1;

        // A step that shares no factor with 24 visits every hour of the day.
        while (step % 2 == 0 || step % 3 == 0)
        {
            step++;
        }

        return [.. period.Intersect(region.MeasuredPeriod).Hours(step)];
    }

    /// <summary>The hours that curves and weights are fitted on: a period, less a block that may be empty.</summary>
    private sealed record FittedHours(Period Period, Period HeldOut, Hour ChooseBinsFrom);
}
