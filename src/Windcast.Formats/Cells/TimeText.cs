using System.Globalization;

namespace Windcast.Formats.Cells;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A date and time as a cell gives it.</summary>
/// <param name="minute">Since 1970-01-01 00:00 on the cell's own clock, to the nearest minute.</param>
/// <param name="zone">
/// What follows the time, such as <c>+01:00</c> or <c>(CET/CEST)</c>; it may be empty, or no zone at all.
/// </param>
internal readonly ref struct ClockTime(long minute, ReadOnlySpan<char> zone)
{
    public long Minute { get; } = minute;

    public ReadOnlySpan<char> Zone { get; } = zone;
}

/// <summary>Reads the usual spellings of a date and time.</summary>
internal ref struct TimeText
{
    private const int MinutesPerDay = 24 * 60;
    private const int UnixEpochAsSerial = 25569;

    private static readonly int UnixEpochDay = new DateOnly(1970, 1, 1).DayNumber;

    /// <summary>How each month's name starts in English, German, French, Spanish, Dutch and the Nordic languages.</summary>
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "mrt", "maa"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "maj"], ["jun", "juin"], ["jul", "juil"], ["aug", "aoû", "ago"],
        ["sep"], ["oct", "okt"], ["nov"], ["dec", "dez", "déc", "dic", "des"],
    ];

    private static readonly string[] Weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    private ReadOnlySpan<char> rest;

    private TimeText(ReadOnlySpan<char> text) => rest = text;

    /// <param name="order">Asked only for a date like 03/04/2026, and told its separator.</param>
    public static bool TryParse(ReadOnlySpan<char> text, Func<char, DateOrder> order, out ClockTime time)
    {
        var digits = 0;

        while (digits < text.Length && char.IsAsciiDigit(text[digits]))
        {
            digits++;
        }

        if (digits > 4)
        {
            return TryParseNumber(text, digits, out time);
        }

        var reader = new TimeText(text);
        time = default;

        return reader.TryDate(order, out var day) && reader.TryClock(day, out time);
    }

    /// <summary>Whether it is a time in either order of day and month.</summary>
    public static bool IsTime(ReadOnlySpan<char> text) => IsTime(text, DateOrder.DayFirst) || IsTime(text, DateOrder.MonthFirst);

    public static bool IsTime(ReadOnlySpan<char> text, DateOrder order) =>
        TryParse(text, order == DateOrder.DayFirst ? _ => DateOrder.DayFirst : _ => DateOrder.MonthFirst, out _);

    /// <summary>yyyyMMdd with more or less of a time, Excel's serial days, or Unix seconds or milliseconds.</summary>
    private static bool TryParseNumber(ReadOnlySpan<char> text, int digits, out ClockTime time)
    {
        if (digits is 8 or 10 or 12 or 14 && text is ['1', '9', ..] or ['2', '0', ..]
            && TryDay(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8]), out var day))
        {
            return new TimeText(text[8..]).TryClock(day, out time);
        }

        var isNumber = NumberText.TryParse(text, text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point, out var number);
        var minute = digits switch
        {
            5 => (number - UnixEpochAsSerial) * MinutesPerDay,
            9 or 10 when text is not ['1', '9', ..] and not ['2', '0', ..] => number / 60,
            13 => number / 60_000,
            _ => double.NaN,
        };

        time = new ClockTime((long)Math.Round(minute), digits == 5 ? "" : "Z");
        return isNumber && minute is >= 0 and < int.MaxValue;
    }

    private static int Digits(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static bool TryDay(int year, int month, int day, out int sinceEpoch)
    {
        var exists = year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        sinceEpoch = exists ? new DateOnly(year, month, day).DayNumber - UnixEpochDay : 0;
        return exists;
    }

    private bool TryDate(Func<char, DateOrder> order, out int day)
    {
        SkipWeekday();
        var first = DatePart();
        var separator = rest.IsEmpty ? ' ' : rest[0];
        var second = DatePart();
        var third = DatePart();
        day = 0;

        if (first.Length == 4 && !first.IsName)
        {
            return third.Length is 1 or 2 && TryDay(first.Value, second.Value, third.Value, out day);
        }

        // 26-03-14 could as well start with its year.
        var isNamed = first.IsName || second.IsName;

        if (third.IsName || !(third.Length == 4 || (third.Length == 2 && (isNamed || separator is '/' or '.'))))
        {
            return false;
        }

        var year = third.Length == 4 ? third.Value : third.Value + (third.Value >= Limits.FirstYear % 100 ? 1900 : 2000);
        var isMonthFirst = isNamed ? first.IsName : first.Value != second.Value && order(separator) == DateOrder.MonthFirst;

        return isMonthFirst
            ? TryDay(year, first.Value, second.Value, out day)
            : TryDay(year, second.Value, first.Value, out day);
    }

    private bool TryClock(int day, out ClockTime time)
    {
        rest = rest is ['T' or 't' or '_' or '-', >= '0' and <= '9', ..] ? rest[1..] : rest.TrimStart(", ");
        var (hour, digits) = Number(2);
        var minute = digits > 0 ? ClockPart() : 0;
        var second = digits > 0 ? ClockPart() : 0;

        if (rest is ['.' or ',', >= '0' and <= '9', ..])
        {
            rest = rest[1..].TrimStart("0123456789");
        }

        rest = rest.TrimStart(' ');

        if (hour is >= 1 and <= 12 && rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..])
        {
            hour = (hour % 12) + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[2..].TrimStart(' ');
        }

        var ofDay = (hour * 60) + minute;
        time = new ClockTime(((long)day * MinutesPerDay) + ofDay + (second >= 30 ? 1 : 0), rest);

        return minute < 60 && second <= 60 && ofDay <= MinutesPerDay && rest is not [>= '0' and <= '9' or ':', ..];
    }

    /// <summary>Two digits, after a colon, a point or nothing; 0 if they are not there.</summary>
    private int ClockPart()
    {
        var part = rest is [':' or '.' or 'h', ..] ? rest[1..] : rest;

        if (part is not [>= '0' and <= '9', >= '0' and <= '9', ..])
        {
            return 0;
        }

        rest = part;
        return Number(2).Value;
    }

    private (int Value, int Length, bool IsName) DatePart()
    {
        while (rest is ['-' or '/' or '.' or ' ' or ',', ..])
        {
            rest = rest[1..];
        }

        if (Number(4) is { Length: > 0 } number)
        {
            return (number.Value, number.Length, false);
        }

        var word = Word();
        rest = rest[word.Length..];

        for (var month = 0; month < Months.Length; month++)
        {
            if (StartsWithAny(word, Months[month]))
            {
                return (month + 1, word.Length, true);
            }
        }

        return (0, 0, true);
    }

    private (int Value, int Length) Number(int maxDigits)
    {
        int value = 0, length = 0;

        for (; length < maxDigits && length < rest.Length && char.IsAsciiDigit(rest[length]); length++)
        {
            value = (value * 10) + (rest[length] - '0');
        }

        rest = rest[length..];
        return (value, length);
    }

    private void SkipWeekday()
    {
        if (Word() is { IsEmpty: false } word && StartsWithAny(word, Weekdays))
        {
            rest = rest[word.Length..];
        }
    }

    private readonly ReadOnlySpan<char> Word()
    {
        var length = 0;

        while (length < rest.Length && char.IsLetter(rest[length]))
        {
            length++;
        }

        return rest[..length];
    }

    private static bool StartsWithAny(ReadOnlySpan<char> word, string[] starts)
    {
        foreach (var start in starts)
        {
            if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }
}
