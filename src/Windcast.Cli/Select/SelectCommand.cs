using System.CommandLine;
using System.Globalization;
using Windcast.Cli.Shell;
using Windcast.Core.Selection;
using Windcast.Core.Time;
using Windcast.Formats.Folders;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Select;

internal sealed class SelectCommand : IToolCommand
{
    private const int MostThreads = 1024;

    private static readonly SelectionOptions Defaults = new();

    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<SelectionMethod> method = Choice("--method", "How to search", Defaults.Method);
    private readonly Option<SelectionTarget> target = Choice("--target", "What the farms are to predict", Defaults.Target);
    private readonly Option<SelectionMetric> metric = Choice("--metric", "The error to minimise", Defaults.Metric);

    private readonly Option<int?> beam = CommonOptions.Count(
        "--beam",
        $"Sets of each size that the wrapper extends [default: {Defaults.Beam}]",
        most: SelectionOptions.WidestBeam);

    private readonly Option<int?> maxFarms = CommonOptions.Count(
        "--max-farms", $"The largest set [default: all for exhaustive, else up to {SelectionOptions.DefaultMostAdded}]");

    private readonly Option<IReadOnlyList<string>?> candidates =
        CommonOptions.List("--candidates", "Choose among these farms only");
    private readonly Option<IReadOnlyList<string>?> require = CommonOptions.List("--require", "Farms that every set must hold");
    private readonly Option<IReadOnlyList<string>?> exclude = CommonOptions.List("--exclude", "Farms that no set may hold");

    private readonly Option<double> tolerance = Number(
        "--tolerance", "The error, in percent, that is enough for a nowcast of the farms' own sum", Defaults.Tolerance);

    private readonly Option<double> beta = Number("--beta", "The weight that mifs gives to redundancy", Defaults.Beta);
    private readonly Option<Hour?> validateFrom =
        CommonOptions.Date("--validate-from", "Where learning ends and validation begins");
    private readonly Option<Hour?> testFrom = CommonOptions.Date("--test-from", "Where validation ends and the test begins");
    private readonly Option<Hour?> testTo = CommonOptions.Date("--test-to", "Where the test ends");

    private readonly Option<int?> horizon = CommonOptions.Count(
        "--horizon",
        $"The last lead, in hours [default: {SelectionOptions.DefaultHorizon}]",
        most: SelectionOptions.LongestHorizon);

    private readonly Option<int?> threads =
        CommonOptions.Count("--threads", "Threads for the search [default: all]", most: MostThreads);
    private readonly Option<bool> raw = CommonOptions.Raw();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();

    public Command Build(Terminal terminal)
    {
        var command = new Command("select", "Find the farms that best stand for the region")
        {
            folder, method, target, metric, beam, maxFarms, candidates, require, exclude, tolerance, beta,
            validateFrom, testFrom, testTo, horizon, threads, raw, reportPath, json,
        };

        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, terminal, cancellation), cancellation));
        return command;
    }

    private static Option<T> Choice<T>(string name, string description, T usual)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(
            value => SelectionOptions.NameOf(value), StringComparer.OrdinalIgnoreCase);

        return new Option<T>(name)
        {
            Description = $"{description}: {string.Join(", ", choices.Keys)} [default: {SelectionOptions.NameOf(usual)}]",
            HelpName = "name",
            CustomParser = result =>
            {
                if (!choices.TryGetValue(result.Tokens[0].Value, out var choice))
                {
                    result.AddError($"{name} needs one of {string.Join(", ", choices.Keys)}, not '{result.Tokens[0].Value}'.");
                }

                return choice;
            },
        };
    }

    private static Option<double> Number(string name, string description, double usual) => new(name)
    {
        Description = description,
        HelpName = "x",
        DefaultValueFactory = _ => usual,
        CustomParser = result =>
        {
            if (!double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            {
                result.AddError($"{name} needs a number, not '{result.Tokens[0].Value}'.");
            }

            return number;
        },
    };

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        var options = OptionsOf(parsed);
        var directory = parsed.GetRequiredValue(folder);

        // A large history takes a while to read, and the list of farms is enough to refuse a bad request.
        options.Check(RegionFolder.ReadDefinition(directory));

        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var region = FolderInput.Read(terminal, directory, options.Raw);

        // Reading leaves several times the region's size behind, which would otherwise stay beside the problem.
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
        reportFile?.Write(Report.Of(result), terminal);

        if (parsed.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            new SelectionTables(terminal, result).Print();
        }
    }

    private SelectionOptions OptionsOf(ParseResult parsed) => new()
    {
        Method = parsed.GetValue(method),
        Target = parsed.GetValue(target),
        Metric = parsed.GetValue(metric),
        Beam = parsed.GetValue(beam) ?? Defaults.Beam,
        MaxFarms = parsed.GetValue(maxFarms),
        Candidates = parsed.GetValue(candidates),
        Require = parsed.GetValue(require),
        Exclude = parsed.GetValue(exclude),
        Tolerance = parsed.GetValue(tolerance),
        Beta = parsed.GetValue(beta),
        ValidateFrom = parsed.GetValue(validateFrom),
        TestFrom = parsed.GetValue(testFrom),
        TestTo = parsed.GetValue(testTo),
        Horizon = parsed.GetValue(horizon),
        Raw = parsed.GetValue(raw),
    };
}
