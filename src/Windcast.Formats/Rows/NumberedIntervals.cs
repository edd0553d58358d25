using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Rows;

/// <summary>
/// Places the hours and periods that markets number within each day. Periods count the time since local midnight, so a day has
/// 46, 48 or 50 half hours. Hours follow the clock, unless a day with a clock change is numbered from 1 to 23 or 25.
/// </summary>
internal sealed class NumberedIntervals
{
    private const int MinutesPerHour = 60;
    private const int MinutesPerDay = 24 * MinutesPerHour;

    private readonly DataRows rows;
    private readonly ZoneClock clock;
    private readonly Column[] values;
    private readonly Dictionary<string, DayNumbers>.AlternateLookup<ReadOnlySpan<char>> days =
        new Dictionary<string, DayNumbers>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Column? hour;
    private readonly Column? period;
    private readonly int periodMinutes;
    private readonly NumberRange hours = new();
    private readonly NumberRange periods = new();

    public NumberedIntervals(DataRows rows, TimeCells cells, ZoneClock clock)
    {
        this.rows = rows;
        this.clock = clock;
        values = rows.Layout.All(Role.Value);
        (hour, period) = (cells.Hour, cells.Period);
        Survey(cells);

        // Twelve periods of five minutes fit in an hour. Higher numbers count through the day.
        hour = period is not null && periods.Max > 12 ? null : hour;
        periodMinutes = period is null ? 0 : FindPeriodMinutes(period);

        if (hour is null && periodMinutes == MinutesPerHour && period!.Part == TimePart.Number)
        {
            (hour, hours, period) = (period, periods, null);
        }
    }

    /// <summary>Whether the periods are counted from midnight, which makes the zone matter even for their dates.</summary>
    public bool CountsPeriods => hour is null;

    /// <summary>Whether the hours run from 1 to 24, which shows that each number is the end of its hour.</summary>
    public bool HasHourEnding => period is null && hours is { First: 1, Max: >= 24 };

    /// <param name="midnight">The start of the row's day, on the zone's clock.</param>
    /// <returns>Null if the row's hour is not a number, but perhaps a time of day.</returns>
    public RowTime? Read(ReadOnlySpan<char> date, int midnight)
    {
        var start = clock.Resolve(midnight).Minute;
        var dayMinutes = clock.Resolve(midnight + MinutesPerDay).Minute - start;
        var withinMinutes = period is null ? 0 : (ReadPeriod(period) - periods.First) * periodMinutes;

        if (hour is null)
        {
            return withinMinutes < dayMinutes
                ? new RowTime(Moment.FromUtc(start + withinMinutes), periodMinutes)
                : BeyondTheDay(period!, $"{dayMinutes / periodMinutes} periods of {periodMinutes} minutes");
        }

        if (IntervalNumber.Parse(rows[hour]) is not var (number, pass))
        {
            return period is null ? null : throw rows.Error(hour, "is not the number of an hour.");
        }

        var day = days.TryGetValue(date, out var found) ? found : new DayNumbers();

        if (number == 25 && dayMinutes > MinutesPerDay && day.Is25RepeatedHour)
        {
            (number, pass) = (FindChangeHour(midnight, moment => moment.Edge == RepeatEdge.End), RepeatPass.Second);
        }

        // A lone hour gives a stamp. With a period, it gives an interval within the hour.
        var minutes = period is null ? number * MinutesPerHour : ((number - hours.First) * MinutesPerHour) + withinMinutes;
        var length = period is null ? 0 : periodMinutes;
        var isCounted = IsCounted(day, midnight, dayMinutes);

        if (number * MinutesPerHour > (isCounted ? dayMinutes : MinutesPerDay))
        {
            return BeyondTheDay(hour, $"{dayMinutes / MinutesPerHour} hours");
        }

        var moment = isCounted ? Moment.FromUtc(start + minutes) : clock.Resolve(midnight + minutes) with { Pass = pass };
        return new RowTime(moment, length) { NextMidnight = minutes == 0 && length == 0 ? start + dayMinutes : 0 };
    }

    private static int? InferMinutes(int perDay) => perDay switch
    {
        >= 46 and <= 50 => 30,
        >= 92 and <= 100 => 15,
        >= 138 and <= 150 => 10,
        >= 276 and <= 300 => 5,
        _ => null,
    };

    private void Survey(TimeCells cells)
    {
        using var ahead = rows.Reopen();

        while (ahead.MoveNext())
        {
            var hourNumber = hours.Add(hour is null ? [] : ahead[hour]);
            var periodNumber = periods.Add(period is null ? [] : ahead[period]);
            var date = cells.ReadDate(ahead);

            if (!days.TryGetValue(date, out var day))
            {
                days[date] = day = new DayNumbers();
            }

            if ((hourNumber ?? periodNumber) is { } number and <= 25 && HasValue(ahead))
            {
                day.Add(number);
            }
        }
    }

    private int FindPeriodMinutes(Column column)
    {
        var count = periods.Max - periods.First + 1;

        if (hour is not null)
        {
            return column.PeriodMinutes > 0 ? column.PeriodMinutes
                : count is 2 or 4 or 6 or 12 && hours.Max > hours.Min ? MinutesPerHour / count
                : throw UnknownLength(column);
        }

        if (column.PeriodMinutes > 0 && count * column.PeriodMinutes <= MinutesPerDay + MinutesPerHour)
        {
            return column.PeriodMinutes;
        }

        if (InferMinutes(count) is { } minutes)
        {
            return minutes;
        }

        // A single day's 24 periods could be a morning of half hours.
        var isWholeDay = count is >= 23 and <= 25 && days.Dictionary.Count > 1;

        if (!isWholeDay && (count > 25 || column.Part == TimePart.Period) && days.Dictionary.Count > 0)
        {
            throw UnknownLength(column);
        }

        if (!isWholeDay && periods.First == 1 && days.Dictionary.Count > 0)
        {
            var text = $"the numbers in the column {CellText.Quote(column.Title)} are taken for hours. If they are half hours, "
                + "map it to \"period 30\" in a sources entry in region.json.";
            rows.Warn("numbers", text, rows.Layout.Header.Line);
        }

        return MinutesPerHour;
    }

    private Core.DataException UnknownLength(Column column) => rows.Table.Error(
        rows.Layout.Header.Line,
        $"the column {CellText.Quote(column.Title)} counts up to {periods.Max}, which does not show how long a period is. Map "
        + "it to \"period 30\", or another number of minutes, in a sources entry in region.json.");

    /// <summary>Whether the day's hours are counted through its clock change, from 1 to 23 or 25.</summary>
    private bool IsCounted(DayNumbers day, int midnight, int dayMinutes)
    {
        if (hours.First == 0 || dayMinutes >= MinutesPerDay)
        {
            return hours.First == 1 && dayMinutes > MinutesPerDay && day.Has(25) && !day.Is25RepeatedHour;
        }

        // On the clock, the two ends of the skipped hour are the same instant, so a file has only one of them.
        var skipped = FindChangeHour(midnight, moment => moment.IntoGap == 0);
        return day.Has(skipped) && day.Has(skipped + 1) && !day.Has(24);
    }

    private int FindChangeHour(int midnight, Func<Moment, bool> isChange) =>
        Enumerable.Range(0, 25).FirstOrDefault(number => isChange(clock.Resolve(midnight + (number * MinutesPerHour))));

    private int ReadPeriod(Column column) =>
        IntervalNumber.Parse(rows[column])?.Value ?? throw rows.Error(column, "is not the number of a period.");

    private bool HasValue(DataRows row) => Array.Exists(values, column => !NumberText.IsGap(row[column]));

    /// <summary>Some files give every day the numbers of the longest, and fill them with nothing or with 0.</summary>
    private RowTime BeyondTheDay(Column column, string length) =>
        Array.TrueForAll(values, value => NumberText.IsGap(rows[value]) || !rows[value].ContainsAnyInRange('1', '9'))
            ? RowTime.None
            : throw rows.Error(column, $"lies beyond its day, which has {length} in {clock.Name}. Is timeZone right?");

    /// <summary>The lowest and the highest number in a column.</summary>
    private sealed class NumberRange
    {
        public int Min { get; private set; } = int.MaxValue;

        public int Max { get; private set; }

        /// <summary>The number from which the column counts: 0 or 1.</summary>
        public int First => Math.Min(Min, 1);

        public int? Add(ReadOnlySpan<char> cell)
        {
            var number = IntervalNumber.Parse(cell)?.Value;
            (Min, Max) = (Math.Min(Min, number ?? Min), Math.Max(Max, number ?? Max));
            return number;
        }
    }

    /// <summary>The hours of one day that have a value.</summary>
    private sealed class DayNumbers
    {
        private int bits;
        private int previous;

        /// <summary>Whether 25 stands among the early hours, as a name for the repeated one.</summary>
        public bool Is25RepeatedHour { get; private set; }

        public bool Has(int number) => (bits & (1 << number)) != 0;

        public void Add(int number)
        {
            Is25RepeatedHour |= number == 25 && !Has(25) && previous is >= 1 and <= 4 && !Has(previous + 1) && !Has(10);
            bits |= 1 << number;
            previous = number;
        }
    }
}
