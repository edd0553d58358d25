using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.Rows;

/// <summary>Puts a row's time together from the cells that hold its parts.</summary>
internal sealed partial class TimeCells
{
    private readonly Column[] texts;
    private readonly Column? year;
    private readonly Column? month;
    private readonly Column? day;
    private readonly Column? minute;
    private readonly string? titleDate;

    public TimeCells(Column[] columns, string? titleDate)
    {
        Column? Find(TimePart part) => Array.Find(columns, column => column.Part == part);

        this.titleDate = titleDate;
        texts = Array.FindAll(columns, column => column.Part == TimePart.Text);
        (year, month, day, minute) = (Find(TimePart.Year), Find(TimePart.Month), Find(TimePart.Day), Find(TimePart.Minute));
        Hour = Find(TimePart.Hour) ?? (minute is not null || Find(TimePart.Period) is not null ? Find(TimePart.Number) : null);
        Period = Find(TimePart.Period) ?? Array.FindLast(columns, column => column.Part == TimePart.Number && column != Hour);
        Whole = columns.Length == 1 && texts.Length == 1 && titleDate is null ? texts[0] : null;
    }

    /// <summary>The one column that holds all of the time; null if there are several.</summary>
    public Column? Whole { get; }

    public Column? Hour { get; }

    /// <summary>A column that numbers periods, or that numbers either hours or periods.</summary>
    public Column? Period { get; }

    /// <summary>Whether hours or periods are numbered, and not written as times of day.</summary>
    public bool IsNumbered => minute is null && (Hour ?? Period) is not null;

    /// <summary>The date with its time of day, or with its numbers.</summary>
    public string ReadText(DataRows rows)
    {
        var hasSplitDate = titleDate is not null || year is not null;
        var clock = (Hour, Period) switch
        {
            ({ } hour, _) when minute is not null => $"{rows[hour]}:{rows[minute].ToString().PadLeft(2, '0')}",
            ({ } hour, { } period) => $"{rows[hour]} {rows[period]}",
            (null, null) when hasSplitDate => texts.Length > 0 ? rows[texts[0]] : "",
            (null, null) => texts.Length > 1 ? rows[texts[IsDateSecond(rows) ? 0 : 1]] : "",
            _ => rows[(Hour ?? Period)!],
        };

        return $"{ReadDate(rows)} {clock}".Trim();
    }

    public ReadOnlySpan<char> ReadDate(DataRows rows)
    {
        if (year is not null && month is not null && day is not null)
        {
            return $"{rows[year]}-{rows[month]}-{rows[day]}";
        }

        if (titleDate is not null || texts.Length == 0)
        {
            return titleDate;
        }

        var date = rows[texts[IsDateSecond(rows) ? 1 : 0]];

        if (date.Length == 5 && int.TryParse(date, NumberStyles.None, CultureInfo.InvariantCulture, out var serial))
        {
            return DateTime.FromOADate(serial).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        }

        // Spreadsheets and databases write a date with 00:00:00 after it.
        return date.Contains(':') ? Midnight().Replace(date.ToString(), "") : date;
    }

    [GeneratedRegex(@"[ T]0?0:00(:00(\.0+)?)?Z?$")]
    private static partial Regex Midnight();

    private bool IsDateSecond(DataRows rows) =>
        texts.Length > 1 && TimeText.IsTime(rows[texts[1]]) && !TimeText.IsTime(rows[texts[0]]);
}
