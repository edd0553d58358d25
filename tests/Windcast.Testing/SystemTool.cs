using System.Diagnostics;
using Xunit;

namespace Windcast.Testing;

/// <summary>A program from one of Debian's packages, which gives tests an independent answer.</summary>
internal static class SystemTool
{
    public static bool IsInstalled(string tool) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, tool)));

    /// <summary>What the tool prints. Where it is absent, a skippable test skips and names its package.</summary>
    public static string Run(string package, string tool, params string[] arguments)
    {
        Skip.IfNot(IsInstalled(tool), $"{tool} is not installed. Debian's package is {package}.");

        using var process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{tool} ended with {process.ExitCode}.");
    }
}
