using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Windcast.Functions.Operations;

/// <summary>What the app's orchestrations have in common.</summary>
internal static class Orchestrations
{
    /// <summary>The retry policy for activities. They do not throw for bad data, which they store as the job's result.</summary>
    public static TaskOptions Retried => TaskOptions.FromRetryPolicy(
        new RetryPolicy(
            maxNumberOfAttempts: 10, TimeSpan.FromSeconds(1), backoffCoefficient: 2, maxRetryInterval: TimeSpan.FromMinutes(1)));

    /// <summary>Tells users which step failed, and the innermost cause. The worker wraps it in other exceptions.</summary>
    public static string Describe(TaskFailedException exception) =>
        $"{exception.TaskName} kept failing: {DescribeCause(exception.FailureDetails)}";

    public static string DescribeCause(TaskFailureDetails failure)
    {
        while (failure.InnerFailure is { } inner)
        {
            failure = inner;
        }

        // Later lines hold a storage reply's headers and body, which belong in the log.
        var message = failure.ErrorMessage.ReplaceLineEndings("\n").Split('\n')[0].Trim();
        var type = failure.ErrorType.Split('.')[^1];

        if (type == nameof(OutOfMemoryException)
            || message.Contains(nameof(OutOfMemoryException), StringComparison.Ordinal)
            || message.Contains("Insufficient memory", StringComparison.Ordinal))
        {
            return "the instance ran out of memory. Give it more, or drop fewer farms or heights.";
        }

        // Where the host passes on no inner failure, an AggregateException's message still quotes it.
        return type == nameof(AggregateException)
            ? message.Replace("One or more errors occurred. (", "", StringComparison.Ordinal).TrimEnd(')')
            : $"{message} ({type})";
    }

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

    /// <summary>
    /// Deletes an orchestration's history. Azure refuses that while an orchestration is running, so it is then left.
    /// </summary>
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
