using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core.Analysis;
using Windcast.Core.Forecasting;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Analyse;

internal sealed class AnalyseCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly SplitArguments split = new();
    private readonly Option<int?> horizon = CommonOptions.Horizon();
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();

    private readonly Option<IReadOnlyList<string>?> reference =
        CommonOptions.List("--reference", "The farms that the error formula and the nowcast see (the region's, or every third)");

    private readonly Option<string?> model = new("--model")
    {
        Description = "Whose errors to study: any model that forecasts farms (capacity; persistence where there is no NWP)",
        HelpName = "name",
    };

    public Command Build(Terminal terminal)
    {
        var command = new Command("analyse", "Show how a region's errors add up, and what metering more farms would gain")
        {
            folder, model, split.ValidateFrom, split.TestFrom, split.TestTo, horizon, reference, raw, reportPath, json,
        };

        command.SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, terminal, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = new AnalysisOptions
        {
            Model = parsed.GetValue(model),
            ValidateFrom = parsed.GetValue(split.ValidateFrom),
            TestFrom = parsed.GetValue(split.TestFrom),
            TestTo = parsed.GetValue(split.TestTo),
            Horizon = parsed.GetValue(horizon) ?? Forecast.DefaultHorizon,
            Reference = parsed.GetValue(reference),
        };

        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var region = FolderInput.Read(terminal, parsed.GetRequiredValue(folder), parsed.GetValue(raw));
        var result = terminal.WithProgress(
            "Analysing", progress => new RegionAnalysis(region, options) { Progress = progress }.Run(cancellation));
        reportFile?.Write(Report.FromResult(result, parsed.GetValue(raw)), region.Definition.Settings, terminal);

        if (parsed.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            AnalysisTables.Print(terminal, result);
        }

        return Tool.Done;
    }
}
