using System.Text.RegularExpressions;
using NodaTime;
using Windcast.Core.Wording;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>A header cell, taken apart: "Wind speed (km/h)" has the key windspeed and the note km/h.</summary>
/// <param name="Name">The text without its note.</param>
/// <param name="Note">What stands in the last brackets, or a unit or UTC as the last word.</param>
internal sealed partial record Heading(string Text, string Name, string Note)
{
    /// <summary>A longer cell is prose, and is not taken apart.</summary>
    private const int MaxLength = 300;

    /// <summary>The name's letters and digits, in lower case and without accents.</summary>
    public string Key { get; } = ToKey(Name);

    /// <summary>As <see cref="Key"/>, with the note.</summary>
    public string FullKey { get; } = ToKey(Text);

    public Unit? Unit => Units.Find(Note);

    public DateTimeZone? Zone => Note == "" ? null : ZoneNames.Find(Note);

    public static Heading Parse(string text)
    {
        var match = text.Length > MaxLength
            ? Match.Empty
            : Bracketed().Match(text) is { Success: true } found ? found : LastWord().Match(text);

        return match.Success
            ? new Heading(text, match.Groups["name"].Value.Trim(), match.Groups["note"].Value.Trim())
            : new Heading(text, text, "");
    }

    public static string ToKey(string text) => string.Concat(Accents.Remove(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"^(?<name>.*)[(\[](?<note>[^()\[\]]*)[)\]][^()\[\]]*$", RegexOptions.Singleline)]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"^(?<name>.+?)(([ _,/-]+in)?[ _,/-]+|(?<=power|energy|time|stamp|capacity|speed)|(?<=hour|date|[0-9])(?=utc))"
        + "(?<note>[kmg]wh?|m/?s|km/?h|mph|knots|kn|deg|utc|gmt)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LastWord();
}
