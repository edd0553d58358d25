using Microsoft.Azure.Functions.Worker;
using Windcast.Storage.Accounts;
using Windcast.Storage.Jobs;

namespace Windcast.Functions.Forecasting;

internal sealed class ForecastFunctions(JobQueues queues, HourlyJob hourly, Reissuer reissuer, TimeProvider clock)
{
    [Function(nameof(QueueForecasts))]
    public Task QueueForecasts([TimerTrigger(IssueSchedule.Cron)] TimerInfo timer, CancellationToken cancellation) =>
        queues.SendToEveryRegionAsync(StorageNames.ForecastQueue, IssueSchedule.OriginAt(clock.GetUtcNow()), cancellation);

    [Function(nameof(IssueForecast))]
    public Task IssueForecast([QueueTrigger(StorageNames.ForecastQueue)] string message, CancellationToken cancellation)
    {
        var job = RegionJob.Parse(message);
        return job.Reissue is { } request ? reissuer.RunAsync(job, request, cancellation) : hourly.RunAsync(job, cancellation);
    }
}
