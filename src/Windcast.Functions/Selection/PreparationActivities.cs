using Microsoft.Azure.Functions.Worker;
using Windcast.Core;
using Windcast.Functions.Operations;
using Windcast.Storage.Ingest;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <summary>
/// The steps of a <see cref="SharedPreparation"/> before the last. Each does nothing once the selection is prepared or has ended.
/// </summary>
internal sealed class PreparationActivities(
    UnreadDrops unread,
    MemoryGate memory,
    SelectionStore selections,
    SearchStore searches,
    SharedPreparation preparation,
    TimeProvider clock)
{
    /// <summary>Returns the number of parts to regroup.</summary>
    [Function(nameof(DivideWeather))]
    public async Task<int> DivideWeather([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        if (await FindUnpreparedAsync(job, cancellation) is not { } selection)
        {
            return 0;
        }

        var stored = await unread.WaitAsync(job.Region, selection.CreatedAt, cancellation);
        return await preparation.DivideAsync(job, stored, cancellation);
    }

    [Function(nameof(RegroupWeather))]
    public Task RegroupWeather([ActivityTrigger] SelectionJob job, CancellationToken cancellation) =>
        RunAsync(job, _ => preparation.RegroupAsync(job, cancellation), cancellation);

    /// <summary>Returns the number of groups of farms to build.</summary>
    [Function(nameof(PlanProblem))]
    public async Task<int> PlanProblem([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        var groups = 0;

        await RunAsync(job, async selection => groups = await preparation.PlanAsync(job, selection, cancellation), cancellation);
        return groups;
    }

    [Function(nameof(BuildColumns))]
    public Task BuildColumns([ActivityTrigger] SelectionJob job, CancellationToken cancellation) =>
        RunAsync(job, _ => preparation.BuildColumnsAsync(job, cancellation), cancellation);

    private async Task<StoredSelection?> FindUnpreparedAsync(SelectionJob job, CancellationToken cancellation) =>
        await selections.FindAsync(job.Region, job.Id, cancellation) is { Status: SelectionStatus.Running } selection
        && !await searches.HasProblemAsync(job.Region, job.Id, cancellation)
            ? selection
            : null;

    private Task RunAsync(SelectionJob job, Func<StoredSelection, Task> step, CancellationToken cancellation)
    {
        async Task RunInTurnAsync()
        {
            try
            {
                if (await FindUnpreparedAsync(job, cancellation) is { } selection)
                {
                    using var trace = Telemetry.Trace("select", job.Region);
                    await step(selection);
                }
            }
            catch (Exception exception) when (exception is DataException or UsageException)
            {
                await selections.FailAsync(job.Region, job.Id, exception.Message, clock.GetUtcNow(), cancellation);
            }
        }

        return memory.WithLongHistoryAsync(RunInTurnAsync, cancellation);
    }
}
