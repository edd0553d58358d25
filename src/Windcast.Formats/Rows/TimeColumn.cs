using NodaTime;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>A row's time.</summary>
/// <param name="Length">
/// In minutes, where the row gives an interval, which <paramref name="Moment"/> then starts; else 0.
/// </param>
internal readonly record struct RowTime(Moment Moment, int Length);

/// <summary>Reads times, or intervals, from one column, or from a date and a time of day.</summary>
internal sealed class TimeColumn
{
    private const int MinutesPerDay = 24 * 60;

    private static readonly long FirstMinute = MinuteOfYear(Limits.FirstYear);
    private static readonly long LastMinute = MinuteOfYear(Limits.LastYear + 1);

    private readonly DataRows rows;
    private readonly Column[] columns;
    private readonly Column? end;
    private readonly ZoneClock clock;
    private readonly Func<char, DateOrder> orderOf;
    private readonly Dictionary<string, ZoneClock>.AlternateLookup<ReadOnlySpan<char>> clocksBySuffix =
        new Dictionary<string, ZoneClock>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Long tables repeat each time, so the last one is kept.</summary>
    private readonly char[] lastText = new char[80];
    private int lastLength = -1;
    private RowTime last;
    private DateOrder? order;

    /// <param name="zone">Of times that name none.</param>
    public TimeColumn(DataRows rows, Column[] columns, DateTimeZone zone)
    {
        this.rows = rows;
        this.columns = columns;
        end = rows.Layout.First(Role.End);
        clock = new ZoneClock(zone);
        order = columns.Max(column => column.DateOrder);
        orderOf = separator => order ??= Survey(separator);
    }

    public string ZoneName => clock.Name;

    /// <summary>
    /// The time as the row writes it. Of a date and a time of day, the date is the one that is a time by itself.
    /// </summary>
    public ReadOnlySpan<char> Text => columns.Length == 1 ? rows[columns[0]] : Join(rows[columns[0]], rows[columns[1]]);

    public RowTime Read()
    {
        var text = Text;

        if (end is null && text.Length == lastLength && text.SequenceEqual(lastText.AsSpan(0, lastLength)))
        {
            return last;
        }

        var start = StartOf(text, out var finish);
        finish = end is null ? finish : rows[end];
        last = finish.IsEmpty ? new RowTime(Resolve(Parse(start)), 0) : Interval(Parse(start), finish);
        lastLength = text.TryCopyTo(lastText) ? text.Length : -1;

        return last;
    }

    private static long MinuteOfYear(int year) =>
        new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() / 60;

    private static string Join(ReadOnlySpan<char> first, ReadOnlySpan<char> second) =>
        TimeText.IsTime(second) && !TimeText.IsTime(first) ? $"{second} {first}" : $"{first} {second}";

    /// <summary>Splits "A - B" and ISO 8601's "A/B".</summary>
    private static ReadOnlySpan<char> StartOf(ReadOnlySpan<char> text, out ReadOnlySpan<char> finish)
    {
        var colon = text.IndexOf(':');
        var after = colon < 0 ? [] : text[colon..];
        finish = [];

        for (var index = 0; index < after.Length; index++)
        {
            if (after[index..] is [' ', '-' or '–', ' ', ..] or ['/', >= '0' and <= '9', ..])
            {
                finish = after[(index + 1)..].TrimStart("-– ");
                return text[..(colon + index)].Trim();
            }
        }

        return text;
    }

    private ClockTime Parse(ReadOnlySpan<char> text)
    {
        if (!TimeText.TryParse(text, orderOf, out var time))
        {
            var reason = TimeText.IsTime(text)
                ? $"does not put the {(order == DateOrder.DayFirst ? "day" : "month")} first, as the rest of the column does"
                : "is not a time. Write it like 2026-03-01T14:00Z";

            throw rows.Error(
                text.IsEmpty
                    ? $"the column {CellText.Quote(columns[0].Title)} has no time."
                    : $"{CellText.Quote(text)} {reason}.");
        }

        return time.Minute >= FirstMinute && time.Minute < LastMinute
            ? time
            : throw rows.Error($"{CellText.Quote(text)} is outside the years {Limits.FirstYear} to {Limits.LastYear}.");
    }

    private Moment Resolve(ClockTime time) =>
        time.Zone is "Z" ? new Moment((int)time.Minute, (int)time.Minute) : ClockOf(time.Zone).Resolve((int)time.Minute);

    private ZoneClock ClockOf(ReadOnlySpan<char> suffix)
    {
        if (suffix.IsEmpty)
        {
            return clock;
        }

        if (!clocksBySuffix.TryGetValue(suffix, out var named))
        {
            var zone = ZoneNames.AfterTime(suffix.ToString())
                ?? throw rows.Error(
                    $"{CellText.Quote(Text)} is not a time: {CellText.Quote(suffix)} is no offset or IANA zone.");
            clocksBySuffix[suffix] = named = new ZoneClock(zone);
        }

        return named;
    }

    private RowTime Interval(ClockTime start, ReadOnlySpan<char> finish)
    {
        var stop = finish.IndexOf(':') is 1 or 2 ? NextShowing(finish, start.Minute) : Parse(finish);
        var to = Resolve(stop);
        var own = clock.Resolve((int)stop.Minute);

        // A zone after the end is the start's too, unless it only marks a change of the file's own clock, as (CEST) does.
        var marksChange = stop.Zone is ['(', _, 'E', 'T', ')'] or ['(', _, 'E', 'S', 'T', ')']
            && (to.Minute == own.Minute || to.Minute == own.Later);
        var from = Resolve(start.Zone.IsEmpty && !marksChange ? new ClockTime(start.Minute, stop.Zone) : start);

        foreach (var length in (ReadOnlySpan<long>)[stop.Minute - start.Minute, to.Minute - from.Minute, to.Later - from.Minute])
        {
            if (length is >= 1 and <= Sample.MinutesPerHour)
            {
                return new RowTime(from, (int)length);
            }
        }

        throw rows.Error($"the interval that ends at {CellText.Quote(finish)} is not between a minute and an hour long.");
    }

    /// <summary>The first time from <paramref name="minute"/> on at which the clock shows a time of day.</summary>
    private ClockTime NextShowing(ReadOnlySpan<char> timeOfDay, long minute)
    {
        var time = Parse($"2000-01-01 {timeOfDay}");
        return new ClockTime(minute + ((((time.Minute - minute) % MinutesPerDay) + MinutesPerDay) % MinutesPerDay), time.Zone);
    }

    /// <summary>Any date with a day above 12 settles the order. Nobody writes the month first between points.</summary>
    private DateOrder Survey(char separator)
    {
        DateOrder? found = null;

        rows.Survey(row =>
        {
            foreach (var column in columns)
            {
                var start = StartOf(row[column.Index], out _);
                var isDayFirst = TimeText.IsTime(start, DateOrder.DayFirst);

                if (isDayFirst != TimeText.IsTime(start, DateOrder.MonthFirst))
                {
                    found = isDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
                }
            }

            return found is null;
        });

        return found ?? (separator == '.' ? DateOrder.DayFirst : throw Ambiguous());
    }

    private Core.DataException Ambiguous()
    {
        var setting = columns[0].Setting;
        var remedy = columns[0].Role == Role.From
            ? "Write it like 2026-03-01."
            : $"In a sources entry in region.json, set \"columns\": {{\"{columns[0].Title}\": "
                + $"\"{setting} day-first\"}}, or \"{setting} month-first\".";

        return rows.Error(
            $"{CellText.Quote(Text)} is ambiguous: no day above 12 shows whether the day or the month comes first. {remedy}");
    }
}
