using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Windcast.Functions.Operations;

namespace Windcast.Functions.Training;

internal static class TrainingOrchestrator
{
    /// <summary>Each step does nothing for a version that is no longer training.</summary>
    [Function(nameof(TrainModel))]
    public static async Task TrainModel([OrchestrationTrigger] TaskOrchestrationContext context, TrainingJob job)
    {
        try
        {
            await context.CallActivityAsync(nameof(TrainingActivities.PlanTraining), job, Orchestrations.Retried);
            await context.CallActivityAsync(nameof(TrainingActivities.TrainChallenger), job, Orchestrations.Retried);
            await context.CallActivityAsync(nameof(TrainingActivities.CompareChallenger), job, Orchestrations.Retried);
            await context.CallActivityAsync(nameof(TrainingActivities.ConcludeTraining), job, Orchestrations.Retried);
        }
        catch (TaskFailedException exception)
        {
            var failed = job with { Failure = Orchestrations.Describe(exception) };
            await context.CallActivityAsync(nameof(TrainingActivities.ConcludeTraining), failed, Orchestrations.Retried);
        }
    }
}
