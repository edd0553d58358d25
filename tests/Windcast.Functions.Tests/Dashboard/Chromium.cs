using Microsoft.Playwright;

namespace Windcast.Functions.Tests.Dashboard;

/// <summary>The machine's own Chromium, started when it is first needed. Playwright downloads nothing.</summary>
public sealed class Chromium : IDisposable
{
    public const string Missing = "No browser: install Chromium on the PATH, or set WINDCAST_CHROMIUM to its program.";

    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>Null if there is none.</summary>
    public static string? Program { get; } =
        Environment.GetEnvironmentVariable("WINDCAST_CHROMIUM") is { Length: > 0 } given ? given : FindOnPath();

    public async Task<IBrowser> BrowserAsync()
    {
        playwright ??= await Playwright.CreateAsync();

        return browser ??= await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Program ?? throw new InvalidOperationException(Missing),
            Args = ["--disable-background-networking", "--no-proxy-server"],
        });
    }

    /// <summary>The driver closes its browser as it ends.</summary>
    public void Dispose() => playwright?.Dispose();

    private static string? FindOnPath() => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(folder => (string[])[Path.Combine(folder, "chromium"), Path.Combine(folder, "chromium-browser")])
        .FirstOrDefault(File.Exists);
}
