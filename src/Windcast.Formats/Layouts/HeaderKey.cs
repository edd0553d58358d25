using System.Globalization;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>
/// A key under <c>columns</c>: a position from 1, or a header, in which case, accents, punctuation and the unit do not matter.
/// <c>*</c> stands for any characters, and <c>|</c> separates alternatives.
/// </summary>
internal sealed class HeaderKey(string text)
{
    /// <summary>For each alternative, the pieces between its stars.</summary>
    private readonly string[][] alternatives =
        Array.ConvertAll(text.Split('|'), alternative => Array.ConvertAll(alternative.Split('*'), Heading.ToKey));

    public string Text => text;

    /// <summary>From 0; null if the key is a header.</summary>
    public int? Position { get; } =
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var position) ? position - 1 : null;

    /// <summary>The columns that it names, in the order of its alternatives. A plain header names at most one.</summary>
    public List<int> Find(Heading[] headings)
    {
        if (Position is { } position)
        {
            return (uint)position < (uint)headings.Length ? [position] : [];
        }

        var exact = Array.FindIndex(headings, heading => heading.Text.Equals(text, StringComparison.OrdinalIgnoreCase));

        if (exact >= 0)
        {
            return [exact];
        }

        var found = new List<int>();

        foreach (var pieces in alternatives)
        {
            for (var index = 0; index < headings.Length; index++)
            {
                if (Matches(headings[index], pieces) && !found.Contains(index))
                {
                    found.Add(index);
                }
            }
        }

        return alternatives is [[_]] && found.Count > 1 ? [found[0]] : found;
    }

    private static bool Matches(Heading heading, string[] pieces) =>
        TextPattern.Matches(heading.FullKey, pieces) || TextPattern.Matches(heading.Key, pieces);
}

/// <summary>One member of <c>columns</c>.</summary>
internal sealed record ColumnMapping(HeaderKey Key, Column Column);
