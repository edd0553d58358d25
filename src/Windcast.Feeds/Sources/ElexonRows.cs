using System.Net;
using System.Text.Json;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Sources;

/// <summary>The rows of Elexon's datasets. A row that lacks a field which has no default makes its reply unreadable.</summary>
internal static class ElexonRows
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Reads a bare array, or one under <c>data</c>.</summary>
    public static List<T> Read<T>(FeedReply reply)
    {
        using var json = reply.Status == HttpStatusCode.OK ? JsonDocument.Parse(reply.Body) : throw reply.ToError();
        var rows = json.RootElement;

        return rows.ValueKind == JsonValueKind.Array || rows.TryGetProperty("data", out rows)
            ? [.. rows.EnumerateArray().Select(row => row.Deserialize<T>(Strict) ?? throw new FormatException("a row is null."))]
            : throw reply.ToError();
    }
}

/// <summary>A row of FUELHH, for a half hour, or of WINDFOR, for an hour.</summary>
/// <param name="Generation">In MW.</param>
internal sealed record GenerationRow(
    DateTimeOffset StartTime, DateTimeOffset PublishTime, double? Generation, string? FuelType = null);

/// <summary>A row of B1610.</summary>
/// <param name="HalfHourEndTime">In UTC, though it has no offset.</param>
/// <param name="Quantity">In MWh.</param>
internal sealed record MeteredRow(string BmUnit, DateTime HalfHourEndTime, double? Quantity, string? SettlementRunType = null);

/// <summary>One revision of a REMIT message. Capacities are in MW.</summary>
internal sealed record RemitRow(string Mrid, int RevisionNumber, DateTimeOffset PublishTime)
{
    public string? AssetId { get; init; }

    public string? EventStatus { get; init; }

    public DateTimeOffset? EventStartTime { get; init; }

    public DateTimeOffset? EventEndTime { get; init; }

    public double? NormalCapacity { get; init; }

    public double? AvailableCapacity { get; init; }

    public IReadOnlyList<OutageStep>? OutageProfile { get; init; }
}

/// <param name="Capacity">What is available, in MW.</param>
internal sealed record OutageStep(DateTimeOffset? StartTime = null, DateTimeOffset? EndTime = null, double? Capacity = null);
