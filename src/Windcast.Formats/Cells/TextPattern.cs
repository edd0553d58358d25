using System.Text;
using Windcast.Core.Wording;

namespace Windcast.Formats.Cells;

/// <summary>Text to look for, in any case. <c>*</c> stands for any characters, and <c>|</c> separates alternatives.</summary>
internal sealed class TextPattern(string pattern)
{
    /// <summary>For each alternative, the pieces between its stars.</summary>
    private readonly string[][] alternatives =
        Array.ConvertAll(Accents.Decompose(pattern).Split('|', StringSplitOptions.TrimEntries), text => text.Split('*'));

    public bool Matches(ReadOnlySpan<char> text)
    {
        if (text.Equals(pattern, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        text = Ascii.IsValid(text) ? text : Accents.Decompose(text.ToString());

        foreach (var pieces in alternatives)
        {
            if (Matches(text, pieces))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the text is these pieces in order, with any characters between them.</summary>
    public static bool Matches(ReadOnlySpan<char> text, string[] pieces)
    {
        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

        if (pieces.Length == 1 || !text.StartsWith(pieces[0], AnyCase))
        {
            return pieces.Length == 1 && text.Equals(pieces[0], AnyCase);
        }

        text = text[pieces[0].Length..];

        foreach (var piece in pieces.AsSpan(1, pieces.Length - 2))
        {
            var found = text.IndexOf(piece, AnyCase);

            if (found < 0)
            {
                return false;
            }

            text = text[(found + piece.Length)..];
        }

        return text.EndsWith(pieces[^1], AnyCase);
    }
}
