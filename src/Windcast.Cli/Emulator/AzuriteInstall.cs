using System.Security.Cryptography;

namespace Windcast.Cli.Emulator;

/// <summary>
/// Azurite and its launcher, in the user's cache. They are installed on first use, at the versions of the lock file.
/// </summary>
internal sealed record AzuriteInstall(string Launcher, string Main)
{
    private static readonly string[] Files = ["launcher.cjs", "package.json", "package-lock.json"];

    /// <summary>Where the tool keeps what belongs to the user rather than to a region.</summary>
    public static string UserFolder => Environment.GetEnvironmentVariable("WINDCAST_HOME")
        ?? Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create),
            "windcast");

    /// <param name="report">Receives a message before a slow step, such as the installation.</param>
    /// <exception cref="IOException">Node.js is missing, or npm failed.</exception>
    public static async Task<AzuriteInstall> EnsureAsync(Action<string> report, CancellationToken cancellation)
    {
        var contents = Files.ToDictionary(name => name, Embedded);
        var version = Convert.ToHexStringLower(SHA256.HashData([.. contents.Values.SelectMany(bytes => bytes)]), 0, 4);
        var folder = Path.GetFullPath(Path.Combine(UserFolder, $"azurite-{version}"));
        var finished = Path.Combine(folder, "installed");

        using (await FolderLock.TakeAsync(folder, cancellation))
        {
            if (!File.Exists(finished))
            {
                foreach (var (name, bytes) in contents)
                {
                    await File.WriteAllBytesAsync(Path.Combine(folder, name), bytes, cancellation);
                }

                await InstallAsync(folder, report, cancellation);
                await File.WriteAllTextAsync(finished, "", cancellation);
            }
        }

        return new AzuriteInstall(
            Path.Combine(folder, Files[0]), Path.Combine(folder, "node_modules", "azurite", "dist", "src", "azurite.js"));
    }

    private static byte[] Embedded(string name)
    {
        using var resource = typeof(AzuriteInstall).Assembly.GetManifestResourceStream($"Emulator/{name}")!;
        return BinaryData.FromStream(resource).ToArray();
    }

    private static async Task InstallAsync(string folder, Action<string> report, CancellationToken cancellation)
    {
        using var npm = NodePrograms.Start(
            "npm", folder, "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error");
        using var stop = cancellation.Register(() => npm.Kill(entireProcessTree: true));
        report("Installing Azurite, the storage emulator, with npm. This happens once.");

        var output = await Task.WhenAll(
            npm.StandardError.ReadToEndAsync(cancellation), npm.StandardOutput.ReadToEndAsync(cancellation));
        await npm.WaitForExitAsync(cancellation);

        if (npm.ExitCode != 0)
        {
            var cause = string.Join(' ', output[0].Split('\n', StringSplitOptions.TrimEntries).Take(3));
            throw new IOException($"npm could not install Azurite in {folder}: {cause}");
        }
    }
}
