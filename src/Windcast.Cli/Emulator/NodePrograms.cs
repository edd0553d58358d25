using System.Diagnostics;

namespace Windcast.Cli.Emulator;

/// <summary>Starts <c>node</c> and <c>npm</c>, with their output kept from the terminal.</summary>
internal static class NodePrograms
{
    /// <exception cref="IOException">The program is not installed. The message says what to install.</exception>
    public static Process Start(string program, string folder, params IEnumerable<string> arguments) => Process.Start(
        new ProcessStartInfo(Find(program), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    private static string Find(string program)
    {
        string[] endings = OperatingSystem.IsWindows() ? [".exe", ".cmd"] : [""];

        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => endings.Select(ending => Path.Combine(folder, program + ending)))
            .FirstOrDefault(File.Exists)
            ?? throw new IOException(
                $"The local service keeps its data in Azurite, which needs '{program}'. Install Node.js 20 or later from "
                + "https://nodejs.org.");
    }
}
