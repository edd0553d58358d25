using Microsoft.DurableTask.Client;
using Windcast.Functions.Operations;
using Windcast.Functions.Selection;
using Windcast.Functions.Training;
using Windcast.Storage.Models;
using Windcast.Storage.Regions;
using Windcast.Storage.Selections;

namespace Windcast.Functions.Nightly;

/// <summary>
/// Resumes selections and trainings that are marked as running but have no live orchestration. That happens after a failure
/// between recording one and starting it, or before it is marked as ended.
/// </summary>
internal sealed class StalledWork(SelectionStore selections, ModelStore models)
{
    /// <summary>Starts again whatever is unfinished and has no orchestration at work. Every step can run twice.</summary>
    public async Task ResumeAsync(RegionId region, DurableTaskClient client, CancellationToken cancellation)
    {
        async Task ResumeAsync(string orchestrator, string instance, object job)
        {
            await client.PurgeIfEndedAsync(instance, cancellation);
            await client.StartOnceAsync(orchestrator, instance, job, cancellation);
        }

        var running = (await selections.ListAsync(region, cancellation)).Where(one => one.Status == SelectionStatus.Running);
        var training = (await models.ListAsync(region, cancellation)).Where(one => one.Status == VersionStatus.Training);

        foreach (var job in running.Select(selection => new SelectionJob(region, selection.Id) { SharesPreparation = true }))
        {
            await ResumeAsync(nameof(SelectionOrchestrator.SelectFarms), job.InstanceId(), job);
        }

        foreach (var job in training.Select(version => new TrainingJob(region, version.Version)))
        {
            await ResumeAsync(nameof(TrainingOrchestrator.TrainModel), job.InstanceId(), job);
        }
    }
}
