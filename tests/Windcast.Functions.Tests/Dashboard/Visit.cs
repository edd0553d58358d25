using System.Collections.Concurrent;
using Microsoft.Playwright;
using Windcast.Testing;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>One user's browser tab. It notes every console error, and stops and notes every outside request.</summary>
internal sealed class Visit(IPage page) : IAsyncDisposable
{
    private const float PatienceMs = 120_000;

    private static readonly string Axe = Path.Combine(Repository.Root, "node_modules", "axe-core", "axe.min.js");

    static Visit() => Assertions.SetDefaultExpectTimeout(PatienceMs);

    public static bool HasAxe => File.Exists(Axe);

    public IPage Page => page;

    public ConcurrentQueue<string> Faults { get; } = [];

    public ConcurrentQueue<string> Urls { get; } = [];

    public static void RequireBrowser() => Skip.If(Chromium.Program is null, Chromium.Missing);

    public static void RequireAxe() => Skip.IfNot(HasAxe, "axe-core is not installed: run 'npm ci'.");

    /// <param name="prepare">Runs before the page is loaded.</param>
    public static async Task<Visit> OpenAsync(Chromium chromium, Uri address, Func<IPage, Task>? prepare = null)
    {
        RequireBrowser();
        var page = await (await chromium.BrowserAsync()).NewPageAsync();
        var visit = new Visit(page);

        page.SetDefaultTimeout(PatienceMs);
        await visit.WatchAsync(address.IsFile ? address.AbsoluteUri : $"{address.GetLeftPart(UriPartial.Authority)}/");
        await (prepare?.Invoke(page) ?? Task.CompletedTask);
        await page.GotoAsync(address.AbsoluteUri);

        return visit;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Chart(string label) => page.Locator($".chart[aria-label^='{label}']");

    /// <summary>Waits until the page shows the text.</summary>
    public Task SeeAsync(string text) => page.GetByText(text).Filter(new() { Visible = true }).First.WaitForAsync();

    /// <summary>As from a file manager, which only the browser's own protocol can imitate.</summary>
    public async Task DragAsync(string path, ILocator target)
    {
        var box = (await target.BoundingBoxAsync())!;
        var session = await page.Context.NewCDPSessionAsync(page);
        var data = new { items = Array.Empty<object>(), files = new[] { path }, dragOperationsMask = 1 };

        foreach (var type in new[] { "dragEnter", "dragOver", "drop" })
        {
            await session.SendAsync(
                "Input.dispatchDragEvent", new() { ["type"] = type, ["x"] = box.X + 20, ["y"] = box.Y + 20, ["data"] = data });
        }
    }

    /// <summary>The serious findings of axe-core, and whether it is too wide: dark on a phone, and light on a desktop.</summary>
    public async Task<IReadOnlyList<string>> AuditAsync()
    {
        const string Audit = """
            async () => {
              await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(drawn))));
              const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
              const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
              const findings = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
              return document.documentElement.scrollWidth > innerWidth ? [...findings, "It scrolls sideways."] : findings;
            }
            """;
        var findings = new List<string>();

        foreach (var (scheme, width) in new[] { (ColorScheme.Dark, 360), (ColorScheme.Light, 1280) })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await page.SetViewportSizeAsync(width, 800);
            findings.AddRange((await page.EvaluateAsync<string[]>(Audit)).Select(finding => $"{page.Url}, {scheme}: {finding}"));
        }

        return findings;
    }

    /// <summary>A script that the browser's driver adds is outside the page's policy.</summary>
    public static Task AddAxeAsync(IPage page) => page.AddInitScriptAsync(scriptPath: Axe);

    public ValueTask DisposeAsync() => page.Context.DisposeAsync();

    private Task WatchAsync(string site)
    {
        page.Request += (_, request) => Urls.Enqueue(request.Url);
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Faults.Enqueue($"{message.Text} ({message.Location})");
            }
        };

        return page.RouteAsync(url => !url.StartsWith(site, StringComparison.Ordinal), route =>
        {
            Faults.Enqueue($"An outside request: {route.Request.Url}");
            return route.AbortAsync();
        });
    }
}
