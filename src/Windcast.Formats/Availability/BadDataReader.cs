using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Availability;

/// <summary>
/// Reads a file under bad-data/: <c>farm,from,to</c>, with the times of a table of notices. Every hour that overlaps a row's
/// period becomes a mark, which is stored and withdrawn like a reading.
/// </summary>
internal static class BadDataReader
{
    private const int MaxMarkedHours = 2_000_000;

    /// <param name="content">Seekable. It stays open.</param>
    /// <exception cref="Core.DataException">The file is refused as a whole.</exception>
    public static (Segment Marks, int Rows, IReadOnlyList<string> Warnings) Read(
        Upload upload, Stream content, RegionDefinition definition)
    {
        var warnings = new FileWarnings();
        var periods = new List<(string Series, Period Hours)>();
        var rowCount = 0;

        foreach (var file in Unpacker.Files(upload.Path, content))
        {
            warnings.Entry = file.Entry;

            foreach (var table in Table.In(file))
            {
                var source = new Source(file, definition);
                var header = FindHeader(table);
                using var rows = new DataRows(table, header.Layout, warnings) { IsId = id => source.Find(id) is not null };

                periods.AddRange(ReadRows(rows, header, source));
                rowCount += rows.Count;
            }

            if (periods.Sum(period => (long)period.Hours.Length) > MaxMarkedHours)
            {
                throw file.Error($"it marks over {MaxMarkedHours:N0} hours of farms. Check its dates, or split it.");
            }
        }

        var tracks = periods
            .GroupBy(period => period.Series, period => period.Hours)
            .Select(series => BadDataMarks.ToTrack(series.Key, series, upload));

        return (new Segment(tracks), rowCount, warnings.ToList());
    }

    private static NoticeHeader FindHeader(Table table)
    {
        var candidates = TableHead.Candidates(table);

        if (NoticeHeader.Find(table, candidates, needsPower: false) is { } header)
        {
            return header;
        }

        var row = TableHead.Likeliest(candidates).Header;
        throw table.Error(row.Line, $"the header must be farm,from,to and perhaps reason, but is {CellText.List(row.Cells)}.");
    }

    private static List<(string Series, Period Hours)> ReadRows(DataRows rows, NoticeHeader header, Source source)
    {
        var times = new NoticeTimes(rows, header, source);
        var farms = new FarmColumn<string>(rows, source, id => id) { AcceptsTotal = true };
        var periods = new List<(string, Period)>();

        while (rows.MoveNext())
        {
            var from = times.Read(NoticeField.From) ?? throw rows.Error("the row has no time under 'from'.");
            var to = times.Read(NoticeField.To) ?? throw rows.Error("the row has no time under 'to'.");

            if (to <= from || to > from.AddYears(Limits.SpanYears))
            {
                throw rows.Error(
                    header.Columns[NoticeField.To], $"must be after the row's start, by {Limits.SpanYears} years at most.");
            }

            if (rows[header.Columns[NoticeField.To]] is { Length: <= 10 } text && text.ContainsAny('-', '/'))
            {
                rows.Warn("date only", "'to' has no time of day, so the mark ends when that day begins.");
            }

            if (farms.Read() is { } series)
            {
                periods.Add((series, new Period(Hour.Floor(from) + 1, Hour.Floor(to.AddTicks(-1)) + 2)));
            }
        }

        farms.Finish();
        return periods;
    }
}
