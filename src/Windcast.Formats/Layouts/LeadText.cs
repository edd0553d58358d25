using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Core.Time;

namespace Windcast.Formats.Layouts;

/// <summary>A lead that is written as a duration, as pandas does: "1 days 06:00:00".</summary>
internal static partial class LeadText
{
    /// <summary>The length of "6:00".</summary>
    private const int MinLength = 4;

    /// <summary>Null if the text is no such duration.</summary>
    public static double? ParseHours(ReadOnlySpan<char> text)
    {
        if (text.Length < MinLength || !text.ContainsAny(':', 'd')
            || Duration().Match(text.ToString()) is not { Success: true } match)
        {
            return null;
        }

        double Part(string name) => double.Parse("0" + match.Groups[name].Value, CultureInfo.InvariantCulture);

        return (Part("days") * Hour.PerDay) + Part("hours") + (Part("minutes") / 60) + (Part("seconds") / 3600);
    }

    [GeneratedRegex(
        @"^((?<days>[0-9]{1,3}) days?,? ?)?((?<hours>[0-9]{1,3}):(?<minutes>[0-9]{2})(:(?<seconds>[0-9]{2})(\.0+)?)?)?$")]
    private static partial Regex Duration();
}
