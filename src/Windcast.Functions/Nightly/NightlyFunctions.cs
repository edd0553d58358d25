using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Windcast.Core.Time;
using Windcast.Functions.Operations;
using Windcast.Functions.Scoring;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Nightly;

internal sealed class NightlyFunctions(
    JobQueues queues,
    RegionStore regions,
    Repairs repairs,
    StalledWork stalled,
    NightlyScoring scoring,
    Retention retention,
    DeletedRegions deleted,
    TimeProvider clock)
{
    [Function(nameof(QueueNightlyJobs))]
    public Task QueueNightlyJobs([TimerTrigger("0 40 2 * * *")] TimerInfo timer, CancellationToken cancellation) =>
        queues.SendToEveryRegionAsync(StorageNames.NightlyQueue, Hour.Floor(clock.GetUtcNow()), cancellation);

    [Function(nameof(RunNightlyJob))]
    public async Task RunNightlyJob(
        [QueueTrigger(StorageNames.NightlyQueue)] string message,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation)
    {
        var job = RegionJob.Parse(message);

        // A job that purged its region can be delivered again.
        if (await regions.FindAsync(job.Region, cancellation) is not { } region)
        {
            return;
        }

        if (region.IsDeleted)
        {
            await deleted.PurgeIfDueAsync(region, client, cancellation);
            return;
        }


        using var trace = Telemetry.Trace("nightly", region.Id);
        await IndependentSteps.RunAsync(
            [
                () => repairs.RunAsync(region, cancellation),
                () => stalled.ResumeAsync(region.Id, client, cancellation),
                () => scoring.RunAsync(region, job.Hour!.Value, cancellation),
                () => retention.RunAsync(region, client, cancellation),
            ],
            cancellation);
    }
}
