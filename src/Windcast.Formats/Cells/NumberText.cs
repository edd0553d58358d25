using System.Collections.Frozen;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Windcast.Formats.Cells;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Numbers as people and spreadsheets write them.</summary>
internal static class NumberText
{
    private const int MaxLength = 64;

    /// <summary>
    /// Up to this many digits, a number and its power of ten are exact doubles, so their quotient is correctly rounded.
    /// </summary>
    private const int ExactDigits = 15;

    private static readonly double[] PowersOfTen =
        [.. Enumerable.Range(0, ExactDigits + 1).Select(power => Math.Pow(10, power))];

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> Gaps = FrozenSet
        .Create(
            StringComparer.OrdinalIgnoreCase,
            [
                "", "-", "--", "---", "–", "—", ".", "?", "nan", "-nan", "na", "n/a", "n.a.", "n/e", "<na>", "null", "none",
                "nil", "missing", "nd", "n.d.", "n/d", "no data",
                "\\N", "#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NULL!", "#NAME?",
            ])
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether the cell says that there is no value.</summary>
    public static bool IsGap(ReadOnlySpan<char> text) => Gaps.Contains(text);

    /// <summary>
    /// Reads a finite number in which <paramref name="mark"/> starts the decimals, and any other mark groups thousands.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, DecimalMark mark, out double value)
    {
        var point = mark == DecimalMark.Point ? '.' : ',';
        return TryParsePlain(text, point, out value, out _) || TryParseStyled(text, point, out value);
    }

    /// <summary>Reads only digits, with at most a minus sign and one decimal mark.</summary>
    /// <param name="isWhole">Whether it has no decimal mark.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<char> text, char point, out double value, out bool isWhole)
    {
        var digits = text is ['-', ..] ? text[1..] : text;
        long whole = 0;
        var decimals = -1;
        (value, isWhole) = (0, false);

        if (digits.Length is 0 or > ExactDigits)
        {
            return false;
        }

        for (var index = 0; index < digits.Length; index++)
        {
            if (char.IsAsciiDigit(digits[index]))
            {
                whole = (whole * 10) + (digits[index] - '0');
            }
            else if (digits[index] == point && decimals < 0 && digits.Length > 1)
            {
                decimals = digits.Length - index - 1;
            }
            else
            {
                return false;
            }
        }

        value = (digits.Length < text.Length ? -whole : whole) / PowersOfTen[Math.Max(0, decimals)];
        isWhole = decimals < 0;
        return true;
    }

    private static bool TryParseStyled(ReadOnlySpan<char> text, char point, out double value)
    {
        Span<char> plain = stackalloc char[MaxLength];
        var length = 0;
        var isWhole = true;
        value = 0;

        if (text.Length > MaxLength)
        {
            return false;
        }

        for (var index = 0; index < text.Length; index++)
        {
            // Full-width forms lie at a fixed distance from ASCII.
            var letter = text[index] is >= '！' and <= '～' ? (char)(text[index] - '！' + '!') : text[index];

            if (letter != point && letter is '.' or ',' or ' ' or '\'' or '’' or '\u00A0' or '\u202F' or '\u2009')
            {
                if (!isWhole || !GroupsThousands(text, index))
                {
                    return false;
                }

                continue;
            }

            isWhole &= letter != point;
            plain[length++] = letter switch
            {
                '−' or '–' => '-',
                _ => letter == point ? '.' : letter,
            };
        }

        const NumberStyles Styles = NumberStyles.Float | NumberStyles.AllowParentheses | NumberStyles.AllowTrailingSign;
        return double.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>One to three digits stand before the mark, not a lone zero, and exactly three after it.</summary>
    private static bool GroupsThousands(ReadOnlySpan<char> text, int index)
    {
        var start = text[..index].LastIndexOfAnyExceptInRange('0', '9') + 1;
        var after = text[(index + 1)..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length - index - 1;
        var isFirst = !text[..start].ContainsAnyInRange('0', '9');

        return after == 3 && index - start is >= 1 and <= 3 && !(isFirst && text[start] == '0');
    }
}
