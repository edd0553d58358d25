using System.Net;
using Azure;
using Windcast.Core.Selection;
using Windcast.Core.Selection.Preparation;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Selections;

/// <summary>A search's state and the batches of its next step. There are no batches once it has finished.</summary>
internal sealed record SearchStep(SearchState State, IReadOnlyList<SearchBatch> Batches)
{
    /// <summary>The trainings that confirm the sets. Only the step after the last batch can have any.</summary>
    public IReadOnlyList<Trial> Trials { get; init; } = [];

    /// <summary>How long the search took, in the step that has the trials.</summary>
    public TimeSpan SearchTime { get; init; }
}

/// <summary>
/// What a running selection works on: one prepared blob, a blob for each step, and a row for each batch's or trial's result.
/// </summary>
internal sealed class SearchStore(StorageAccount account)
{
    private readonly BlobContainer container = new(account, StorageNames.SelectionContainer);
    private readonly RecordTable<BatchResult> table = new(account, StorageNames.BatchTable);
    private readonly RecordTable<TrialResult> trials = new(account, StorageNames.BatchTable);

    public Task<bool> HasProblemAsync(RegionId region, string id, CancellationToken cancellation) =>
        container.HasAsync(ProblemName(region, id), cancellation);

    /// <summary>Keeps the first problem that is stored, so that every instance searches the same one.</summary>
    public Task AddProblemAsync(RegionId region, string id, SelectionProblem problem, CancellationToken cancellation) =>
        container.AddAsync(ProblemName(region, id), problem.Write, cancellation);

    public Task<SelectionProblem> ReadProblemAsync(RegionId region, string id, CancellationToken cancellation) =>
        container.ReadAsync(ProblemName(region, id), SelectionProblem.Read, cancellation);

    /// <summary>Reads the problem without its tables.</summary>
    public Task<ProblemFacts> ReadFactsAsync(RegionId region, string id, CancellationToken cancellation) =>
        container.ReadAsync(ProblemName(region, id), ProblemFile.ReadFacts, cancellation);

    /// <summary>Adds it unless it exists, and returns the stored one.</summary>
    public async Task<SearchStep> AddStepAsync(
        RegionId region, string id, int step, SearchStep content, CancellationToken cancellation)
    {
        await container.AddRecordAsync(StepName(region, id, step), content, cancellation);
        return await ReadStepAsync(region, id, step, cancellation);
    }

    public Task<SearchStep> ReadStepAsync(RegionId region, string id, int step, CancellationToken cancellation) =>
        container.ReadRecordAsync<SearchStep>(StepName(region, id, step), cancellation);

    public Task PutResultAsync(
        RegionId region, string id, int step, int batch, BatchResult result, CancellationToken cancellation) =>
        table.PutAsync($"{region}.{id}", BatchKey(step, batch), result, cancellation);

    /// <summary>Those of a step's batches that are done.</summary>
    public async Task<List<BatchResult>> ResultsAsync(RegionId region, string id, int step, CancellationToken cancellation) =>
        await table.ListAsync($"{region}.{id}", StepKeys(step), cancellation).ToListAsync(cancellation);

    /// <summary>The subsets in a step's finished batches. Progress is polled often, so this reads none of the results.</summary>
    public async Task<long> CountScoredAsync(RegionId region, string id, int step, CancellationToken cancellation)
    {
        var done = await table.KeysAsync($"{region}.{id}", StepKeys(step), cancellation);

        try
        {
            var batches = done.Count == 0 ? [] : (await ReadStepAsync(region, id, step, cancellation)).Batches;

            // A batch with later rounds has only an upper bound, and is counted when the step ends.
            return batches.Where((batch, index) => batch.LaterRounds == 0 && done.Contains(BatchKey(step, index)))
                .Sum(batch => batch.Subsets);
        }
        catch (RequestFailedException exception) when (exception.Status == (int)HttpStatusCode.NotFound)
        {
            // The selection has just ended, and its steps are deleted.
            return 0;
        }
    }

    public Task PutTrialAsync(RegionId region, string id, int trial, TrialResult result, CancellationToken cancellation) =>
        trials.PutAsync($"{region}.{id}", TrialKey(trial), result, cancellation);

    public async Task<bool> HasTrialAsync(RegionId region, string id, int trial, CancellationToken cancellation) =>
        await trials.FindAsync($"{region}.{id}", TrialKey(trial), cancellation) is not null;

    /// <summary>The trials that are done.</summary>
    public async Task<List<TrialResult>> TrialsAsync(RegionId region, string id, CancellationToken cancellation) =>
        await trials.ListAsync($"{region}.{id}", new KeyRange(TrialKey(0), TrialKey(9999)), cancellation)
            .ToListAsync(cancellation);

    public async Task DeleteAsync(RegionId region, string id, CancellationToken cancellation)
    {
        await table.DeleteAsync($"{region}.{id}", default(KeyRange), cancellation);
        await container.DeleteFolderAsync($"{region}/{id}/", cancellation);
    }

    private static string BatchKey(int step, int batch) => $"{step:D6}-{batch:D4}";

    private static KeyRange StepKeys(int step) => new($"{step:D6}", $"{step + 1:D6}");

    private static string TrialKey(int trial) => $"trial-{trial:D4}";

    private static string ProblemName(RegionId region, string id) => $"{region}/{id}/problem";

    private static string StepName(RegionId region, string id, int step) => $"{region}/{id}/step-{step}.json.gz";
}
