using System.Text.Json;
using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Storage.Accounts;
using Windcast.Storage.Forecasts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Jobs;

/// <summary>A queue message that asks for work on one region. Each kind of work has its own queue.</summary>
internal sealed record RegionJob(RegionId Region)
{
    public int Format { get; init; } = StoredJson.FormatVersion;

    /// <summary>The origin to forecast from, or the hour of a night's work.</summary>
    public Hour? Hour { get; init; }

    /// <summary>The position in the ingest log at which a rereading continues.</summary>
    public string? Cursor { get; init; }

    /// <summary>Names the definition that the rereading began under.</summary>
    public string? Definition { get; init; }

    /// <summary>Set on a forecast job that issues the current hour again.</summary>
    public ReissueRequest? Reissue { get; init; }

    /// <summary>The change that the reissue is for had been stored by this time.</summary>
    public DateTimeOffset? StoredBy { get; init; }

    /// <summary>How many times the job has been put back to wait for other work.</summary>
    public int Postponements { get; init; }

    /// <summary>The path in the drop folder that an ingest job reads, unless it names an <see cref="Upload"/>.</summary>
    public string? Path { get; init; }

    /// <summary>The archived upload that an ingest job reads.</summary>
    public Upload? Upload { get; init; }

    /// <summary>The name of the feed that a feed job fetches.</summary>
    public string? Feed { get; init; }

    public static RegionJob Parse(string message) => JsonSerializer.Deserialize<RegionJob>(message, JsonFormat.Stored)!;
}

/// <summary>Queues a separate job for each region, so that regions are retried and scaled out independently.</summary>
internal sealed class JobQueues(StorageAccount account, RegionStore regions)
{
    private const int SendsAtOnce = 16;

    public Task SendAsync(string queue, RegionJob job, CancellationToken cancellation, TimeSpan? delay = null) =>
        account.Queues.GetQueueClient(queue)
            .SendMessageAsync(JsonSerializer.Serialize(job, JsonFormat.Stored), delay, null, cancellation);

    public async Task SendToEveryRegionAsync(string queue, Hour hour, CancellationToken cancellation) =>
        await Parallel.ForEachAsync(
        await regions.IdsAsync(cancellation),
        new ParallelOptions { MaxDegreeOfParallelism = SendsAtOnce, CancellationToken = cancellation },
        async (region, token) => await SendAsync(queue, new RegionJob(region) { Hour = hour }, token));
}
