using System.Text.Json;
using Windcast.Cli.Shell;
using Windcast.Core;
using Windcast.Formats.Folders;
using Windcast.Formats.Reports;
using Windcast.Testing;
using static Microsoft.Playwright.Assertions;

namespace Windcast.Functions.Tests.Dashboard;

[Collection(nameof(InBrowser))]
public sealed class ReportTests(Chromium chromium) : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Commands { get; } =
        ["backtest --model rpc,persistence", "select --method all", "analyse --model rpc", "check"];

    private Uri Address => new(folder["report.html"]);

    [SkippableTheory]
    [MemberData(nameof(Commands))]
    public async Task Report_OpenedAsAFile_DrawsItsCharts_KeepsNamesAsText_AsksForNothing_AndPassesTheAudit(string command)
    {
        await RunAsync(command);
        await using var visit = await Visit.OpenAsync(chromium, Address, Visit.HasAxe ? Visit.AddAxeAsync : null);

        await Expect(visit.Page.Locator("h1")).ToContainTextAsync(OddRegion.Name);
        await visit.Page.Locator(".chart[tabindex]").First.PressAsync("Home");
        await Expect(visit.Page.Locator(".tooltip")).ToBeVisibleAsync();
        await visit.SeeAsync(command.StartsWith("analyse", StringComparison.Ordinal) ? "Learning" : OddRegion.Markup);

        Assert.Contains(OddRegion.Name, await visit.Page.TitleAsync());
        Assert.DoesNotMatch("NaN|undefined|null", await visit.Page.InnerTextAsync("main"));
        Assert.Equal(0, await visit.Page.Locator(OddRegion.Injected).CountAsync());
        Assert.Equal([Address.AbsoluteUri], visit.Urls);
        Assert.Empty(visit.Faults);

        Visit.RequireAxe();
        var findings = await visit.AuditAsync();

        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    [SkippableFact]
    public async Task BacktestReport_ShowsTheFiguresOfItsJson_AndWhatMadeThem()
    {
        var result = await RunAsync("backtest --model rpc --test-from 2025-03-01 --test-to 2025-03-15 --horizon 12 --raw");
        var nmae = result.GetProperty("models")[0].GetProperty("overall").GetProperty("nmae").GetDouble();
        await using var visit = await Visit.OpenAsync(chromium, Address);
        var facts = await visit.Page.Locator(".facts > div").AllTextContentsAsync();

        await Expect(visit.Page.Locator(".stats .value").First).ToHaveTextAsync($"{nmae:F2}%");
        Assert.Superset(new HashSet<string> { "test1 Mar 2025 to 14 Mar 2025", "horizon12", "rawyes" }, facts.ToHashSet());
    }

    [SkippableFact]
    public async Task Policy_AScriptIsAddedToTheFile_StopsIt()
    {
        await RunAsync("check");
        await File.AppendAllTextAsync(Address.LocalPath, "<script>document.title = 'ran'</script>");
        await using var visit = await Visit.OpenAsync(chromium, Address);

        Assert.NotEqual("ran", await visit.Page.TitleAsync());
        Assert.Contains("Content Security Policy", Assert.Single(visit.Faults));
    }

    [Fact]
    public void ReportPage_BuiltWithoutNode_SaysWhatToInstall() => Assert.Contains(
        "Install Node.js", Assert.Throws<UsageException>(() => new ReportPage(new Dictionary<string, byte[]>())).Message);

    public void Dispose() => folder.Dispose();

    /// <summary>Writes the command's report, and returns its JSON.</summary>
    private async Task<JsonElement> RunAsync(string command)
    {
        Visit.RequireBrowser();
        using var output = new StringWriter();
        using var error = new StringWriter();
        CleanFolder.Write(OddRegion.Region, folder["region"]);

        string[] arguments = [.. command.Split(' '), folder["region"], "--json", "--report", Address.LocalPath];
        Assert.True(await Tool.RunAsync(arguments, new Terminal(output, error)) == Tool.Done, error.ToString());

        return JsonSerializer.Deserialize<JsonElement>(output.ToString());
    }
}
