using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Windcast.Functions.Operations;

/// <summary>What the app's orchestrations have in common.</summary>
internal static class Orchestrations
{
    /// <summary>For activities, which fail only when storage does: bad data is an outcome, and is stored as one.</summary>
    public static TaskOptions Retried => TaskOptions.FromRetryPolicy(
        new RetryPolicy(
            maxNumberOfAttempts: 10, TimeSpan.FromSeconds(1), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(1)));

    /// <summary>For users, who should not see the details of storage.</summary>
    public static string Describe(TaskFailedException exception) =>
        $"{exception.TaskName} kept failing ({exception.FailureDetails.ErrorType}). The log has the cause.";

    /// <summary>Starts an orchestration, unless someone has started one with this id.</summary>
    public static async Task StartOnceAsync(
        this DurableTaskClient client, string name, string id, object input, CancellationToken cancellation)
    {
        async Task<bool> ExistsAsync() => await client.GetInstanceAsync(id, getInputsAndOutputs: false, cancellation) is not null;

        try
        {
            if (!await ExistsAsync())
            {
                await client.ScheduleNewOrchestrationInstanceAsync(name, input, new StartOrchestrationOptions(id), cancellation);
            }
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            if (!await ExistsAsync())
            {
                throw;
            }
        }
    }

    /// <summary>Deletes an orchestration's history. Azure refuses that for one that never ended, so such a one stays.</summary>
    public static async Task PurgeIfEndedAsync(this DurableTaskClient client, string id, CancellationToken cancellation)
    {
        if (await client.GetInstanceAsync(id, getInputsAndOutputs: false, cancellation) is { IsCompleted: true })
        {
            await client.PurgeInstanceAsync(id, null, cancellation);
        }
    }

    /// <summary>Runs long computation on a thread of its own, which leaves the pool to requests and forecasts.</summary>
    public static Task<T> ComputeAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
