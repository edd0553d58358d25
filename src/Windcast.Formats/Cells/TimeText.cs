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

    /// <summary>From -30 to 29: how far the exact time lies after <see cref="Minute"/>.</summary>
    public int Seconds { get; init; }

    /// <summary>As in 2A:15 and 2B:15.</summary>
    public RepeatPass Pass { get; init; }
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

    /// <param name="order">Called only for a date like 03/04/2026, with the date's separator.</param>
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

    /// <summary>
    /// A fast way to read the commonest spellings: 2026-03-14T15:00 or 2026-03-14 15:00:00, with or without a Z.
    /// </summary>
    /// <returns>False for any other text, which <see cref="TryParse"/> may still read.</returns>
    public static bool TryParseIso(ReadOnlySpan<char> text, out ClockTime time)
    {
        time = default;

        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, .. var end]
            || end is not ([] or ['Z'] or [':', '0', '0'] or [':', '0', '0', 'Z']))
        {
            return false;
        }

        var (century, year) = (TwoDigits(text, 0), TwoDigits(text, 2));
        var (hour, minute) = (TwoDigits(text, 11), TwoDigits(text, 14));

        if (year < 0 || hour is < 0 or > 23 || minute is < 0 or > 59
            || !TryDay((100 * century) + year, TwoDigits(text, 5), TwoDigits(text, 8), out var day))
        {
            return false;
        }

        time = new ClockTime(((long)day * MinutesPerDay) + (hour * 60) + minute, end is [.., 'Z'] ? "Z" : "");
        return true;
    }

    /// <summary>Whether it is a time in either order of day and month.</summary>
    public static bool IsTime(ReadOnlySpan<char> text) => IsTime(text, DateOrder.DayFirst) || IsTime(text, DateOrder.MonthFirst);

    public static bool IsTime(ReadOnlySpan<char> text, DateOrder order) =>
        TryParse(text, order == DateOrder.DayFirst ? _ => DateOrder.DayFirst : _ => DateOrder.MonthFirst, out _);

    /// <summary>Whether it starts with ten digits that could be yyyyMMddHH, or Unix seconds of the years 2030 to 2036.</summary>
    public static bool MayBeDateOrUnix(ReadOnlySpan<char> text) =>
        text is ['1', '9', ..] or ['2', '0', ..]
        && text.Length >= 10
        && text[4] is >= '0' and <= '9'
        && (text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var digits ? digits : text.Length) == 10;

    /// <summary>Whether the first ten digits are a real yyyyMMddHH.</summary>
    public static bool IsDateAndHour(ReadOnlySpan<char> text) =>
        Digits(text[..4]) >= Limits.FirstYear
        && Digits(text[8..10]) <= 24
        && TryDay(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8]), out _);

    public static bool TryParseUnixSeconds(ReadOnlySpan<char> text, out ClockTime time) => TryParseCount(text, 10, out time);

    /// <summary>yyyyMMdd with or without a time of day, Excel's serial days, or Unix seconds or milliseconds.</summary>
    private static bool TryParseNumber(ReadOnlySpan<char> text, int digits, out ClockTime time)
    {
        if (digits is 8 or 10 or 12 or 14 && text is ['1', '9', ..] or ['2', '0', ..]
            && TryDay(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8]), out var day)
            && (digits != 10 || IsDateAndHour(text)))
        {
            return new TimeText(text[8..]).TryClock(day, out time);
        }

        return TryParseCount(text, digits, out time);
    }

    /// <summary>Excel's serial days, or Unix seconds or milliseconds, told apart by their number of digits.</summary>
    private static bool TryParseCount(ReadOnlySpan<char> text, int digits, out ClockTime time)
    {
        var isNumber = NumberText.TryParse(text, text.Contains(',') ? DecimalMark.Comma : DecimalMark.Point, out var number);
        var exact = digits switch
        {
            5 => (number - UnixEpochAsSerial) * MinutesPerDay,
            9 or 10 => number / 60,
            13 => number / 60_000,
            _ => double.NaN,
        };
        var second = (long)Math.Round(exact * 60);
        var minute = (second + 30) / 60;
        var seconds = (int)(second - (minute * 60));

        // A serial with five decimals is only accurate to a second.
        time = new ClockTime(minute, digits == 5 ? "" : "Z") { Seconds = digits == 5 && Math.Abs(seconds) == 1 ? 0 : seconds };
        return isNumber && exact is >= 0 and < int.MaxValue;
    }

    /// <summary>-1 if they are not both digits.</summary>
    private static int TwoDigits(ReadOnlySpan<char> text, int start) =>
        char.IsAsciiDigit(text[start]) && char.IsAsciiDigit(text[start + 1])
            ? (10 * (text[start] - '0')) + (text[start + 1] - '0')
            : -1;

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

        // A date like 26-03-14 is not read, because its year could be first or last.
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
        var pass = digits > 0 ? PassMark() : RepeatPass.Unmarked;
        var minute = digits > 0 ? ClockPart() : 0;
        var second = digits > 0 ? ClockPart() : 0;

        if (rest is ['.' or ',', >= '0' and <= '9', ..])
        {
            second += second == 59 && rest[1] >= '5' ? 1 : 0;
            rest = rest[1..].TrimStart("0123456789");
        }

        rest = rest.TrimStart(' ');

        if (hour is >= 1 and <= 12 && rest is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..])
        {
            hour = (hour % 12) + (rest[0] is 'p' or 'P' ? 12 : 0);
            rest = rest[2..].TrimStart(' ');
        }

        var ofDay = (hour * 60) + minute;
        var carry = second >= 30 ? 1 : 0;

        // Publishers disagree on which pass "DST" marks, so the order of the rows decides.
        var zone = rest is "DST" or "(DST)" ? [] : rest;
        time = new ClockTime(((long)day * MinutesPerDay) + ofDay + carry, zone) { Seconds = second - (60 * carry), Pass = pass };

        return minute < 60 && second <= 60 && ofDay <= MinutesPerDay && rest is not [>= '0' and <= '9' or ':', ..];
    }

    /// <summary>The letter in 2A:15 or 2B:15.</summary>
    private RepeatPass PassMark()
    {
        if (rest is not (['A' or 'a' or 'B' or 'b', ':', ..] or ['A' or 'B']))
        {
            return RepeatPass.Unmarked;
        }

        var pass = rest[0] is 'A' or 'a' ? RepeatPass.First : RepeatPass.Second;
        rest = rest[1..];
        return pass;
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
