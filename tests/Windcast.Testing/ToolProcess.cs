using System.Diagnostics;
using System.Text.Json;

namespace Windcast.Testing;

/// <summary>
/// The tool in a process of its own, from the output folder of the project that is running. Disposing kills it.
/// </summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    public ToolProcess(IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        var dotnet = Path.GetFullPath(
            Path.Combine(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        var start = new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, "windcast.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        errors = process.StandardError.ReadToEndAsync();
    }

    public long PeakMegabytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64 >> 20;
        }
    }

    /// <summary>Waits for <c>serve --json</c> to say where it listens.</summary>
    public async Task<Uri> AddressAsync()
    {
        var document = "";

        while (!document.EndsWith('}'))
        {
            document += await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await errors);
        }

        return new Uri(JsonSerializer.Deserialize<JsonElement>(document).GetProperty("url").GetString()!);
    }

    public async Task<(int ExitCode, string Output, string Error)> EndAsync()
    {
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        return (process.ExitCode, output, await errors);
    }

    /// <summary>Asks it to stop, as a service manager would. The tool takes that as it takes Ctrl+C. Not on Windows.</summary>
    public Task<(int ExitCode, string Output, string Error)> StopAsync()
    {
        Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).Dispose();
        return EndAsync();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
