using System.Diagnostics;
using Xunit;

namespace Windcast.Testing;

/// <summary>ECMWF's GRIB tools: the oracle for the decoder, and its peer in speed.</summary>
internal static class EcCodes
{
    public static bool IsInstalled { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, "grib_get")));

    /// <summary>What the tool prints. Where it is absent, a skippable test skips and says why.</summary>
    public static string Run(string tool, params string[] arguments)
    {
        Skip.IfNot(IsInstalled, "ecCodes is not installed. Debian's package is libeccodes-tools.");

        using var process = Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{tool} ended with {process.ExitCode}.");
    }
}
