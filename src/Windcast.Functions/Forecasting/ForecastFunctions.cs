using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using Windcast.Functions.Operations;
using Windcast.Storage.Accounts;
using Windcast.Storage.Ingest;
using Windcast.Storage.Jobs;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastFunctions(
    JobQueues queues,
    HourlyJob hourly,
    Reissuer reissuer,
    MissedDrops missed,
    TimeProvider clock,
    ILogger<ForecastFunctions> logger)
{
    [Function(nameof(QueueForecasts))]
    public async Task QueueForecasts([TimerTrigger(IssueSchedule.Cron)] TimerInfo timer, CancellationToken cancellation)
    {
        var origin = IssueSchedule.OriginAt(clock.GetUtcNow());

        await TryCatchUpAsync(() => missed.AddMissingRegionsAsync(cancellation), cancellation);
        await queues.SendToEveryRegionAsync(StorageNames.ForecastQueue, origin, cancellation);
    }

    [Function(nameof(IssueForecast))]
    public async Task IssueForecast([QueueTrigger(StorageNames.ForecastQueue)] string message, CancellationToken cancellation)
    {
        var job = RegionJob.Parse(message);

        if (job.Reissue is { } request)
        {
            await reissuer.RunAsync(job, request, cancellation);
            return;
        }

        if (job.Hour >= IssueSchedule.OriginAt(clock.GetUtcNow()))
        {
            await TryCatchUpAsync(() => missed.ReadRecentAsync(job.Region, cancellation), cancellation);
        }

        await hourly.RunAsync(job, cancellation);
    }

    /// <summary>The forecast goes ahead whatever becomes of the search for unread drops.</summary>
    private async Task TryCatchUpAsync(Func<Task> catchUp, CancellationToken cancellation)
    {
        try
        {
            await catchUp();
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            logger.SearchForDropsFailed(exception);
        }
    }
}
