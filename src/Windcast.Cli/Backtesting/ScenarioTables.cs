using Windcast.Cli.Forecasting;
using Windcast.Cli.Shell;
using Windcast.Core.Evaluation;
using Windcast.Core.Evaluation.Paths;

namespace Windcast.Cli.Backtesting;

internal static class ScenarioTables
{
    public static void Print(Terminal terminal, BacktestResult result)
    {
        if (result.Models[0].Scenarios is not { Thresholds: var thresholds })
        {
            return;
        }

        terminal.Line("Scenarios of the total: lower scores are better, and each 80% interval should cover 80%");
        terminal.Table(
            ["Model", "Energy score", "Variogram score", "Day's energy", "Largest 3-hour change"],
            result.Models.SelectMany(model => new[]
            {
                ToRow(model.Model, model.Scenarios!.Correlated),
                ToRow($"{model.Model}, independent draws", model.Scenarios.Independent),
            }));

        terminal.Line($"Warnings of ramps ({RampTable.DescribeRule(thresholds)}), and of storms where wind is measured");
        terminal.Table(
            ["Model", "Observed", "Warnings", "Hit rate", "False alarms", "Brier skill"],
            result.Models.SelectMany(ToWarningRows));
    }

    private static IEnumerable<IReadOnlyList<string>> ToWarningRows(ModelScores model)
    {
        yield return ToRow($"{model.Model}, ramps", model.Scenarios!.Ramps);

        if (model.Scenarios.Storms is { } storms)
        {
            yield return ToRow($"{model.Model}, storms", storms);
        }
    }

    private static IReadOnlyList<string> ToRow(string name, PathScores scores) =>
    [
        name, scores.EnergyScore.Fixed(), scores.VariogramScore.Fixed(3), scores.EnergyCoverage.Percent(),
        scores.ChangeCoverage.Percent(),
    ];

    private static IReadOnlyList<string> ToRow(string name, WarningScores scores) =>
    [
        name, scores.Observed.Grouped(), scores.Warnings.Grouped(), scores.HitRate.Percent(), scores.FalseAlarmRatio.Percent(),
        scores.BrierSkill.Fixed(),
    ];
}
