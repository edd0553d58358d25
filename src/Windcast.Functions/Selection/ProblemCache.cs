using Windcast.Core.Selection;
using Windcast.Functions.Operations;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <summary>
/// Keeps prepared problems, so that an instance downloads each once however many batches it scores. One problem can take most of
/// an instance's memory, so only the one in use is held. The others last until the garbage collector wants their memory.
/// </summary>
internal sealed class ProblemCache : IDisposable
{
    /// <summary>Only the instance that concludes a selection learns that it has ended.</summary>
    private static readonly TimeSpan MaxIdleTime = TimeSpan.FromSeconds(30);

    private readonly SearchStore searches;
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<string, WeakReference<SelectionProblem>> known = [];
    private readonly Timer idle;
    private SelectionProblem? inUse;

    public ProblemCache(SearchStore searches, MemoryGate memory)
    {
        this.searches = searches;
        idle = new Timer(_ => Release());
        memory.LongHistoryStarting += Release;
    }

    public async Task<SelectionProblem> GetAsync(SelectionJob job, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);

        try
        {
            if (!known.TryGetValue(job.InstanceId(), out var entry) || !entry.TryGetTarget(out var problem))
            {
                Release();
                RemoveCollected();
                problem = await searches.ReadProblemAsync(job.Region, job.Id, cancellation);
                known[job.InstanceId()] = new WeakReference<SelectionProblem>(problem);
            }

            idle.Change(MaxIdleTime, Timeout.InfiniteTimeSpan);
            return inUse = problem;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>For a selection that has ended. Its id can be used again once it is deleted.</summary>
    public async Task ForgetAsync(SelectionJob job, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);

        if (known.Remove(job.InstanceId(), out var entry) && entry.TryGetTarget(out var problem) && problem == inUse)
        {
            Release();
        }

        turn.Release();
    }

    public void Dispose()
    {
        idle.Dispose();
        turn.Dispose();
    }

    private void Release() => inUse = null;

    private void RemoveCollected()
    {
        foreach (var (selection, _) in known.Where(entry => !entry.Value.TryGetTarget(out _)).ToList())
        {
            known.Remove(selection);
        }
    }
}
