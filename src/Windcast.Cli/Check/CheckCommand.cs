using System.CommandLine;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Formats;
using Windcast.Formats.Checks;
using Windcast.Formats.Folders;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Check;

/// <summary><c>windcast check</c>: reads a region as ingest does, and says what it found.</summary>
internal sealed class CheckCommand : IToolCommand
{
    private readonly Argument<string> folder = CommonOptions.Folder();
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<string?> reportPath = ReportFile.Option();
    private readonly Option<string?> clean =
        new("--out") { Description = "Write what was read as a clean region folder", HelpName = "CLEAN" };

    private readonly Option<bool> fix =
        new("--fix") { Description = "Add to region.json the sources entries that are sure to read refused files" };

    public Command Build(Terminal terminal)
    {
        var command = new Command("check", "Read a region's files as ingest does, and report coverage and faults")
        {
            folder, clean, fix, reportPath, json,
        };

        command.SetAction(parsed => Run(parsed, terminal));
        return command;
    }

    /// <summary>
    /// Only an earlier output of --out is replaced. Other files would be lost, or be read together with the new ones.
    /// </summary>
    private static void RequireRoom(string target, string source)
    {
        static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

        if (string.IsNullOrWhiteSpace(target) || File.Exists(target))
        {
            throw new UsageException($"--out needs a folder, not '{target}'.");
        }

        var within = Path.GetRelativePath(Full(source), Full(target)).Replace(Path.DirectorySeparatorChar, '/');

        if (within == "." || RegionPaths.GetKind($"{within}/file") != FileKind.Other)
        {
            throw new UsageException(
                "--out must not be the region itself, or lie under its power/, nwp/ or availability/. Choose another folder.");
        }

        if (Directory.Exists(target) && RegionFolder.Files(target).FirstOrDefault(path => !CleanFolder.IsOwn(path)) is { } other)
        {
            throw new UsageException($"'{target}' already holds {other}. Give --out a new folder, or one that it wrote before.");
        }
    }

    private static FolderContent Read(string directory, Terminal terminal) =>
        terminal.WithProgress("Reading", progress => RegionFolder.Read(directory, progress));

    /// <summary>Returns the region as it reads with the new entries.</summary>
    private static FolderContent ReadAndFix(string directory, Terminal terminal)
    {
        var content = Read(directory, terminal);
        var entries = FolderFix.Apply(directory, content.Files);

        if (entries.Count == 0)
        {
            terminal.Note($"{RegionPaths.Settings} is unchanged: no refused file has an entry that is sure to be right.");
            return content;
        }

        CheckTables.PrintFixes(entries, content.Files, terminal);
        return Read(directory, terminal);
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var directory = parsed.GetRequiredValue(folder);
        var target = parsed.GetValue(clean);

        if (target is not null && Directory.Exists(directory))
        {
            RequireRoom(target, directory);
        }

        using var reportFile = ReportFile.At(parsed.GetValue(reportPath));
        var content = parsed.GetValue(fix) ? ReadAndFix(directory, terminal) : Read(directory, terminal);
        var result = CheckResult.FromFolder(content);
        reportFile?.Write(Report.FromResult(result), content.Region.Definition.Settings, terminal);

        if (parsed.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            CheckTables.Print(result, terminal);
        }

        if (target is not null)
        {
            CleanFolder.Write(content.Region, target);
            terminal.Note($"Wrote {target}{(result.RefusedFiles > 0 ? ", without what was refused" : "")}.");
        }

        CheckTables.PrintFaults(result, terminal);
        return result.RefusedFiles > 0 ? Tool.BadData : Tool.Done;
    }
}
