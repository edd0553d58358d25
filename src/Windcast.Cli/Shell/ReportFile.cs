using System.CommandLine;
using Windcast.Core.Regions;
using Windcast.Formats.Feeds;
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

    /// <param name="settings">The region's, whose feeds the report credits.</param>
    public void Write(Report report, RegionSettings settings, Terminal terminal)
    {
        page.Write(report, file.Stream, FeedCredit.FromSettings(settings, TimeProvider.System.GetUtcNow()));
        file.Keep();
        terminal.Note($"Wrote {path}.");
    }

    public void Dispose() => file.Dispose();
}
