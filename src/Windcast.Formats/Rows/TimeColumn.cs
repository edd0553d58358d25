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
internal readonly record struct RowTime(Moment Moment, int Length)
{
    /// <summary>For a row that only pads its day to the length of the longest.</summary>
    public static RowTime None => new(default, -1);

    /// <summary>From -30 to 29: how far the exact time lies after <see cref="Moment"/>.</summary>
    public int Seconds { get; init; }

    /// <summary>Where the time is 00:00, the instant at which its day ends; else 0.</summary>
    public int NextMidnight { get; init; }

    public bool IsNone => Length < 0;
}

/// <summary>Reads each row's time or interval, from one column or several.</summary>
internal sealed class TimeColumn
{
    private const int MinutesPerDay = 24 * 60;

    /// <summary>How many rows show whether ten digits are yyyyMMddHH or Unix seconds.</summary>
    private const int RowsToTellUnix = 1000;

    private static readonly long FirstMinute = MinuteOfYear(Limits.FirstYear);
    private static readonly long LastMinute = MinuteOfYear(Limits.LastYear + 1);

    private readonly DataRows rows;
    private readonly Column[] columns;
    private readonly TimeCells cells;
    private readonly NumberedIntervals? numbered;
    private readonly DaylightFlag? flag;
    private readonly Column? end;
    private readonly ZoneClock clock;
    private readonly Func<char, DateOrder> findOrder;
    private readonly Dictionary<string, ZoneClock>.AlternateLookup<ReadOnlySpan<char>> clocksBySuffix =
        new Dictionary<string, ZoneClock>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Long tables repeat each time, so the last one is kept.</summary>
    private readonly char[] lastText = new char[80];
    private int lastLength = -1;
    private RowTime last;
    private DateOrder? order;
    private bool? isUnix;

    /// <param name="zone">Of times that name none.</param>
    public TimeColumn(DataRows rows, Column[] columns, DateTimeZone zone)
    {
        // The end of an interval, and the flag of a repeated hour, say nothing of when the row was issued.
        var isIssueTime = Array.Exists(columns, column => column.Role == Role.RunTime);

        this.rows = rows;
        this.columns = columns;
        cells = new TimeCells(columns, rows.Layout.Date);
        end = isIssueTime ? null : rows.Layout.First(Role.End);
        clock = new ZoneClock(zone);
        numbered = cells.IsNumbered ? new NumberedIntervals(rows, cells, clock) : null;
        order = columns.Max(column => column.DateOrder);
        findOrder = separator => order ??= Survey(separator);

        if (!isIssueTime && rows.Layout.First(Role.DaylightFlag) is { } column)
        {
            flag = new DaylightFlag(rows, column, ahead =>
            {
                var times = new TimeColumn(ahead, columns, zone);
                return () => times.ReadWithoutFlag().Moment;
            });
        }
    }

    public string ZoneName => clock.Name;

    /// <inheritdoc cref="NumberedIntervals.CountsPeriods"/>
    public bool CountsPeriods => numbered?.CountsPeriods == true;

    /// <inheritdoc cref="NumberedIntervals.HasHourEnding"/>
    public bool HasHourEnding => numbered?.HasHourEnding == true;

    /// <summary>The time as the row writes it.</summary>
    public ReadOnlySpan<char> Text => cells.Whole is { } whole ? rows[whole] : cells.ReadText(rows);

    public RowTime Read()
    {
        var time = ReadWithoutFlag();

        return flag is not null && time.Moment is { MayRepeat: true, Pass: RepeatPass.Unmarked }
            ? time with { Moment = time.Moment with { Pass = flag.ReadPass(time.Moment) } }
            : time;
    }

    private static long MinuteOfYear(int year) =>
        new DateTimeOffset(year, 1, 1, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() / 60;

    /// <summary>Splits "A - B" and ISO 8601's "A/B".</summary>
    private static ReadOnlySpan<char> SplitInterval(ReadOnlySpan<char> text, out ReadOnlySpan<char> finish)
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

    private RowTime ReadWithoutFlag()
    {
        if (numbered is not null && ReadNumbered(numbered) is { } time)
        {
            return time;
        }

        var text = Text;

        if (end is null && text.Length == lastLength && text.SequenceEqual(lastText.AsSpan(0, lastLength)))
        {
            return last;
        }

        last = ParseStampOrInterval(text);
        lastLength = text.TryCopyTo(lastText) ? text.Length : -1;

        return last;
    }

    private RowTime ParseStampOrInterval(ReadOnlySpan<char> text)
    {
        if (end is null && TimeText.TryParseIso(text, out var plain) && plain.Minute >= FirstMinute && plain.Minute < LastMinute)
        {
            return Stamp(plain);
        }

        var start = Parse(SplitInterval(text, out var finish));
        finish = end is null ? finish : rows[end];

        return finish.IsEmpty ? Stamp(start) : Interval(start, finish);
    }

    private RowTime? ReadNumbered(NumberedIntervals intervals)
    {
        var date = cells.ReadDate(rows);
        var midnight = Parse(date).Minute;

        return midnight % MinutesPerDay == 0
            ? intervals.Read(date, (int)midnight)
            : throw rows.Error($"{CellText.Quote(date)} has a time of day, and another column numbers the hours or periods.");
    }

    private RowTime Stamp(ClockTime time) => new(Resolve(time), 0)
    {
        Seconds = time.Seconds,
        NextMidnight = time.Minute % MinutesPerDay == 0 && time.Seconds == 0
            ? Resolve(new ClockTime(time.Minute + MinutesPerDay, time.Zone)).Minute
            : 0,
    };

    private bool TryParse(ReadOnlySpan<char> text, out ClockTime time)
    {
        if (!TimeText.MayBeDateOrUnix(text))
        {
            return TimeText.TryParse(text, findOrder, out time);
        }

        isUnix ??= SurveyUnix();
        return isUnix.Value
            ? TimeText.TryParseUnixSeconds(text, out time)
            : TimeText.TryParse(text, findOrder, out time) && TimeText.IsDateAndHour(text);
    }

    /// <summary>Few Unix times are also a real yyyyMMddHH, and few dates are mistyped, so the majority decides.</summary>
    private bool SurveyUnix()
    {
        var (count, dates, wholeMinutes) = (0, 0, 0);

        rows.Survey(row =>
        {
            var cell = row[columns[0].Index];

            if (TimeText.MayBeDateOrUnix(cell))
            {
                count++;
                dates += TimeText.IsDateAndHour(cell) ? 1 : 0;
                wholeMinutes += TimeText.TryParseUnixSeconds(cell, out var time) && time.Seconds == 0 ? 1 : 0;
            }

            return count < RowsToTellUnix;
        });

        // Hourly dates are one apart, so they cannot all be whole minutes of Unix time.
        return (2 * dates < count && count > 3) || (dates < count && wholeMinutes == count);
    }

    private ClockTime Parse(ReadOnlySpan<char> text)
    {
        if (!TryParse(text, out var time))
        {
            var reason = TimeText.IsTime(text) && !TimeText.MayBeDateOrUnix(text)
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

    private Moment Resolve(ClockTime time)
    {
        if (time.Zone is "Z")
        {
            return Moment.FromUtc((int)time.Minute);
        }

        // Just before a clock change, the nearest minute can lie on its other side.
        var early = time.Seconds < 0 ? 1 : 0;
        var moment = FindClock(time.Zone).Resolve((int)time.Minute - early);

        return moment with
        {
            Minute = moment.Minute + early,
            Later = moment.Later + early,
            Edge = time.Seconds == 0 ? moment.Edge : RepeatEdge.None,
            Pass = time.Pass,
        };
    }

    private ZoneClock FindClock(ReadOnlySpan<char> suffix)
    {
        if (suffix.IsEmpty)
        {
            return clock;
        }

        if (!clocksBySuffix.TryGetValue(suffix, out var named))
        {
            var zone = ZoneNames.AfterTime(suffix.ToString())
                ?? throw rows.Error(
                    $"{CellText.Quote(Text)} is not a time: {CellText.Quote(suffix)} is not an offset or an IANA zone.");
            clocksBySuffix[suffix] = named = new ZoneClock(zone);
        }

        return named;
    }

    private RowTime Interval(ClockTime start, ReadOnlySpan<char> finish)
    {
        var isTimeOfDay = finish.IndexOf(':') is 1 or 2 || finish is [_, _, 'A' or 'B', ':', ..];

        if (!isTimeOfDay && !TimeText.IsTime(finish) && WithLastLength(start) is { } guessed)
        {
            return guessed;
        }

        var stop = isTimeOfDay ? NextShowing(finish, start.Minute) : Parse(finish);
        var to = Resolve(stop);
        var own = clock.Resolve((int)stop.Minute);

        // A zone after the end is the start's too, unless it only marks a change of the file's own clock, as (CEST) does.
        var marksChange = stop.Zone is ['(', _, 'E', 'T', ')'] or ['(', _, 'E', 'S', 'T', ')']
            && (to.Minute == own.Minute || to.Minute == own.Later);
        var from = Resolve(
            start.Zone.IsEmpty && !marksChange ? new ClockTime(start.Minute, stop.Zone) { Pass = start.Pass } : start);

        foreach (var length in (ReadOnlySpan<long>)[stop.Minute - start.Minute, to.Minute - from.Minute, to.Later - from.Minute])
        {
            if (length is >= 1 and <= Sample.MinutesPerHour)
            {
                return new RowTime(from, (int)length);
            }
        }

        return (stop.Minute < start.Minute ? WithLastLength(start) : null)
            ?? throw rows.Error($"the interval that ends at {CellText.Quote(finish)} is not between a minute and an hour long.");
    }

    /// <summary>A column of ends is not needed where the starts are good, so one bad end is passed over.</summary>
    private RowTime? WithLastLength(ClockTime start)
    {
        if (end is null || last.Length == 0)
        {
            return null;
        }

        rows.Warn("bad end", $"{rows.Describe(end)} cannot end this row's interval, so the length of the row before is used.");
        return new RowTime(Resolve(start), last.Length);
    }

    /// <summary>The first time from <paramref name="minute"/> on at which the clock shows a time of day.</summary>
    private ClockTime NextShowing(ReadOnlySpan<char> timeOfDay, long minute)
    {
        var time = Parse($"2000-01-01 {timeOfDay}");
        return new ClockTime(minute + ((((time.Minute - minute) % MinutesPerDay) + MinutesPerDay) % MinutesPerDay), time.Zone);
    }

    /// <summary>Any date with a day above 12 settles the order. Dates with points always put the day first.</summary>
    private DateOrder Survey(char separator)
    {
        DateOrder? found = null;

        rows.Survey(row =>
        {
            foreach (var column in columns)
            {
                var start = SplitInterval(row[column.Index], out _);
                var isDayFirst = TimeText.IsTime(start, DateOrder.DayFirst);

                if (isDayFirst != TimeText.IsTime(start, DateOrder.MonthFirst))
                {
                    found = isDayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
                }
            }

            return found is null;
        });

        return found
            ?? (separator == '.' ? DateOrder.DayFirst : columns.Max(column => column.UsualDateOrder) ?? throw Ambiguous());
    }

    private Core.DataException Ambiguous()
    {
        var setting = columns[0].Setting;
        var title = columns.MinBy(column => column.Part)!.Title;
        var remedy = columns[0].Role == Role.From
            ? "Write it like 2026-03-01."
            : $"In a sources entry in region.json, set \"columns\": {{\"{title}\": "
                + $"\"{setting} day-first\"}}, or \"{setting} month-first\".";

        return rows.Error(
            $"{CellText.Quote(Text)} is ambiguous: no day above 12 shows whether the day or the month comes first. {remedy}");
    }
}
