using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Windcast.Cli.Emulator;

/// <summary>
/// The storage emulator, on free loopback ports. Processes that name the same folder share one emulator. It stops when the last
/// of them has ended, even if that was killed.
/// </summary>
internal sealed class Azurite : IAsyncDisposable
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private readonly string folder;
    private readonly bool isTemporary;
    private readonly FileStream membership;

    private Azurite(string folder, bool isTemporary)
    {
        this.folder = folder;
        this.isTemporary = isTemporary;

        var users = Directory.CreateDirectory(Path.Combine(folder, "users"));
        membership = File.Create(Path.Combine(users.FullName, $"{Environment.ProcessId}"), 1, FileOptions.DeleteOnClose);
    }

    public static string DefaultFolder => Path.Combine(AzuriteInstall.UserFolder, "data");

    public string ConnectionString { get; private set; } = "";

    private string ConnectionFile => Path.Combine(folder, "connection.txt");

    private string LauncherFile => Path.Combine(folder, "launcher.txt");

    /// <param name="folder">Where the data is kept; null keeps it in memory.</param>
    /// <param name="report">Receives a message before a slow step, such as the installation.</param>
    /// <exception cref="IOException">It could not be installed or started.</exception>
    public static async Task<Azurite> StartAsync(string? folder, Action<string> report, CancellationToken cancellation)
    {
        var install = await AzuriteInstall.EnsureAsync(report, cancellation);
        var path = folder is null ? Directory.CreateTempSubdirectory("windcast-azurite-").FullName : Path.GetFullPath(folder);
        Azurite? azurite = null;

        try
        {
            using (await FolderLock.TakeAsync(path, cancellation))
            {
                azurite = new Azurite(path, isTemporary: folder is null);
                azurite.ConnectionString = await azurite.JoinAsync(cancellation)
                    ?? await azurite.LaunchAsync(install, cancellation);
                return azurite;
            }
        }
        catch when (azurite is not null)
        {
            await azurite.DisposeAsync();
            throw;
        }
    }

    /// <summary>If this is the emulator's last user, waits until it has written everything to disk.</summary>
    public async ValueTask DisposeAsync()
    {
        using var launcher = RunningLauncher();
        await membership.DisposeAsync();

        // The launcher withdraws the connection string within a tenth of a second, unless another process still uses the
        // emulator.
        if (launcher is not null
            && await ComesTrueAsync(() => !File.Exists(ConnectionFile), TimeSpan.FromSeconds(isTemporary ? 10 : 1), default))
        {
            await ComesTrueAsync(() => launcher.HasExited, TimeSpan.FromSeconds(12), default);
        }

        if (isTemporary && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static async Task<bool> ComesTrueAsync(Func<bool> condition, TimeSpan limit, CancellationToken cancellation)
    {
        for (var waited = Stopwatch.StartNew(); !condition() && waited.Elapsed < limit;)
        {
            await Task.Delay(PollInterval, cancellation);
        }

        return condition();
    }

    /// <summary>
    /// Returns the connection string of the emulator in this folder, or null if there is none. If one is stopping, waits for it
    /// to end.
    /// </summary>
    private async Task<string?> JoinAsync(CancellationToken cancellation)
    {
        using var launcher = RunningLauncher();

        if (launcher is null)
        {
            return null;
        }

        // Waits until the launcher has either noticed this process, or begun to stop because it saw no users.
        await Task.Delay(6 * PollInterval, cancellation);
        await ComesTrueAsync(() => launcher.HasExited || File.Exists(ConnectionFile), MaxWait, cancellation);

        return launcher.HasExited || !File.Exists(ConnectionFile)
            ? null
            : await File.ReadAllTextAsync(ConnectionFile, cancellation);
    }

    private async Task<string> LaunchAsync(AzuriteInstall install, CancellationToken cancellation)
    {
        File.Delete(ConnectionFile);

        string[] persistence = isTemporary ? ["--inMemoryPersistence"] : ["--location", Path.Combine(folder, "storage")];
        using var launcher = NodePrograms.Start(
            "node", Path.GetDirectoryName(install.Launcher)!, [install.Launcher, install.Main, folder, .. persistence]);

        await File.WriteAllTextAsync(LauncherFile, $"{launcher.Id} {launcher.StartTime.ToUniversalTime().Ticks}", cancellation);
        await ComesTrueAsync(() => launcher.HasExited || File.Exists(ConnectionFile), MaxWait, cancellation);

        if (File.Exists(ConnectionFile))
        {
            return await File.ReadAllTextAsync(ConnectionFile, cancellation);
        }

        var log = Path.Combine(folder, "azurite.log");
        var cause = File.Exists(log)
            ? File.ReadLines(log).FirstOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase))
            : null;
        throw new IOException($"Azurite did not start. It needs Node.js 20 or later. {cause}");
    }

    /// <summary>
    /// Compares the start time too, since the system may have given the launcher's process id to another program.
    /// </summary>
    private Process? RunningLauncher()
    {
        try
        {
            var noted = Array.ConvertAll(
                File.ReadAllText(LauncherFile).Split(' '), part => long.Parse(part, CultureInfo.InvariantCulture));
            var process = Process.GetProcessById((int)noted[0]);

            return Math.Abs(process.StartTime.ToUniversalTime().Ticks - noted[1]) < 5 * TimeSpan.TicksPerSecond ? process : null;
        }
        catch (Exception exception)
            when (exception is IOException or FormatException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            return null;
        }
    }
}
