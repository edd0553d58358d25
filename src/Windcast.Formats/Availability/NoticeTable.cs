using Windcast.Core.Regions;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Availability;

/// <summary>Reads and checks the rows of one table of notices.</summary>
internal sealed class NoticeTable
{
    public const string NoEndWarning = "the row has no end, so it holds until a later revision ends it.";

    private const int MaxTextLength = 200;

    /// <summary>Published capacities differ a little from farms.csv. More than this is a wrong unit or a wrong farm.</summary>
    private const double MaxCapacityRatio = 1.5;

    private readonly DataRows rows;
    private readonly NoticeHeader header;
    private readonly Source source;
    private readonly NoticeTimes times;
    private readonly FarmColumn<string> farms;
    private readonly Dictionary<NoticeField, NumberColumn> numbers;

    private NoticeTable(DataRows rows, NoticeHeader header, Source source)
    {
        this.rows = rows;
        this.header = header;
        this.source = source;
        times = new NoticeTimes(rows, header, source);
        farms = new FarmColumn<string>(rows, source, id => id);
        numbers = header.Columns
            .Where(pair => pair.Value.Role == Role.Value)
            .ToDictionary(pair => pair.Key, pair => new NumberColumn(rows, pair.Value) { IsStrict = true });
    }

    /// <exception cref="Core.DataException">A row is faulty, or the table names no known farm.</exception>
    public static List<Notice> Read(DataRows rows, NoticeHeader header, Source source) =>
        new NoticeTable(rows, header, source).ReadRows();

    private List<Notice> ReadRows()
    {
        var notices = new List<Notice>();

        while (rows.MoveNext())
        {
            if (rows.Count > Limits.NoticeRows)
            {
                throw rows.Error($"the table has over {Limits.NoticeRows:N0} rows of notices. Split it.");
            }

            var kind = ReadKind();
            var isCancelled = ReadIsCancelled();

            if (ReadSeries(kind, isCancelled) is { } series)
            {
                notices.Add(ReadNotice(series, kind, isCancelled));
            }
        }

        farms.Finish();
        return notices;
    }

    private Notice ReadNotice(SeriesId series, NoticeKind kind, bool isCancelled)
    {
        var id = ReadText(NoticeField.Notice);
        var published = times.Read(NoticeField.Published);
        var from = times.Read(NoticeField.From);
        var to = times.Read(NoticeField.To);
        var availableMw = ReadMw(NoticeField.Available);

        // A row that only cancels a notice needs nothing but the notice's id.
        if (isCancelled && id is not null)
        {
            from ??= published ?? Notice.OpenEnd;
        }

        var notice = new Notice(
            series,
            from ?? throw MissingValue(NoticeField.From),
            to ?? Notice.OpenEnd,
            availableMw ?? (isCancelled ? 0 : throw MissingValue(NoticeField.Available)))
        {
            Kind = kind,
            Id = id,
            Published = published,
            IsCancelled = isCancelled,
            Unit = ReadText(NoticeField.Unit),
            UnitMw = ReadMw(NoticeField.UnitCapacity),
        };

        if (!isCancelled)
        {
            CheckPeriod(notice);
            CheckUnit(notice);
            CheckCapacity(notice);
        }

        return notice;
    }

    private NoticeKind ReadKind() => ReadText(NoticeField.Kind)?.ToLowerInvariant() switch
    {
        null or "outage" => NoticeKind.Outage,
        "limit" => NoticeKind.Limit,
        _ => throw Error(NoticeField.Kind, "is not 'outage' or 'limit'."),
    };

    private bool ReadIsCancelled()
    {
        var status = ReadText(NoticeField.Status)?.ToLowerInvariant();

        if (status is "dismissed" or "cancelled" or "canceled" or "withdrawn")
        {
            return true;
        }

        if (status is not (null or "active" or "inactive"))
        {
            Warn(NoticeField.Status, "is taken as active. Only dismissed, cancelled and withdrawn end a notice.");
        }

        return false;
    }

    /// <summary>Null for a farm that farms.csv does not list.</summary>
    private SeriesId? ReadSeries(NoticeKind kind, bool isCancelled)
    {
        if (ReadText(NoticeField.Farm) is { } name && source.Find(name) is null)
        {
            var isSubregion = source.Farms.Any(farm => Farm.IdComparer.Equals(farm.Subregion, name));

            if (kind == NoticeKind.Outage && isSubregion && !isCancelled)
            {
                throw Error(NoticeField.Farm, "is a sub-region. An outage names a farm. For a cap, set kind to 'limit'.");
            }

            if (kind == NoticeKind.Limit || isSubregion)
            {
                // The row is kept, because files are not read again when farms.csv gains a sub-region.
                if (!isSubregion)
                {
                    Warn(NoticeField.Farm, "is not a farm or sub-region in farms.csv. Its limit has no effect until it is one.");
                }

                return SeriesId.OfSubregion(name);
            }
        }

        var id = farms.Read();

        if (id != SeriesId.Total.Name)
        {
            return id is null ? null : SeriesId.OfFarm(id);
        }

        return kind == NoticeKind.Limit || isCancelled
            ? SeriesId.Total
            : throw rows.Error("an outage names a farm, not the total. To cap the total, set kind to 'limit'.");
    }

    private void CheckPeriod(Notice notice)
    {
        var isDateOnly = rows[header.Columns[NoticeField.To]] is { Length: <= 10 } text
            && (text.ContainsAny('-', '/') || text.Count('.') == 2);

        if (notice.To < notice.From)
        {
            throw Error(NoticeField.To, "is before the row's start.");
        }

        if (notice.To == Notice.OpenEnd)
        {
            rows.Warn("no end", NoEndWarning);
        }
        else if (notice.To == notice.From && notice.Id is null)
        {
            Warn(NoticeField.To, "is also the row's start, so the row has no effect.");
        }
        else if (isDateOnly)
        {
            Warn(NoticeField.To, "has no time of day, so the row ends when that day begins.");
        }
    }

    private void CheckUnit(Notice notice)
    {
        if ((notice.Unit is null) != (notice.UnitMw is null))
        {
            throw rows.Error("a row about one unit needs both its name under 'unit' and its capacity under 'unit_mw'.");
        }

        if (notice.UnitMw == 0)
        {
            throw Error(NoticeField.UnitCapacity, "must be above 0.");
        }

        if (notice.Unit is not null && notice.Series.Kind != SeriesKind.Farm)
        {
            throw Error(NoticeField.Unit, "must be empty, because only a farm has units.");
        }
    }

    private void CheckCapacity(Notice notice)
    {
        if (notice.Series.Kind == SeriesKind.Subregion)
        {
            var subregionMw = source.Farms
                .Where(farm => Farm.IdComparer.Equals(farm.Subregion, notice.Series.Name))
                .Sum(farm => farm.PeakCapacityMw);

            if (subregionMw > 0 && notice.AvailableMw > subregionMw)
            {
                Warn(NoticeField.Available, $"is above the sub-region's capacity of {subregionMw:0.###} MW.");
            }

            return;
        }

        var capacityMw = source.PeakCapacityMw(notice.Series.Name);
        var whose = CellText.Quote(notice.Series.Name);

        if (notice.UnitMw is { } unitMw)
        {
            CheckWithin(NoticeField.UnitCapacity, unitMw, capacityMw, whose);
            CheckWithin(NoticeField.Available, notice.AvailableMw, unitMw, "the unit");
        }
        else if (notice.Kind == NoticeKind.Outage)
        {
            CheckWithin(NoticeField.Available, notice.AvailableMw, capacityMw, whose);
        }
        else if (notice.AvailableMw > capacityMw)
        {
            Warn(NoticeField.Available, $"is above the {capacityMw:0.###} MW of {whose}, so the limit has no effect.");
        }
    }

    private void CheckWithin(NoticeField field, double mw, double capacityMw, string whose)
    {
        if (mw > MaxCapacityRatio * capacityMw)
        {
            var unit = header.Columns[field].Unit.Name;
            throw Error(field, $"is far above the {capacityMw:0.###} MW of {whose}. Is it really in {unit}?");
        }

        if (mw > 1.001 * capacityMw)
        {
            Warn(field, $"is above the {capacityMw:0.###} MW of {whose}.");
        }
    }

    private double? ReadMw(NoticeField field)
    {
        var mw = numbers.TryGetValue(field, out var number) ? number.Read() * number.Column.Unit.Scale : double.NaN;

        if (mw < 0)
        {
            throw Error(field, "is below 0.");
        }

        return double.IsNaN(mw) ? null : Math.Round(mw, 9);
    }

    private string? ReadText(NoticeField field) => (header.Columns.TryGetValue(field, out var column) ? rows[column] : []) switch
    {
        [] => null,
        { Length: > MaxTextLength } => throw Error(field, $"is over {MaxTextLength} characters long."),
        var text => text.ToString(),
    };

    private Core.DataException MissingValue(NoticeField field) =>
        rows.Error($"the column {CellText.Quote(header.Columns[field].Title)} has no value.");

    private Core.DataException Error(NoticeField field, string fault) => rows.Error(header.Columns[field], fault);

    private void Warn(NoticeField field, string text) =>
        rows.Warn($"{field} {text}", $"{rows.Describe(header.Columns[field])} {text}");
}
