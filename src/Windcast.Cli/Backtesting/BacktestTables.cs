using Windcast.Cli.Shell;
using Windcast.Core.Evaluation;
using Windcast.Core.Regions;

namespace Windcast.Cli.Backtesting;

internal static class BacktestTables
{
    private static readonly int[] ShownHorizons = [1, 2, 3, 4, 5, 6, 9, 12, 18, 24, 36, 48, 72, 96, 120, 144];
    private static readonly string[] ScoreHeaders = ["Bias", "NMAE", "NRMSE", "R²", "vs persistence", "vs ol-persistence"];

    public static void Print(Terminal terminal, BacktestResult result)
    {
        terminal.Line(
            $"{result.Region}: {result.Origins.Grouped()} origins × {result.Options.Horizon} hours, {result.Split.Test}");
        terminal.Line("Errors of the total, in percent of capacity");
        terminal.Table(["Model", .. ScoreHeaders], result.Models.SelectMany(OverallRows));

        if (result.Models.Any(model => model.Model.StartsWith(Rival.ModelPrefix, StringComparison.Ordinal)))
        {
            terminal.Line("Every model is scored on the hours that the rivals had forecast.");
        }

        PrintHorizons(terminal, result);
        PrintDayAhead(terminal, result);
        PrintSteps(terminal, result);
        PrintSources(terminal, result);
        PrintQuantiles(terminal, [.. result.Models.Where(model => model.Quantiles is not null)]);
        ScenarioTables.Print(terminal, result);

        foreach (var comparison in result.Comparisons)
        {
            var verdict = double.IsNaN(comparison.PValue)
                ? "too few origins to test"
                : $"{(comparison.Significant ? "" : "not ")}significant (Diebold–Mariano, p = {comparison.PValue.Fixed(3)})";

            terminal.Line(
                $"{comparison.Better} leads {comparison.Worse} by {comparison.Lead.Fixed()} points of NMAE: {verdict}.");
        }
    }

    private static void PrintDayAhead(Terminal terminal, BacktestResult result)
    {
        var rows = (
            from model in result.Models
            let scores = model.DayAhead
            where scores is not null
            select (IReadOnlyList<string>)
                [model.Model, scores.Hours.Grouped(), scores.Bias.Fixed(), scores.Nmae.Fixed(), scores.Nrmse.Fixed()]).ToList();

        if (rows.Count > 0)
        {
            terminal.Line("Day-ahead: the last forecast before each gate closure");
            terminal.Table(["Model", "Hours", "Bias", "NMAE", "NRMSE"], rows);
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

    private static IEnumerable<IReadOnlyList<string>> OverallRows(ModelScores model) => model.WithoutRivals is { } without
        ? [Row(model.Model, model.Overall), Row($"{model.Model} without rivals", without)]
        : [Row(model.Model, model.Overall)];

    private static void PrintSteps(Terminal terminal, BacktestResult result)
    {
        if (result.Models[0].Steps is not [_, ..] steps)
        {
            return;
        }

        terminal.Line("NMAE by minutes ahead");
        terminal.Table(
            ["Model", .. steps.Select(step => $"{step.MinutesAhead}")],
            [
                .. result.Models.Select(
                    model => (IReadOnlyList<string>)[model.Model, .. model.Steps.Select(step => step.Nmae.Fixed())]),
                ["the last reading", .. steps.Select(step => step.PersistenceNmae.Fixed())],
            ]);
    }

    private static void PrintSources(Terminal terminal, BacktestResult result)
    {
        foreach (var model in result.Models.Where(model => model.Providers.Count > 0))
        {
            terminal.Line($"What each weather provider adds to {model.Model}, in NMAE");
            terminal.Table(
                ["Provider", "With all", "Without it", "It alone"],
                model.Providers.Select(one =>
                    (IReadOnlyList<string>)[one.Provider, one.Nmae.Fixed(), one.NmaeWithout.Fixed(), one.NmaeAlone.Fixed()]));
        }

        foreach (var model in result.Models.Where(model => model.Rivals.Count > 0))
        {
            terminal.Line($"{model.Model} blends in the forecasts of {string.Join(", ", model.Rivals)}.");
        }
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
