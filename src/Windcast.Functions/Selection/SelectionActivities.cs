using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Options;
using Windcast.Core;
using Windcast.Core.Selection;
using Windcast.Formats.History;
using Windcast.Functions.Operations;
using Windcast.Storage.Events;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Selection;

/// <summary>
/// The steps of <see cref="Search"/>, with storage between them. Each does nothing once the selection has ended.
/// </summary>
internal sealed class SelectionActivities(
    UnreadDrops unread,
    MemoryGate memory,
    HistoryStore history,
    SelectionStore selections,
    SearchStore searches,
    ProblemCache problems,
    BatchScorer scorer,
    Outbox outbox,
    IOptions<WindcastOptions> options,
    TimeProvider clock)
{
    /// <summary>Enough to keep many instances busy, and few enough for a short orchestration history.</summary>
    private const int BatchesPerStep = 200;

    /// <summary>
    /// Prepares the problem, or takes in the last step's results; then plans this step. Returns its number of batches.
    /// </summary>
    [Function(nameof(AdvanceSelection))]
    public async Task<int> AdvanceSelection([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        if (await selections.FindAsync(job.Region, job.Id, cancellation) is not { Status: SelectionStatus.Running } selection)
        {
            return 0;
        }

        try
        {
            using var trace = Telemetry.Trace("select", job.Region);
            return await AdvanceAsync(job, selection, cancellation);
        }
        catch (Exception exception) when (exception is DataException or UsageException)
        {
            await FailAsync(job, exception.Message, cancellation);
            return 0;
        }
    }

    [Function(nameof(ScoreBatch))]
    public async Task ScoreBatch([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        if (await selections.FindAsync(job.Region, job.Id, cancellation) is { Status: SelectionStatus.Running })
        {
            var step = await searches.ReadStepAsync(job.Region, job.Id, job.Step, cancellation);
            var result = await scorer.ScoreAsync(await problems.GetAsync(job), step.Batches[job.Batch], cancellation);

            await searches.PutResultAsync(job.Region, job.Id, job.Step, job.Batch, result, cancellation);
            Telemetry.SubsetsScored.Add(result.Subsets, Telemetry.Tag(job.Region));
        }
    }

    /// <summary>Raises the event that the selection has ended, whatever its status, and deletes its working data.</summary>
    [Function(nameof(ConcludeSelection))]
    public async Task ConcludeSelection([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        if (job.Failure is { } failure)
        {
            await FailAsync(job, failure, cancellation);
        }

        if (await selections.FindAsync(job.Region, job.Id, cancellation) is { FinishedAt: { } finishedAt } selection)
        {
            var data = new { selection.Id, selection.Status, selection.Result?.Chosen, selection.Error };
            await outbox.RaiseAsync(
                job.Region,
                RegionEvent.Create(job.Region, RegionEvent.SelectionFinished, $"selections/{job.Id}", finishedAt, data),
                cancellation);
        }

        problems.Forget(job);
        await searches.DeleteAsync(job.Region, job.Id, cancellation);
    }

    private async Task<int> AdvanceAsync(SelectionJob job, StoredSelection selection, CancellationToken cancellation)
    {
        if (job.Step == 0 && !await searches.HasProblemAsync(job.Region, job.Id, cancellation))
        {
            var stored = await unread.WaitAsync(job.Region, selection.CreatedAt, cancellation);
            await memory.WithLongHistoryAsync(() => PrepareAsync(stored, selection, cancellation), cancellation);
        }

        var problem = await problems.GetAsync(job);
        var state = job.Step == 0 ? Search.Start(problem) : await AbsorbAsync(job, problem, cancellation);
        var batches = Search.NextStep(problem, state, Search.WorkPerSecond * options.Value.SelectionThreads, BatchesPerStep);
        var step = await searches.AddStepAsync(job.Region, job.Id, job.Step, new SearchStep(state, batches), cancellation);

        var startedAt = selection.Position?.StartedAt ?? TimeProvider.System.GetUtcNow();
        var position = new SearchPosition(job.Step, state.SubsetsDone, state.SubsetsPlanned, startedAt);

        await selections.UpdateAsync(job.Region, job.Id, found => found with { Position = position }, cancellation);

        if (step.Batches.Count == 0)
        {
            var result = await Orchestrations.ComputeAsync(() => Search.Finish(problem, state, position.Elapsed()), cancellation);
            await selections.CompleteAsync(job.Region, job.Id, result, clock.GetUtcNow(), cancellation);
        }

        return step.Batches.Count;
    }

    private async Task PrepareAsync(StoredRegion stored, StoredSelection selection, CancellationToken cancellation)
    {
        var loaded = await history.LoadAsync(stored, null, null, cancellation);
        var region = loaded.WithNoticesKnownAt(loaded.MeasuredPeriod.To - 1, selection.CreatedAt);
        var prepared = await Orchestrations.ComputeAsync(() => SelectionProblem.Prepare(region, selection.Options), cancellation);
        await searches.AddProblemAsync(stored.Id, selection.Id, prepared, cancellation);
    }

    private async Task<SearchState> AbsorbAsync(SelectionJob job, SelectionProblem problem, CancellationToken cancellation) =>
        Search.ApplyResults(
            problem,
            (await searches.ReadStepAsync(job.Region, job.Id, job.Step - 1, cancellation)).State,
            await searches.ResultsAsync(job.Region, job.Id, job.Step - 1, cancellation));

    private Task<StoredSelection?> FailAsync(SelectionJob job, string error, CancellationToken cancellation) =>
        selections.UpdateAsync(
        job.Region, job.Id, found =>
            found with { Status = SelectionStatus.Failed, Error = error, FinishedAt = clock.GetUtcNow() }, cancellation);
}
