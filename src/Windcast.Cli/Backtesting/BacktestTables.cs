using Windcast.Cli.Shell;
using Windcast.Core.Evaluation;

namespace Windcast.Cli.Backtesting;

internal static class BacktestTables
{
    private static readonly int[] ShownHorizons = [1, 2, 3, 4, 5, 6, 9, 12, 18, 24, 36, 48];
    private static readonly string[] ScoreHeaders = ["Bias", "NMAE", "NRMSE", "R²", "vs persistence", "vs ol-persistence"];

    public static void Print(Terminal terminal, BacktestResult result)
    {
        terminal.Line(
            $"{result.Region}: {result.Origins.Grouped()} origins × {result.Options.Horizon} hours, {result.Split.Test}");
        terminal.Line("Errors of the total, in percent of capacity");
        terminal.Table(["Model", .. ScoreHeaders], result.Models.Select(model => Row(model.Model, model.Overall)));

        PrintHorizons(terminal, result);
        PrintQuantiles(terminal, [.. result.Models.Where(model => model.Quantiles is not null)]);

        foreach (var comparison in result.Comparisons)
        {
            var verdict = double.IsNaN(comparison.PValue)
                ? "too few origins to test"
                : $"{(comparison.Significant ? "" : "not ")}significant (Diebold–Mariano, p = {comparison.PValue.Fixed(3)})";

            terminal.Line(
                $"{comparison.Better} leads {comparison.Worse} by {comparison.Lead.Fixed()} points of NMAE: {verdict}.");
        }
    }

    private static void PrintHorizons(Terminal terminal, BacktestResult result)
    {
        var horizons = ShownHorizons.Where(ahead => ahead < result.Options.Horizon).Append(result.Options.Horizon);

        if (result.Models is [var only])
        {
            terminal.Line("By hours ahead (--json has every hour)");
            terminal.Table(["Ahead", .. ScoreHeaders], horizons.Select(ahead => Row($"{ahead}", only.Horizons[ahead - 1])));
            return;
        }

        terminal.Line("NMAE by hours ahead (--json has every hour and score)");
        terminal.Table(
            ["Model", .. horizons.Select(ahead => $"{ahead}")],
            result.Models.Select(
                model =>
                    (IReadOnlyList<string>)[model.Model, .. horizons.Select(ahead => model.Horizons[ahead - 1].Nmae.Fixed(1))]));
    }

    private static void PrintQuantiles(Terminal terminal, List<ModelScores> models)
    {
        if (models.Count == 0)
        {
            return;
        }

        static IEnumerable<IntervalScores> Shown(QuantileScores scores) =>
            scores.Intervals.Where(interval => scores.Intervals.Count <= 2 || interval.Nominal is 80 or 90);

        terminal.Line("Quantiles: pinball loss as a share of capacity, the rest in percent");
        terminal.Table(
            [
                "Model", "Pinball", "Farms' pinball", "CRPS",
                .. Shown(models[0].Quantiles!).SelectMany(interval => new[] { $"{interval.Nominal}% covers", "Width" }),
            ],
            models.Select(model => (IReadOnlyList<string>)
            [
                model.Model, model.Quantiles!.Pinball.Fixed(5), model.FarmPinball.Fixed(5), model.Quantiles.Crps.Fixed(),
                .. Shown(model.Quantiles).SelectMany(interval => new[] { interval.Coverage.Fixed(1), interval.Width.Fixed(1) }),
            ]));
    }

    private static IReadOnlyList<string> Row(string name, PointScores scores) =>
    [
        name, scores.Bias.Fixed(), scores.Nmae.Fixed(), scores.Nrmse.Fixed(), scores.R2.Fixed(3),
        scores.Improvement.Percent(), scores.OnlineImprovement.Percent(),
    ];
}
