using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Windcast.Formats.Cells;

/// <summary>Time zones as settings, headers and cells name them.</summary>
internal static partial class ZoneNames
{
    /// <summary>In hours. CST and IST are left out, since each names several zones.</summary>
    private static readonly Dictionary<string, int> Abbreviations = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = 1,
        ["BST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["MEZ"] = 1,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["CDT"] = -5,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
    };

    private static readonly Dictionary<string, string> Seasonal = new(StringComparer.OrdinalIgnoreCase)
    {
        ["CET/CEST"] = "Europe/Brussels",
        ["EET/EEST"] = "Europe/Athens",
        ["WET/WEST"] = "Europe/Lisbon",
        ["GMT/BST"] = "Europe/London",
    };

    /// <summary>
    /// An IANA id in any case, a pair such as CET/CEST, or an offset. CET alone follows summer time, as IANA's does.
    /// </summary>
    public static DateTimeZone? Find(string name)
    {
        if (name.Equals("UTC", StringComparison.OrdinalIgnoreCase))
        {
            return DateTimeZone.Utc;
        }

        if (ParseOffset(name) is { } offset)
        {
            return offset;
        }

        var wanted = Seasonal.GetValueOrDefault(name, name);
        var id = DateTimeZoneProviders.Tzdb.Ids.FirstOrDefault(id => id.Equals(wanted, StringComparison.OrdinalIgnoreCase));

        return id is null ? null : DateTimeZoneProviders.Tzdb[id];
    }

    /// <summary>What follows a time. Here CET is one offset, since a summer time would say CEST.</summary>
    public static DateTimeZone? AfterTime(string suffix)
    {
        var name = suffix.Trim('(', ')', '[', ']', ' ');

        return Abbreviations.TryGetValue(name, out var hours) ? DateTimeZone.ForOffset(Offset.FromHours(hours)) : Find(name);
    }

    private static DateTimeZone? ParseOffset(string name)
    {
        if (OffsetPattern().Match(name) is not { Success: true } match)
        {
            return null;
        }

        var minutes = (60 * int.Parse(match.Groups["hours"].ValueSpan, CultureInfo.InvariantCulture))
            + int.Parse("0" + match.Groups["minutes"].Value, CultureInfo.InvariantCulture);

        return minutes <= 14 * 60
            ? DateTimeZone.ForOffset(Offset.FromSeconds(minutes * (match.Groups["sign"].Value == "+" ? 60 : -60)))
            : null;
    }

    [GeneratedRegex(
        @"^(UTC|GMT)? ?(?<sign>[-+−])(?<hours>[0-9]{1,2})(:?(?<minutes>[0-5][0-9]))?($|[ \[(])", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetPattern();
}
