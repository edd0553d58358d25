using Windcast.Core.Analysis;
using Windcast.Core.Evaluation;
using Windcast.Core.Selection;
using Windcast.Formats.Checks;
using Windcast.Formats.Outcomes;

namespace Windcast.Formats.Reports;

/// <summary>What a report's script draws.</summary>
/// <param name="Result">What the command's <c>--json</c> prints.</param>
internal sealed record Report(string Command, string Title, object Result)
{
    /// <summary>Whether quality flags were ignored, for the results whose options do not say so.</summary>
    public bool Raw { get; private init; }

    public bool HasMap { get; private init; }

    /// <summary>A backtest's forecasts over its measurements, at a few horizons.</summary>
    public IReadOnlyList<OutcomeDocument> Outcomes { get; init; } = [];

    public string Version { get; } = typeof(Report).Assembly.GetName().Version!.ToString(3);

    public static Report FromResult(BacktestResult result, bool raw) =>
        new("backtest", $"Backtest of {result.Region}", result) { Raw = raw };

    public static Report FromResult(AnalysisResult result, bool raw) =>
        new("analyse", $"How errors add up in {result.Region}", result) { Raw = raw };

    public static Report FromResult(SelectionResult result) => new("select", $"Reference farms for {result.Region}", result)
    {
        HasMap = result.Candidates.Any(farm => farm.Position is not null),
    };

    public static Report FromResult(CheckResult result) => new("check", $"Data check of {result.Region}", result)
    {
        HasMap = result.Farms.Any(farm => farm.Position is not null),
    };
}
