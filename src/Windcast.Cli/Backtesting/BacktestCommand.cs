using System.CommandLine;
using Windcast.Cli.Forecasting;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Core.Evaluation;
using Windcast.Core.Models;
using Windcast.Core.Regions;
using Windcast.Formats.Availability;
using Windcast.Formats.Forecasts;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Backtesting;

internal sealed class BacktestCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<IReadOnlyList<string>?> models =
        CommonOptions.List("--model", $"Any of {ModelCatalog.Names}, or rival:NAME");
    private readonly SplitArguments split = new();
    private readonly Option<Origins?> origins =
        CommonOptions.Choice("--origins", "Forecast every hour, or as each run arrives", Origins.Runs);

    private readonly Option<Retrain?> retrain =
        CommonOptions.Choice("--retrain", "How often to train again during the test", Retrain.Never);

    private readonly Option<int?> seed =
        CommonOptions.Count("--seed", "For the models' and the scenarios' random numbers (1)", 0);

    private readonly Option<string?> output =
        new("--out") { Description = "Write every forecast to this file", HelpName = "csv" };
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();
    private readonly ModelArguments modelArguments = new();
    private readonly ScenarioArguments scenarioArguments = new();

    public Command Build(Terminal terminal)
    {
        var command = new Command("backtest", "Replay a test period, and score models on it")
        {
            folder, models, split.ValidateFrom, split.TestFrom, split.TestTo, origins, retrain, seed,
            output, raw, reportPath, json,
        };

        modelArguments.AddTo(command);
        scenarioArguments.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, terminal, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = GetOptions(parsed);
        using var scenarioFile = scenarioArguments.OpenFile(parsed, parsed.GetValue(output));

        if (scenarioFile is not null && options.Models.Distinct().Count() > 1)
        {
            throw new UsageException("--scenarios-out has no column for the model, so it needs a single --model.");
        }

        using var file = OutputFile.At(parsed.GetValue(output));
        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var region = FolderInput.Read(terminal, parsed.GetRequiredValue(folder), parsed.GetValue(raw));

        if (NoticeSummary.GetBacktestWarning(region.Notices) is { } warning)
        {
            terminal.Warn(warning);
        }

        options = options with { Horizon = modelArguments.Horizon(parsed, region.Definition.Settings) };

        if (options.Models.Count == 0)
        {
            options = options with { Models = [region.Definition.Settings.Model ?? ModelCatalog.DefaultName] };
        }

        ForecastCsv? OpenCsv() =>
            file is null ? null : new ForecastCsv(file.Stream, options.Quantiles, modelArguments.WithPotential(parsed));

        var outcomes = new BacktestOutcomes(region, hasReport: reportFile is not null);
        var result = outcomes.WithDayAhead(terminal.WithProgress(
            "Backtesting", progress => Replay(region, options, OpenCsv(), outcomes, scenarioFile, progress, cancellation)));
        file?.Keep();
        scenarioFile?.Keep();
        reportFile?.Write(
            Report.FromResult(result, parsed.GetValue(raw)) with { Outcomes = outcomes.ToDocuments(result) },
            region.Definition.Settings,
            terminal);

        if (parsed.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            BacktestTables.Print(terminal, result);
        }

        return Tool.Done;
    }

    private static BacktestResult Replay(
        Region region,
        BacktestOptions options,
        ForecastCsv? output,
        BacktestOutcomes outcomes,
        OutputFile? scenarioFile,
        Action<double> progress,
        CancellationToken cancellation)
    {
        using var csv = output;
        using var scenarioCsv = scenarioFile is null ? null : new ScenarioCsv(scenarioFile.Stream);
        var backtest = new Backtest(region, options)
        {
            Progress = progress,
            OnForecast = forecast => csv?.Write(forecast),
            OnModelForecast = outcomes.Add,
            OnScenarios = scenarioCsv is null ? null : scenarioCsv.Write,
        };

        return backtest.Run(cancellation);
    }

    private BacktestOptions GetOptions(ParseResult parsed) => new(
        [.. (parsed.GetValue(models) ?? []).Select(name => ModelCatalog.Named(name).Name)])
    {
        ValidateFrom = parsed.GetValue(split.ValidateFrom),
        TestFrom = parsed.GetValue(split.TestFrom),
        TestTo = parsed.GetValue(split.TestTo),
        Origins = parsed.GetValue(origins),
        Retrain = parsed.GetValue(retrain) ?? Retrain.Never,
        StepMinutes = modelArguments.StepMinutes(parsed),
        Providers = modelArguments.Providers(parsed),
        Reference = modelArguments.Reference(parsed),
        UseOnline = modelArguments.UseOnline(parsed),
        Weather = modelArguments.Weather(parsed),
        Seed = parsed.GetValue(seed) ?? 1,
        Scenarios = scenarioArguments.Count(parsed),
        Quantiles = modelArguments.Levels(parsed),
        ModelOptions = modelArguments.ModelOptions(parsed),
    };
}
