using System.Globalization;

namespace Windcast.Formats.Cells;

/// <summary>The number of an hour or a period within its day: 7, HE 07, or 2A, 2B, 02X and 2* in the repeated hour.</summary>
internal readonly record struct IntervalNumber(int Value, RepeatPass Pass)
{
    /// <summary>Null if the text is no such number. Four digits are a time of day, as in 0130.</summary>
    public static IntervalNumber? Parse(ReadOnlySpan<char> text)
    {
        text = text switch
        {
            ['H', 'E', .. var rest] => rest.TrimStart(' '),
            ['H' or 'h', .. var rest] => rest,
            [.. var rest, '.', '0'] => rest,
            _ => text,
        };

        var pass = text switch
        {
            [.., 'A' or 'a'] => RepeatPass.First,
            [.., 'B' or 'b' or 'X' or 'x' or '*'] => RepeatPass.Second,
            _ => RepeatPass.Unmarked,
        };
        var digits = pass == RepeatPass.Unmarked ? text : text[..^1];

        return digits.Length <= 3 && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? new IntervalNumber(value, pass)
            : null;
    }
}
