using System.Text.Json;
using System.Text.Json.Serialization;
using Windcast.Core;
using Windcast.Storage.Accounts;
using Windcast.Storage.Regions;

namespace Windcast.Storage.Events;

/// <summary>A CloudEvent 1.0, as it is listed and as it is sent.</summary>
internal sealed record RegionEvent(string Id, string Type, string Source, string Subject, DateTimeOffset Time, JsonElement Data)
{
    public const string ForecastIssued = "windcast.forecast.issued";
    public const string RunLate = "windcast.run.late";
    public const string FeedDown = "windcast.feed.down";
    public const string FarmStopped = "windcast.farm.stopped";
    public const string NoticeContradicted = "windcast.notice.contradicted";
    public const string RampExpected = "windcast.ramp.expected";
    public const string StormExpected = "windcast.storm.expected";
    public const string FileRefused = "windcast.file.refused";
    public const string FileFailed = "windcast.file.failed";
    public const string FileWithdrawn = "windcast.file.withdrawn";
    public const string FileReinstated = "windcast.file.reinstated";
    public const string BadDataMarked = "windcast.data.marked";
    public const string RegionDeleted = "windcast.region.deleted";
    public const string RegionRestored = "windcast.region.restored";
    public const string SelectionFinished = "windcast.selection.finished";
    public const string ModelPromoted = "windcast.model.promoted";
    public const string Drift = "windcast.drift.detected";

    public const string BodyType = "application/cloudevents+json; charset=utf-8";

    /// <summary>A Service Bus message can have 256 KB, with its properties.</summary>
    private const int MaxBodyBytes = 250_000;

    private static readonly JsonElement LeftOut = JsonSerializer.SerializeToElement(new { TooLarge = true }, JsonFormat.Shown);

    [JsonPropertyName("specversion")]
    public string SpecVersion { get; init; } = "1.0";

    [JsonPropertyName("datacontenttype")]
    public string DataContentType { get; init; } = "application/json";

    /// <param name="subject">What it is about, within the region.</param>
    /// <param name="time">Must be the same each time that the event is raised, since the id is derived from it.</param>
    public static RegionEvent Create(RegionId region, string type, string subject, DateTimeOffset time, object data) => new(
        $"{region}-{Keys.Digest(type, subject, $"{time.UtcTicks}")}",
        type,
        $"/api/regions/{region}",
        subject,
        time,
        JsonSerializer.SerializeToElement(data, JsonFormat.Shown));

    /// <summary>An event that is too large to send would block those behind it, so it goes without its data.</summary>
    public byte[] ToBody()
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(this, JsonFormat.Shown);
        return body.Length <= MaxBodyBytes
            ? body
            : JsonSerializer.SerializeToUtf8Bytes(this with { Data = LeftOut }, JsonFormat.Shown);
    }
}
