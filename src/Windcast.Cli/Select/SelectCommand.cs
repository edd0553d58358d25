using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core.Regions;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Confirming;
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
        max: SelectionOptions.MaxBeam);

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
        $"The last lead, in hours ({SelectionOptions.DefaultHorizon}; " +
        $"{SelectionOptions.DefaultHorizonWithAllWeather} with all weather)",
        max: SelectionOptions.MaxHorizon);

    private readonly Option<IReadOnlyList<string>?> providers =
        CommonOptions.List("--providers", "Use the best of these weather providers (all)");

    private readonly Option<WeatherScope?> weather =
        CommonOptions.Choice("--weather", "Whose weather runs the forecast has", WeatherScope.References);

    private readonly Option<int?> folds = CommonOptions.Count(
        "--folds", "Cross-validate on this many blocks of the history before the test", 2, SelectionOptions.MaxFolds);

    private readonly Option<bool> confirm =
        new("--confirm") { Description = "Train and replay the best sets with the region's model, and choose on that" };

    private readonly Option<int?> threads =
        CommonOptions.Count("--threads", "Threads for the search (all)", max: MaxThreads);
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();

    public Command Build(Terminal terminal)
    {
        var command = new Command("select", "Find the farms that best represent the region")
        {
            folder, method, target, metric, beam, maxFarms, candidates, require, exclude, tolerance, beta,
            split.ValidateFrom, split.TestFrom, split.TestTo, horizon, providers, weather, folds, confirm,
            threads, raw, reportPath, json,
        };

        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, terminal, cancellation), cancellation));
        return command;
    }

    /// <summary>The region is let go after this, unless the sets are to be confirmed on it.</summary>
    private static (SelectionProblem Problem, TrialRunner? Runner) Prepare(
        string directory, SelectionOptions options, Terminal terminal, CancellationToken cancellation)
    {
        var region = FolderInput.Read(terminal, directory, options.Raw, withDirections: options.Confirm);

        // Reading leaves garbage of several times the region's size. Collecting it now lowers the peak memory of the search.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        var problem = terminal.WithProgress("Preparing", report => SelectionProblem.Prepare(region, options, done =>
        {
            cancellation.ThrowIfCancellationRequested();
            report(done);
        }));

        return (problem, options.Confirm ? new TrialRunner(region, problem.Facts) : null);
    }

    private static string DescribeWork(IReadOnlyList<Trial> trials, string model)
    {
        var sets = Figures.Counted(trials.Count(trial => !trial.IsTest), "set");
        var minutes = Figures.Counted((long)Math.Ceiling(TrialPlan.EstimateSeconds(trials) / 60), "minute");

        return $"Confirming {sets} takes {Figures.Counted(trials.Count, "training")} of '{model}'. Allow about {minutes}.";
    }

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = ReadOptions(parsed);
        var directory = parsed.GetRequiredValue(folder);

        // A large history takes a while to read, and the list of farms is enough to refuse a bad request.
        options.Check(RegionFolder.ReadDefinition(directory));

        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var (problem, runner) = Prepare(directory, options, terminal, cancellation);

        // The search can now reuse the region's memory.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        foreach (var farm in problem.Facts.LeftOut)
        {
            terminal.Warn($"Farm '{farm.Farm}' is left out: it {farm.Reason}.");
        }

        var threadCount = parsed.GetValue(threads) ?? Environment.ProcessorCount;
        var (state, searchTime) =
            terminal.WithProgress("Searching", report => Search.RunSteps(problem, threadCount, report, cancellation));

        var result = Search.FinishAndConfirm(problem, state, searchTime, trials =>
        {
            terminal.Note(DescribeWork(trials, problem.Facts.Production!.Model));
            return terminal.WithProgress("Confirming", report => runner!.RunAll(trials, report, cancellation));
        });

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
        Weather = parsed.GetValue(weather),
        Folds = parsed.GetValue(folds),
        Confirm = parsed.GetValue(confirm),
        Raw = parsed.GetValue(raw),
    };
}
