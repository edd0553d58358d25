using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Windcast.Functions.Operations;

namespace Windcast.Functions.Selection;

internal static class SelectionOrchestrator
{
    /// <summary>
    /// Runs one step of a search, and then continues as new, so that the orchestration's history holds only one step.
    /// </summary>
    [Function(nameof(SelectFarms))]
    public static async Task SelectFarms([OrchestrationTrigger] TaskOrchestrationContext context, SelectionJob job)
    {
        try
        {
            var batches = await context.CallActivityAsync<int>(
                nameof(SelectionActivities.AdvanceSelection), job, Orchestrations.Retried);

            if (batches > 0)
            {
                await Task.WhenAll(Enumerable.Range(0, batches).Select(batch =>
                    context.CallActivityAsync(
                        nameof(SelectionActivities.ScoreBatch), job with { Batch = batch }, Orchestrations.Retried)));

                context.ContinueAsNew(job with { Step = job.Step + 1 });
                return;
            }
        }
        catch (TaskFailedException exception)
        {
            job = job with { Failure = Orchestrations.Describe(exception) };
        }

        await context.CallActivityAsync(nameof(SelectionActivities.ConcludeSelection), job, Orchestrations.Retried);
    }
}
