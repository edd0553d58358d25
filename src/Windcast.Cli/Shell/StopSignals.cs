using System.Runtime.InteropServices;

namespace Windcast.Cli.Shell;

/// <summary>
/// Ctrl+C or SIGTERM asks the command to stop. A second one, or a command that does not stop in time, ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    public const int ExitCode = 130;

    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(20);

    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals() =>
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Ask), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Ask),
        ];

    public CancellationToken Token => stop.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    private void Ask(PosixSignalContext signal)
    {
        signal.Cancel = !stop.IsCancellationRequested;
        _ = stop.CancelAsync();
        _ = Task.Delay(TimeToStop).ContinueWith(_ => Environment.Exit(ExitCode), TaskScheduler.Default);
    }
}
