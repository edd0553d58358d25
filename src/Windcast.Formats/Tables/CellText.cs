using System.Globalization;
using System.Runtime.CompilerServices;

namespace Windcast.Formats.Tables;

/// <summary>Trims, formats and quotes the text of cells.</summary>
internal static class CellText
{
    private const int MaxQuoteLength = 60;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        cell is [> ' ' and <= '~', ..] and [.., > ' ' and <= '~'] ? cell : TrimPadding(cell);

    /// <summary>In quotes, on one line, and cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text.Length > MaxQuoteLength ? $"{text[..MaxQuoteLength]}…" : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>The first few, quoted.</summary>
    public static string List(IEnumerable<string> texts, int max = 8)
    {
        var first = texts.Take(max + 1).ToList();
        return string.Join(", ", first.Take(max).Select(text => Quote(text))) + (first.Count > max ? ", …" : "");
    }

    /// <summary>The minutes in a length of up to an hour, such as PT15M or PT1H; null for any other text.</summary>
    public static int? ParseMinutes(ReadOnlySpan<char> text) => text switch
    {
        "PT1H" => 60,
        ['P', 'T', .. var digits, 'M'] when int.TryParse(digits, CultureInfo.InvariantCulture, out var minutes)
            && minutes is >= 1 and <= 60 => minutes,
        _ => null,
    };

    /// <summary>A typed value from a workbook or Parquet, spelled so that it can be read in only one way.</summary>
    public static string Format(object? value) => value switch
    {
        null => "",
        double or float or decimal => PadDecimals(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)),
        DateTime { Year: < 1900 } clock => Format(clock.TimeOfDay),
        DateTime { Kind: not DateTimeKind.Utc, TimeOfDay.Ticks: 0 } date => Format(DateOnly.FromDateTime(date)),
        DateOnly or TimeOnly or DateTime or DateTimeOffset => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        TimeSpan clock => string.Create(CultureInfo.InvariantCulture, $"{(int)clock.TotalHours}:{clock:mm\\:ss}"),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>1.234 becomes 1.2340, so that its point cannot be taken to group thousands.</summary>
    private static string PadDecimals(string number) =>
        number is [.., '.', _, _, _] && !number.Contains('E') ? number + "0" : number;

    private static ReadOnlySpan<char> TrimPadding(ReadOnlySpan<char> cell)
    {
        while (cell.Length > 0 && IsPadding(cell[0]))
        {
            cell = cell[1..];
        }

        while (cell.Length > 0 && IsPadding(cell[^1]))
        {
            cell = cell[..^1];
        }

        return cell;
    }

    private static bool IsPadding(char letter) =>
        letter is <= ' ' or > '~' && (char.IsWhiteSpace(letter) || letter is '\0' or '\x1A' or '\u200B' or '\uFEFF');
}
