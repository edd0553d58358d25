using Microsoft.Extensions.Options;
using Windcast.Core.Selection;
using Windcast.Functions.Operations;

namespace Windcast.Functions.Selection;

/// <summary>
/// Scores one batch at a time on this instance, however many selections run. A second activity waits with its batch already
/// loaded, and forecasts always get some of the CPU.
/// </summary>
internal sealed class BatchScorer(IOptions<WindcastOptions> options) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);

    public async Task<BatchResult> ScoreAsync(SelectionProblem problem, SearchBatch batch, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);

        try
        {
            return await Orchestrations.ComputeAsync(
                () => Search.Score(problem, batch, options.Value.SelectionThreads, cancellation), cancellation);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();
}
