using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Testing;

namespace Windcast.Benchmarks.Selection;

/// <summary>
/// Runs the peers where they are, in the shared folder. Both make their own panel of 23 farms and 48 horizons.
/// </summary>
internal static class SelectionPeers
{
    /// <param name="isNarrowed">
    /// Whether to change its 64-byte vectors to 32 bytes, in a temporary copy. Without AVX-512, wide ones compile badly.
    /// </param>
    public static async Task<double> CppSecondsAsync(int threads, bool isNarrowed)
    {
        using var scratch = new ScratchFolder();
        var source = SharedFolder.Require("peers/exhaustive.cpp");

        if (isNarrowed)
        {
            var text = await File.ReadAllTextAsync(source);
            var narrowed = text.Replace("size(64)", "size(32)").Replace("+ 15) / 16", "+ 7) / 8").Replace("k < 16", "k < 8");
            source = scratch.Write("narrowed.cpp", narrowed)["narrowed.cpp"];
        }

        await OutputOfAsync("g++", "-O3", "-march=native", "-ffast-math", "-pthread", source, "-o", scratch["peer"]);
        return NumberIn(await OutputOfAsync(scratch["peer"], "23", "288", $"{threads}"), @"^([\d.]+) s,");
    }

    /// <summary>WINDCAST_PYTHON names an interpreter that has numpy and scikit-learn.</summary>
    public static async Task<double> NumpySubsetsPerSecondAsync()
    {
        var python = Environment.GetEnvironmentVariable("WINDCAST_PYTHON") ?? "/usr/bin/python3";
        return NumberIn(
            await OutputOfAsync(python, SharedFolder.Require("peers/selection_peers.py")), @"numpy.*: (\d+) subsets/s");
    }

    private static double NumberIn(string output, string pattern) =>
        double.Parse(Regex.Match(output, pattern).Groups[1].Value, CultureInfo.InvariantCulture);

    private static async Task<string> OutputOfAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} ended with code {process.ExitCode}.");
    }
}
