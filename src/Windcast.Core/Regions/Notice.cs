namespace Windcast.Core.Regions;

internal enum NoticeKind
{
    /// <summary>Part of a farm is out of service, so its power is scaled down at every wind speed.</summary>
    Outage,

    /// <summary>A farm, a sub-region or the total may not give more than the available power.</summary>
    Limit,
}

/// <summary>One row of an availability table: how much of a farm, or of one of its units, is available for a time.</summary>
/// <param name="Series">A farm. A limit may also name a sub-region or the total.</param>
/// <param name="To">The moment at which the row stops holding. It need not be a whole hour.</param>
/// <param name="AvailableMw">Of the unit where the row names one, and otherwise of the whole series.</param>
internal sealed record Notice(SeriesId Series, DateTimeOffset From, DateTimeOffset To, double AvailableMw)
{
    /// <summary>The <see cref="To"/> of a row that holds until further notice.</summary>
    public static DateTimeOffset OpenEnd { get; } = new(2100, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public NoticeKind Kind { get; init; }

    /// <summary>Null where the file does not say.</summary>
    public DateTimeOffset? Published { get; init; }

    /// <summary>When the service received the row. Null for a folder on disk.</summary>
    public DateTimeOffset? Uploaded { get; init; }

    /// <summary>The notice that the row belongs to. Rows that became known later replace all of its earlier ones.</summary>
    public string? Id { get; init; }

    /// <summary>Whether the status is dismissed, cancelled or withdrawn.</summary>
    public bool IsCancelled { get; init; }

    public string? Unit { get; init; }

    /// <summary>The capacity of <see cref="Unit"/>.</summary>
    public double? UnitMw { get; init; }

    /// <summary>The first moment at which a forecast may use the row.</summary>
    public DateTimeOffset KnownFrom => Published ?? Uploaded ?? From;

    /// <summary>The rows that were known at <paramref name="asOf"/>, and had been neither replaced nor cancelled.</summary>
    public static IEnumerable<Notice> Current(IEnumerable<Notice> notices, DateTimeOffset asOf)
    {
        var known = notices.Where(notice => notice.KnownFrom <= asOf).ToList();

        var newestRevision = known
            .Where(notice => notice.Id is not null)
            .GroupBy(notice => (notice.Series, notice.Id))
            .ToDictionary(rows => rows.Key, rows => rows.Max(notice => notice.RevisedAt));

        return known.Where(notice =>
            !notice.IsCancelled && (notice.Id is null || notice.RevisedAt == newestRevision[(notice.Series, notice.Id)]));
    }

    /// <summary>Rows with neither time belong to one revision, however far apart they start.</summary>
    private DateTimeOffset RevisedAt => Published ?? Uploaded ?? DateTimeOffset.MinValue;
}
