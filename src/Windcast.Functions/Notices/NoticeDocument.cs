using System.Text.Json.Serialization;
using Windcast.Core.Regions;

namespace Windcast.Functions.Notices;

/// <summary>One row of a notice's newest revision.</summary>
/// <param name="Farm">A farm; for a limit, also a sub-region or <c>total</c>.</param>
/// <param name="To">Null if it holds until further notice.</param>
/// <param name="KnownFrom">Its publication, or else its upload.</param>
internal sealed record NoticeDocument(
    string Notice,
    string Farm,
    SeriesKind FarmKind,
    NoticeKind Kind,
    DateTimeOffset From,
    DateTimeOffset? To,
    double AvailableMw,
    string? Unit,
    double? UnitMw,
    DateTimeOffset KnownFrom)
{
    public static NoticeDocument FromNotice(Notice notice) => new(
        notice.Id!,
        notice.Series.Name,
        notice.Series.Kind,
        notice.Kind,
        notice.From,
        notice.To == Core.Regions.Notice.OpenEnd ? null : notice.To,
        notice.AvailableMw,
        notice.Unit,
        notice.UnitMw,
        notice.KnownFrom);
}

/// <summary>A notice to enter. <see cref="Farm"/> and <see cref="AvailableMw"/> are required.</summary>
internal sealed record NoticeRequest
{
    public string? Farm { get; init; }

    public double? AvailableMw { get; init; }

    /// <summary>By default, now.</summary>
    [JsonConverter(typeof(UtcTimeConverter))]
    public DateTimeOffset? From { get; init; }

    /// <summary>By default, it holds until it is ended.</summary>
    [JsonConverter(typeof(UtcTimeConverter))]
    public DateTimeOffset? To { get; init; }

    public NoticeKind Kind { get; init; }

    /// <summary>The id of a notice to replace, or an id for a new one.</summary>
    public string? Notice { get; init; }

    public string? Unit { get; init; }

    public double? UnitMw { get; init; }
}

/// <summary>Names a notice to end.</summary>
/// <param name="Farm">Needed only if several farms have a notice with this id.</param>
/// <param name="At">By default, now.</param>
internal sealed record EndNoticeRequest(
    string? Notice = null,
    string? Farm = null,
    [property: JsonConverter(typeof(UtcTimeConverter))] DateTimeOffset? At = null);

/// <summary>The file that was written for a notice.</summary>
/// <param name="Warnings">What reading the file found.</param>
internal sealed record NoticeReceipt(string Notice, string Path, DateTimeOffset UploadedAt, IReadOnlyList<string> Warnings);
