using System.CommandLine;
using Windcast.Formats.Reports;

namespace Windcast.Cli.Shell;

/// <summary>The file that <c>--report</c> names. If it cannot be written, that shows before any long work.</summary>
internal sealed class ReportFile(string path) : IDisposable
{
    private readonly ReportPage page = ReportPage.Embedded();
    private readonly OutputFile file = new(path);

    public static Option<string?> Option() => new("--report")
    {
        Description = "Write the result, with charts, to one HTML file that opens offline",
        HelpName = "html",
    };

    public static ReportFile? At(string? path) => path is null ? null : new ReportFile(path);

    public void Write(Report report, Terminal terminal)
    {
        page.Write(report, file.Stream);
        file.Keep();
        terminal.Note($"Wrote {path}.");
    }

    public void Dispose() => file.Dispose();
}
