using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Options;
using Windcast.Core;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Confirming;
using Windcast.Core.Views;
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
    RegionStore regions,
    UnreadDrops unread,
    MemoryGate memory,
    HistoryStore history,
    LongHistoryLoader loader,
    SharedPreparation preparation,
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
    /// Prepares the problem, or takes in the last step's results; then plans this step. Returns its number of batches or trials.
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

    /// <summary>Scores one batch, or runs one trial in the step that confirms the sets.</summary>
    [Function(nameof(ScoreBatch))]
    public async Task ScoreBatch([ActivityTrigger] SelectionJob job, CancellationToken cancellation)
    {
        if (await selections.FindAsync(job.Region, job.Id, cancellation) is not { Status: SelectionStatus.Running })
        {
            return;
        }

        var step = await searches.ReadStepAsync(job.Region, job.Id, job.Step, cancellation);

        if (step.Trials.Count > 0)
        {
            await memory.WithLongHistoryAsync(() => RunTrialAsync(job, step.Trials[job.Batch], cancellation), cancellation);
        }
        else
        {
            var problem = await problems.GetAsync(job, cancellation);
            var result = await scorer.ScoreAsync(problem, step.Batches[job.Batch], cancellation);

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

        await problems.ForgetAsync(job, cancellation);
        await searches.DeleteAsync(job.Region, job.Id, cancellation);
    }

    private async Task<int> AdvanceAsync(SelectionJob job, StoredSelection selection, CancellationToken cancellation)
    {
        if (job.Step == 0 && !await searches.HasProblemAsync(job.Region, job.Id, cancellation))
        {
            var stored = await unread.WaitAsync(job.Region, selection.CreatedAt, cancellation);
            await memory.WithLongHistoryAsync(() => PrepareAsync(job, stored, selection, cancellation), cancellation);
        }

        var problem = await problems.GetAsync(job, cancellation);
        var previous = job.Step == 0 ? null : await searches.ReadStepAsync(job.Region, job.Id, job.Step - 1, cancellation);

        if (previous is { Trials.Count: > 0 })
        {
            var results = await searches.TrialsAsync(job.Region, job.Id, cancellation);
            var confirmed = await Orchestrations.ComputeAsync(
                () => Search.Finish(problem, previous.State, previous.SearchTime, results), cancellation);

            await selections.CompleteAsync(job.Region, job.Id, confirmed, clock.GetUtcNow(), cancellation);
            return 0;
        }

        var state = previous is null
            ? Search.Start(problem)
            : Search.ApplyResults(
                problem, previous.State, await searches.ResultsAsync(job.Region, job.Id, job.Step - 1, cancellation));

        var startedAt = selection.Position?.StartedAt ?? TimeProvider.System.GetUtcNow();
        var position = new SearchPosition(job.Step, state.SubsetsDone, state.SubsetsPlanned, startedAt);
        var batches = Search.NextStep(problem, state, Search.WorkPerSecond * options.Value.SelectionThreads, BatchesPerStep);

        if (batches.Count == 0)
        {
            return await EndSearchAsync(job, problem, state, position, cancellation);
        }

        var step = await searches.AddStepAsync(job.Region, job.Id, job.Step, new SearchStep(state, batches), cancellation);
        await selections.UpdateAsync(job.Region, job.Id, found => found with { Position = position }, cancellation);

        return step.Batches.Count;
    }

    /// <summary>Completes the selection, or plans the trials that confirm it and returns their number.</summary>
    private async Task<int> EndSearchAsync(
        SelectionJob job, SelectionProblem problem, SearchState state, SearchPosition position, CancellationToken cancellation)
    {
        var searchTime = position.Elapsed();
        var result = await Orchestrations.ComputeAsync(() => Search.Finish(problem, state, searchTime), cancellation);
        var trials = TrialPlan.Create(problem, result);

        if (trials.Count > 0)
        {
            var step = new SearchStep(state, []) { Trials = trials, SearchTime = searchTime };
            var work = new ConfirmationWork(
                trials.Count, trials.Sum(trial => trial.CoreSeconds), TimeProvider.System.GetUtcNow());

            await searches.AddStepAsync(job.Region, job.Id, job.Step, step, cancellation);
            position = position with { Confirming = work };
        }

        await selections.UpdateAsync(job.Region, job.Id, found => found with { Position = position }, cancellation);

        if (trials.Count == 0)
        {
            await selections.CompleteAsync(job.Region, job.Id, result, clock.GetUtcNow(), cancellation);
        }

        return trials.Count;
    }

    /// <summary>The selection is looked up again, because it may have ended while this trial waited for its turn.</summary>
    private async Task RunTrialAsync(SelectionJob job, Trial trial, CancellationToken cancellation)
    {
        if (await selections.FindAsync(job.Region, job.Id, cancellation) is not { Status: SelectionStatus.Running } selection
            || await searches.HasTrialAsync(job.Region, job.Id, job.Batch, cancellation))
        {
            return;
        }

        try
        {
            using var trace = Telemetry.Trace("select", job.Region);
            var facts = await searches.ReadFactsAsync(job.Region, job.Id, cancellation);
            var stored = await regions.GetAsync(job.Region, cancellation);
            var inputs = ModelInputs.For(stored.Definition, trial.Farms, weather: facts.Options.Weather);
            var region = (await loader.LoadForModelsAsync(stored, null, [inputs], cancellation)).ForSelection(stored, selection);
            var result = await Orchestrations.ComputeAsync(
                () => new TrialRunner(region, facts).Run(trial, null, cancellation), cancellation);

            await searches.PutTrialAsync(job.Region, job.Id, job.Batch, result, cancellation);
        }
        catch (Exception exception) when (exception is DataException or UsageException)
        {
            await FailAsync(job, exception.Message, cancellation);
        }
    }

    private async Task PrepareAsync(
        SelectionJob job, StoredRegion stored, StoredSelection selection, CancellationToken cancellation)
    {
        if (await preparation.JoinAsync(job, cancellation) is not { } prepared)
        {
            var region = (await history.LoadAsync(stored, null, null, cancellation)).ForSelection(stored, selection);
            prepared = await Orchestrations.ComputeAsync(() => SelectionProblem.Prepare(region, selection.Options), cancellation);
        }

        await searches.AddProblemAsync(job.Region, job.Id, prepared, cancellation);
    }

    private Task FailAsync(SelectionJob job, string error, CancellationToken cancellation) =>
        selections.FailAsync(job.Region, job.Id, error, clock.GetUtcNow(), cancellation);
}
