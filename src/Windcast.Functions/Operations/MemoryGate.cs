namespace Windcast.Functions.Operations;

/// <summary>
/// Lets an instance do one piece of work at a time of a kind that can take most of its memory or temporary disk.
/// </summary>
internal sealed class MemoryGate : IDisposable
{
    private readonly SemaphoreSlim longHistory = new(1);
    private readonly SemaphoreSlim largeFile = new(1);

    /// <summary>Raised before work with a long history, so that caches can make room.</summary>
    public event Action? LongHistoryStarting;

    /// <summary>For a training, or the preparation of a selection, which hold years of history.</summary>
    public Task WithLongHistoryAsync(Func<Task> work, CancellationToken cancellation)
    {
        Task StartAsync()
        {
            LongHistoryStarting?.Invoke();
            return work();
        }

        return RunAsync(longHistory, StartAsync, cancellation);
    }

    /// <summary>
    /// For reading a large or packed file. It does not wait for a training, since a forecast may need the file.
    /// </summary>
    public Task WithLargeFileAsync(Func<Task> work, CancellationToken cancellation) => RunAsync(largeFile, work, cancellation);

    public void Dispose()
    {
        longHistory.Dispose();
        largeFile.Dispose();
    }

    private static async Task RunAsync(SemaphoreSlim gate, Func<Task> work, CancellationToken cancellation)
    {
        await gate.WaitAsync(cancellation);

        try
        {
            await work();
        }
        finally
        {
            gate.Release();
        }
    }
}
