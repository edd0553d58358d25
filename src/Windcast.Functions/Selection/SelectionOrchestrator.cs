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
        // The first activity says how many of the second there are to run. False if there were none.
        async Task<bool> FanOutAsync(string planning, string working)
        {
            var batches = await context.CallActivityAsync<int>(planning, job, Orchestrations.Retried);

            await Task.WhenAll(Enumerable.Range(0, batches).Select(batch =>
                context.CallActivityAsync(working, job with { Batch = batch }, Orchestrations.Retried)));

            return batches > 0;
        }

        try
        {
            if (job is { SharesPreparation: true, Step: 0 }
                && await FanOutAsync(nameof(PreparationActivities.DivideWeather), nameof(PreparationActivities.RegroupWeather)))
            {
                await FanOutAsync(nameof(PreparationActivities.PlanProblem), nameof(PreparationActivities.BuildColumns));
            }

            if (await FanOutAsync(nameof(SelectionActivities.AdvanceSelection), nameof(SelectionActivities.ScoreBatch)))
            {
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
