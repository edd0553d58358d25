using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Availability;

internal enum NoticeField
{
    Farm,
    From,
    To,
    Available,
    Published,
    Notice,
    Status,
    Unit,
    UnitCapacity,
    Kind,

    /// <summary>Free text for people, which is not read.</summary>
    Comment,
}

/// <summary>The header of a table of notices, and the column that holds each field.</summary>
internal sealed record NoticeHeader(HeaderCandidate Candidate, IReadOnlyDictionary<NoticeField, Column> Columns)
{
    public const string RequiredColumns = "farm,from,to,available_mw";

    public Layout Layout => new(Candidate.Header, Candidate.FirstLine, Candidate.Header.Cells.Length, [.. Columns.Values]);

    /// <summary>The titles of the columns that are not understood. One of them may be a misspelt field.</summary>
    public IReadOnlyList<string> UnknownTitles =>
        [.. Candidate.Header.Cells.Where(title => title != "" && Recognize(Heading.Parse(title)) is null)];

    /// <summary>Null if no row has the required columns. The farm may be implied, as in a table of power.</summary>
    /// <param name="needsPower">False for a table of bad data, which has periods and no available power.</param>
    /// <exception cref="Core.DataException">The header has a field twice, or a power column with no unit of power.</exception>
    public static NoticeHeader? Find(Table table, IReadOnlyList<HeaderCandidate> candidates, bool needsPower = true)
    {
        foreach (var candidate in candidates)
        {
            var fields = candidate.Header.Cells.Select(title => Recognize(Heading.Parse(title))).ToList();

            if (fields.Contains(NoticeField.From) && fields.Contains(NoticeField.To)
                && fields.Contains(NoticeField.Available) == needsPower)
            {
                return new NoticeHeader(candidate, AssignColumns(table, candidate.Header, fields));
            }
        }

        return null;
    }

    private static Dictionary<NoticeField, Column> AssignColumns(Table table, TextRow header, List<NoticeField?> fields)
    {
        var columns = new Dictionary<NoticeField, Column>();

        foreach (var (index, recognized) in fields.Index())
        {
            if (recognized is not { } field || field == NoticeField.Comment)
            {
                continue;
            }

            var title = header[index];
            var column = CreateColumn(field, Heading.Parse(title)) ?? throw table.Error(
                header.Line, $"the column {CellText.Quote(title)} must name a unit of power, as available_mw does.");

            if (!columns.TryAdd(field, column with { Index = index, Title = title }))
            {
                throw table.Error(
                    header.Line,
                    $"the columns {CellText.Quote(columns[field].Title)} and {CellText.Quote(title)} mean the same. Keep one.");
            }
        }

        return columns;
    }

    private static Column? CreatePowerColumn(Heading heading)
    {
        var unit = heading.Key is "availablemw" or "unitmw" ? Units.Megawatt : heading.Unit;
        return unit?.Quantity == Units.Megawatt.Quantity ? Column.ForPower(unit) : null;
    }

    private static Column? CreateColumn(NoticeField field, Heading heading) => field switch
    {
        NoticeField.Available or NoticeField.UnitCapacity => CreatePowerColumn(heading),
        NoticeField.From or NoticeField.To or NoticeField.Published => new Column(Role.From),
        NoticeField.Farm => new Column(Role.Farm),
        _ => new Column(Role.Name),
    };

    private static NoticeField? Recognize(Heading heading) => heading.Key switch
    {
        var key when PowerHeadings.FarmKeys.Contains(key) => NoticeField.Farm,
        "from" or "start" or "starttime" or "validfrom" or "eventstart" => NoticeField.From,
        "to" or "end" or "endtime" or "until" or "validto" or "eventend" or "eventstop" => NoticeField.To,
        "available" or "availablemw" or "availablecapacity" or "availablepower" => NoticeField.Available,
        "published" or "publishedat" or "publishtime" or "publicationtime" => NoticeField.Published,
        "notice" or "noticeid" or "messageid" => NoticeField.Notice,
        "status" or "eventstatus" => NoticeField.Status,
        "unit" when heading.Unit is null => NoticeField.Unit,
        "unitid" or "unitname" => NoticeField.Unit,
        "unit" or "unitmw" or "unitcapacity" => NoticeField.UnitCapacity,
        "kind" => NoticeField.Kind,
        "comment" or "comments" or "note" or "notes" or "reason" or "remark" or "remarks" => NoticeField.Comment,
        _ => null,
    };
}
