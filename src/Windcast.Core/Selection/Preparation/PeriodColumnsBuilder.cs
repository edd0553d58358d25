using Windcast.Core.Evaluation;
using Windcast.Core.Models.Rpc;
using Windcast.Core.Notices;
using Windcast.Core.Numerics;
using Windcast.Core.Regions;
using Windcast.Core.Time;

namespace Windcast.Core.Selection.Preparation;

/// <summary>
/// Turns a region's history into columns. For a forecast they hold the farms' RPC forecasts, with a row for each run. For a
/// nowcast they hold their power, with a row for each hour.
/// </summary>
/// <param name="horizon">The last lead; null for a nowcast.</param>
/// <param name="farmDone">Called after each farm of each call, on any thread.</param>
internal sealed class PeriodColumnsBuilder(Region region, Split split, int? horizon, Action farmDone)
{
    private readonly int[] leads = horizon is { } last ? [.. Enumerable.Range(1, last)] : [0];
    private readonly IPowerHistory beforeTest = PotentialHistory.AsOf(region, split.Test.From);
    private readonly IPowerHistory inTest = PotentialHistory.AsOf(region, region.MeasuredPeriod.To);

    /// <summary>The curves see the learning period alone, and choose their bins on its last quarter.</summary>
    public (PeriodColumns Fitted, PeriodColumns Scored) ForValidation(IReadOnlyList<Farm> farms) =>
        Make(farms, split.Learning, split.Learning.To - (split.Learning.Length / 4), OriginsWithin(split.Validation));

    public (PeriodColumns Fitted, PeriodColumns Scored) ForTest(IReadOnlyList<Farm> farms) =>
        Make(farms, split.Learning with { To = split.Validation.To }, split.Validation.From, Origins(split.Test));

    private (PeriodColumns Fitted, PeriodColumns Scored) Make(
        IReadOnlyList<Farm> farms, Period fitted, Hour chooseBinsFrom, Hour[] scored)
    {
        Hour[][] origins = [OriginsWithin(fitted), scored];
        var total = Shares(SeriesId.Total);

        var columns = InParallel.Map(farms, farm =>
        {
            var valueAt = horizon is null ? Measured(Shares(farm.Series)) : Forecast(farm, fitted, chooseBinsFrom);
            var pair = Array.ConvertAll(origins, own => Column(own, valueAt));
            farmDone();
            return pair;
        });

        PeriodColumns CreatePart(int part) =>
            new(origins[part], leads.Length, [.. columns.Select(pair => pair[part])], Column(origins[part], Measured(total)));

        return (CreatePart(0), CreatePart(1));
    }

    private static Func<Hour, int, double> Measured(HourlySeries shares) => (origin, lead) => shares[origin + lead];

    private Func<Hour, int, double> Forecast(Farm farm, Period fitted, Hour chooseBinsFrom)
    {
        var runs = region.RunsOf(farm);
        var runsByTime = runs.ToDictionary(run => run.Time);
        var curves = FarmCurves.Fit(farm, runs, Shares(farm.Series), fitted, chooseBinsFrom);

        return (origin, lead) => curves is not null && runsByTime.TryGetValue(origin, out var run)
            ? curves.At(run, lead)
            : double.NaN;
    }

    private float[] Column(Hour[] origins, Func<Hour, int, double> valueAt)
    {
        var column = new float[leads.Length * origins.Length];

        for (var cell = 0; cell < column.Length; cell++)
        {
            column[cell] = (float)valueAt(origins[cell % origins.Length], leads[cell / origins.Length]);
        }

        return column;
    }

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

    private Hour[] Origins(Period period) =>
        horizon is null ? [.. period.Intersect(region.MeasuredPeriod).Hours()] : [.. region.RunTimes.Where(period.Contains)];
}
