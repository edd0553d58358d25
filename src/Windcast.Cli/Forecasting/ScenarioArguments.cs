using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Scenarios;

namespace Windcast.Cli.Forecasting;

/// <summary>The options for scenarios, which <c>forecast</c> and <c>backtest</c> share.</summary>
internal sealed class ScenarioArguments
{
    private readonly Option<int?> count = CommonOptions.Count(
        "--scenarios", "Draw this many equally likely hourly paths, and find ramps in them", 1, ScenarioGenerator.MaxCount);

    private readonly Option<string?> output =
        new("--scenarios-out") { Description = "Write the paths to this file (100, without --scenarios)", HelpName = "csv" };

    public void AddTo(Command command)
    {
        command.Add(count);
        command.Add(output);
    }

    /// <summary>Null if none are wanted.</summary>
    public int? Count(ParseResult parsed) =>
        parsed.GetValue(count) ?? (parsed.GetValue(output) is null ? null : ScenarioGenerator.DefaultCount);

    /// <param name="forecastPath">The value of <c>--out</c>.</param>
    public OutputFile? OpenFile(ParseResult parsed, string? forecastPath) =>
        parsed.GetValue(output) is { } path && forecastPath is not null
            && Path.GetFullPath(path) == Path.GetFullPath(forecastPath)
            ? throw new UsageException("--scenarios-out and --out need different files.")
            : OutputFile.At(parsed.GetValue(output));
}
