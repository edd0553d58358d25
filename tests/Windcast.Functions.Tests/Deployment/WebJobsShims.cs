using Azure.Storage.Blobs;
using Microsoft.Azure.WebJobs;
using Windcast.Storage.Accounts;

namespace Windcast.Functions.Tests.Deployment;

/// <summary>Each calls the app's function of the same name, and has its trigger in WebJobs' attributes.</summary>
public sealed class WebJobsShims(IServiceProvider services)
{
    public Task IngestDrop(
        [BlobTrigger(StorageNames.DropContainer + "/{name}", Source = BlobTriggerSource.EventGrid)] BlobClient blob,
        CancellationToken cancellation) =>
        WebJobsHost.CallAsync(services, nameof(IngestDrop), blob, cancellation);

    public Task IngestMissedDrop([QueueTrigger(StorageNames.IngestQueue)] string message, CancellationToken cancellation) =>
        WebJobsHost.CallAsync(services, nameof(IngestMissedDrop), message, cancellation);

    public Task RereadDrops([QueueTrigger(StorageNames.RereadQueue)] string message, CancellationToken cancellation) =>
        WebJobsHost.CallAsync(services, nameof(RereadDrops), message, cancellation);

    public Task IssueForecast([QueueTrigger(StorageNames.ForecastQueue)] string message, CancellationToken cancellation) =>
        WebJobsHost.CallAsync(services, nameof(IssueForecast), message, cancellation);
}
