using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;

namespace Windcast.Formats.Availability;

/// <summary>Reads a notice's start, end and time of publication, which all write their dates the same way.</summary>
internal sealed partial class NoticeTimes
{
    private readonly DataRows rows;
    private readonly Dictionary<NoticeField, (Column Column, TimeColumn Reader)> fields = [];

    public NoticeTimes(DataRows rows, NoticeHeader header, Source source)
    {
        this.rows = rows;
        var columns = rows.Layout.All(Role.From);
        var order = source.Columns.Max(mapping => mapping.Column.DateOrder) ?? FindDateOrder(columns);

        foreach (var (field, column) in header.Columns.Where(pair => columns.Contains(pair.Value)))
        {
            var zone = source.Zone(rows.Layout.FindZone([column]) ?? rows.Layout.FindZone(columns));
            fields[field] = (column, new TimeColumn(rows, [column with { DateOrder = order }], zone));
        }
    }

    /// <summary>Null if the cell is empty or the table has no such column.</summary>
    public DateTimeOffset? Read(NoticeField field)
    {
        if (!fields.TryGetValue(field, out var found) || NumberText.IsGap(rows[found.Column]) || rows[found.Column] is "NaT")
        {
            return null;
        }

        var (column, reader) = found;
        var moment = reader.Read().Moment;

        if (moment.IntoGap > 0)
        {
            throw rows.Error(column, $"is a time that the clock in {reader.ZoneName} skips. Is timeZone right?");
        }

        // Where the file does not say which pass through a repeated hour it means, the notice is made the longer.
        var isFirstPass = moment.Pass == RepeatPass.Unmarked ? field == NoticeField.From : moment.Pass == RepeatPass.First;

        if (moment is { IsRepeated: true, Pass: RepeatPass.Unmarked })
        {
            var choice = isFirstPass ? "first" : "second";
            rows.Warn("repeated hour", $"{rows.Describe(column)} comes twice in {reader.ZoneName}. The {choice} is used.");
        }

        var minute = isFirstPass ? moment.Minute : moment.Later;
        return DateTimeOffset.UnixEpoch.AddMinutes(minute) + RoundingError(rows[column].ToString());
    }

    /// <summary>Times are read to the nearest minute, but two revisions of a notice can be seconds apart.</summary>
    private static TimeSpan RoundingError(string text)
    {
        if (Seconds().Match(text) is not { Success: true } match)
        {
            return TimeSpan.Zero;
        }

        var seconds = decimal.Parse(match.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return TimeSpan.FromTicks((long)((seconds >= 30 ? seconds - 60 : seconds) * TimeSpan.TicksPerSecond));
    }

    [GeneratedRegex("(?<=[0-9]:[0-9]{2}:)[0-9]{2}([.,][0-9]{1,7})?")]
    private static partial Regex Seconds();

    /// <summary>Tables of notices are short, so a day above 12 in any of the columns settles the order for all.</summary>
    private DateOrder? FindDateOrder(Column[] columns)
    {
        DateOrder? order = null;

        rows.Survey(row =>
        {
            foreach (var column in columns)
            {
                var isDayFirst = TimeText.IsTime(row[column.Index], DateOrder.DayFirst);

                if (isDayFirst != TimeText.IsTime(row[column.Index], DateOrder.MonthFirst))
                {
                    order = isDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
                }
            }

            return order is null;
        });

        return order;
    }
}
