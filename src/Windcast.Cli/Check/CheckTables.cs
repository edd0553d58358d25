using Windcast.Cli.Shell;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats;
using Windcast.Formats.Advice;
using Windcast.Formats.Checks;
using Windcast.Formats.Folders;
using Windcast.Formats.Layouts;
using static Windcast.Cli.Shell.Figures;

namespace Windcast.Cli.Check;

/// <summary>A check's result for people. Long lists are cut short; <c>--json</c> has them whole.</summary>
internal static class CheckTables
{
    private const int MaxRows = 20;
    private const int MaxFaults = 40;

    public static void Print(CheckResult result, Terminal terminal)
    {
        terminal.Line($"{result.Region}: {Counted(result.Farms.Count, "farm")}, {result.CapacityMw:#,0.###} MW");

        if (result.Farms.Select(farm => farm.Subregion).OfType<string>().Distinct().ToList() is [_, ..] subregions)
        {
            terminal.Line($"Sub-regions: {string.Join(", ", subregions)}");
        }

        PrintFiles(result, terminal);
        PrintPower(result, terminal);
        PrintRuns(result, terminal);
        PrintProviders(result, terminal);
        PrintRivals(result, terminal);
        PrintNotices(result, terminal);
        PrintFlags(result, terminal);

        var warnings = result.Warnings.Count + result.Files.Sum(file => file.Warnings.Count);
        terminal.Line();
        terminal.Line(
            $"{Counted(result.Files.Count - result.RefusedFiles, "file")} read, {result.RefusedFiles.Grouped()} refused; "
            + $"{Counted(warnings, "warning")}; {Counted(result.AllSeries().Sum(series => series.FlaggedHours), "hour")} "
            + "flagged.");
    }

    /// <summary>On stderr, with the refusals last, where they are seen.</summary>
    public static void PrintFaults(CheckResult result, Terminal terminal)
    {
        var warnings = result.Files
            .SelectMany(file => file.Warnings.Select(warning => $"{file.Path}: {warning}"))
            .Concat(result.Warnings);

        PrintFirst([.. warnings], terminal.Warn);
        PrintFirst([.. result.Files.Select(file => file.Refusal).OfType<string>()], terminal.Fail);
    }

    /// <summary>On stderr: each entry that <c>--fix</c> has added, and the evidence for it.</summary>
    public static void PrintFixes(IReadOnlyList<SourceSettings> entries, IReadOnlyList<FileOutcome> files, Terminal terminal)
    {
        string Describe(SourceSettings entry)
        {
            var advice = files
                .First(file => file.Advice?.Entry is not null && Source.GlobMatches(entry.Files, file.Path))
                .Advice!;

            return $"Added to {RegionPaths.Settings}: {SourceAdvice.Format(entry)}. {advice.Explanation} "
                + advice.DescribePreview();
        }

        PrintFirst([.. entries.Select(Describe)], terminal.Note);
    }

    private static void PrintFirst(List<string> lines, Action<string> print)
    {
        lines.Take(MaxFaults).ToList().ForEach(print);

        if (lines.Count > MaxFaults)
        {
            print($"{(lines.Count - MaxFaults).Grouped()} more; --json lists them all.");
        }
    }

    private static void PrintFiles(CheckResult result, Terminal terminal)
    {
        static string Outcome(FileOutcome file)
        {
            var read = file.Publisher is null ? "read" : $"read as {file.Publisher}";
            return file.IsRefused
                ? "refused"
                : file.Warnings.Count > 0 ? $"{read}, {Counted(file.Warnings.Count, "warning")}" : read;
        }

        var files = result.Files.Count <= MaxRows
            ? result.Files
            : [.. result.Files.OrderByDescending(file => (file.IsRefused, file.Warnings.Count > 0))];

        Section(
            terminal,
            "Files",
            ["File", "Rows", "Outcome"],
            files,
            file => [file.Path, file.IsRefused ? "" : file.Rows.Grouped(), Outcome(file)],
            MaxRows);
    }

    private static void PrintPower(CheckResult result, Terminal terminal) => Section(
        terminal,
        "Power, by the end of each hour in UTC",
        ["Farm", "MW", "First", "Last", "Hours", "Coverage", "Longest gap (h)", "Mean load", "Flagged (h)"],
        [.. result.AllSeries().Where(series => series.Measured is not null)],
        series =>
        [
            series.Id,
            series.CapacityMw.Fixed(1),
            Short(series.Measured!.Value.From),
            Short(series.Measured.Value.To - 1),
            series.Hours.Grouped(),
            series.Coverage.Percent(),
            series.LongestGapHours.Grouped(),
            series.CapacityFactor.Percent(),
            series.FlaggedHours.Grouped(),
        ]);

    private static void PrintRuns(CheckResult result, Terminal terminal) => Section(
        terminal,
        result.Providers.Count > 1 ? "Weather runs, from each farm's first provider" : "Weather runs",
        ["Farm", "Runs", "First", "Last", "Heights", "Reach (h)", "Short", "Missing"],
        [.. result.Farms.Where(farm => farm.Runs is not null).Select(farm => (farm.Id, Runs: farm.Runs!))],
        farm =>
        [
            farm.Id,
            farm.Runs.Count.Grouped(),
            Short(farm.Runs.First),
            Short(farm.Runs.Last),
            $"{string.Join(", ", farm.Runs.Heights)} m",
            farm.Runs.LastLead.Grouped(),
            farm.Runs.Short.Grouped(),
            farm.Runs.Missing.Grouped(),
        ]);

    private static void PrintProviders(CheckResult result, Terminal terminal) => Section(
        terminal,
        "Weather providers",
        ["Provider", "Delay (h)", "Farms", "Runs", "First", "Last", "Heights", "Reach (h)"],
        result.Providers is [{ Name: WeatherProvider.DefaultName }] ? [] : result.Providers,
        provider =>
        [
            provider.Name,
            provider.DelayHours.Grouped(),
            provider.Farms.Grouped(),
            provider.Runs.Grouped(),
            Short(provider.First),
            Short(provider.Last),
            $"{string.Join(", ", provider.Heights)} m",
            provider.LastLead.Grouped(),
        ]);

    private static void PrintRivals(CheckResult result, Terminal terminal) => Section(
        terminal,
        "Rivals' forecasts, in UTC",
        ["Rival", "Series", "Issues", "First", "Last", "Reach (h)"],
        result.Rivals,
        rival =>
        [
            rival.Name,
            rival.Series.Count <= 3 ? string.Join(", ", rival.Series) : $"{rival.Series.Count.Grouped()} series",
            rival.Issues.Grouped(),
            $"{rival.First:yyyy-MM-dd HH:mm}",
            $"{rival.Last:yyyy-MM-dd HH:mm}",
            rival.ReachHours.Grouped(),
        ]);

    private static void PrintNotices(CheckResult result, Terminal terminal) => Section(
        terminal,
        "Availability notices, in UTC",
        ["Farm", "Rows", "Outages", "Limits", "First start", "Last end", "Without 'published'"],
        result.Notices,
        summary =>
        [
            summary.Farm,
            summary.Rows.Grouped(),
            summary.Outages.Grouped(),
            summary.Limits.Grouped(),
            $"{summary.From:yyyy-MM-dd HH:mm}",
            summary is { From: not null, To: null } ? "open" : $"{summary.To:yyyy-MM-dd HH:mm}",
            summary.RowsWithoutPublished.Grouped(),
        ],
        MaxRows);

    private static void PrintFlags(CheckResult result, Terminal terminal) => Section(
        terminal,
        "Flags, longest first. Flagged values are kept, but not learned from",
        ["Farm", "Rule", "From", "Hours", "Found"],
        [
            .. result
                .AllSeries()
                .SelectMany(series => series.Flags.Select(flag => (series.Id, Flag: flag)))
                .OrderByDescending(found => found.Flag.Hours.Length),
        ],
        found => [found.Id, found.Flag.Rule, Short(found.Flag.Hours.From), found.Flag.Hours.Length.Grouped(), found.Flag.Detail],
        MaxRows);

    private static void Section<T>(
        Terminal terminal,
        string title,
        string[] headers,
        IReadOnlyList<T> items,
        Func<T, string[]> row,
        int maxRows = int.MaxValue)
    {
        if (items.Count == 0)
        {
            return;
        }

        terminal.Line();
        terminal.Line(title);
        terminal.Table(headers, items.Take(maxRows).Select(row));

        if (items.Count > maxRows)
        {
            terminal.Line($"{(items.Count - maxRows).Grouped()} more; --json lists them all.");
        }
    }

    private static string Short(Hour hour) => $"{hour.Time:yyyy-MM-dd HH:mm}";
}
