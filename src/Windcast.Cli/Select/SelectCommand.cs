using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core.Selection;
using Windcast.Formats.Folders;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Select;

internal sealed class SelectCommand : IToolCommand
{
    private const int MaxThreads = 1024;

    private static readonly SelectionOptions Defaults = new();

    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<SelectionMethod?> method = CommonOptions.Choice("--method", "How to search", Defaults.Method);
    private readonly Option<SelectionTarget?> target = CommonOptions.Choice("--target", "What to predict", Defaults.Target);
    private readonly Option<SelectionMetric?> metric = CommonOptions.Choice("--metric", "The error to minimise", Defaults.Metric);

    private readonly Option<int?> beam = CommonOptions.Count(
        "--beam",
        $"Sets of each size that the wrapper extends ({Defaults.Beam})",
        most: SelectionOptions.MaxBeam);

    private readonly Option<int?> maxFarms = CommonOptions.Count(
        "--max-farms", $"The largest set (all for exhaustive, else up to {SelectionOptions.DefaultMaxAdded})");

    private readonly Option<IReadOnlyList<string>?> candidates =
        CommonOptions.List("--candidates", "Choose among these farms only");
    private readonly Option<IReadOnlyList<string>?> require = CommonOptions.List("--require", "Farms that every set must hold");
    private readonly Option<IReadOnlyList<string>?> exclude = CommonOptions.List("--exclude", "Farms that no set may hold");

    private readonly Option<double?> tolerance = CommonOptions.Number(
        "--tolerance", $"The error, in percent, that is enough for a nowcast of the farms' own sum ({Defaults.Tolerance})");

    private readonly Option<double?> beta =
        CommonOptions.Number("--beta", $"The weight that mifs gives to redundancy ({Defaults.Beta})");

    private readonly SplitArguments split = new();

    private readonly Option<int?> horizon = CommonOptions.Count(
        "--horizon",
        $"The last lead, in hours ({SelectionOptions.DefaultHorizon})",
        most: SelectionOptions.MaxHorizon);

    private readonly Option<IReadOnlyList<string>?> providers =
        CommonOptions.List("--providers", "Use the best of these weather providers (all)");

    private readonly Option<int?> threads =
        CommonOptions.Count("--threads", "Threads for the search (all)", most: MaxThreads);
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();

    public Command Build(Terminal terminal)
    {
        var command = new Command("select", "Find the farms that best represent the region")
        {
            folder, method, target, metric, beam, maxFarms, candidates, require, exclude, tolerance, beta,
            split.ValidateFrom, split.TestFrom, split.TestTo, horizon, providers, threads, raw, reportPath, json,
        };

        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, terminal, cancellation), cancellation));
        return command;
    }

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = ReadOptions(parsed);
        var directory = parsed.GetRequiredValue(folder);

        // A large history takes a while to read, and the list of farms is enough to refuse a bad request.
        options.Check(RegionFolder.ReadDefinition(directory));

        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var region = FolderInput.Read(terminal, directory, options.Raw);

        // Reading leaves garbage of several times the region's size. Collecting it now lowers the peak memory of the search.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        var problem = terminal.WithProgress("Preparing", report => SelectionProblem.Prepare(region, options, done =>
        {
            cancellation.ThrowIfCancellationRequested();
            report(done);
        }));

        foreach (var farm in problem.Facts.LeftOut)
        {
            terminal.Warn($"Farm '{farm.Farm}' is left out: it {farm.Reason}.");
        }

        var threadCount = parsed.GetValue(threads) ?? Environment.ProcessorCount;
        var result = terminal.WithProgress("Searching", report => Search.Run(problem, threadCount, report, cancellation));
        reportFile?.Write(Report.FromResult(result), RegionFolder.ReadDefinition(directory).Settings, terminal);

        if (parsed.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            new SelectionTables(terminal, result).Print();
        }
    }

    private SelectionOptions ReadOptions(ParseResult parsed) => new()
    {
        Method = parsed.GetValue(method) ?? Defaults.Method,
        Target = parsed.GetValue(target) ?? Defaults.Target,
        Metric = parsed.GetValue(metric) ?? Defaults.Metric,
        Beam = parsed.GetValue(beam) ?? Defaults.Beam,
        MaxFarms = parsed.GetValue(maxFarms),
        Candidates = parsed.GetValue(candidates),
        Require = parsed.GetValue(require),
        Exclude = parsed.GetValue(exclude),
        Tolerance = parsed.GetValue(tolerance) ?? Defaults.Tolerance,
        Beta = parsed.GetValue(beta) ?? Defaults.Beta,
        ValidateFrom = parsed.GetValue(split.ValidateFrom),
        TestFrom = parsed.GetValue(split.TestFrom),
        TestTo = parsed.GetValue(split.TestTo),
        Horizon = parsed.GetValue(horizon),
        Providers = parsed.GetValue(providers),
        Raw = parsed.GetValue(raw),
    };
}
