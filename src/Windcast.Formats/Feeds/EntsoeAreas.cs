using System.Text.RegularExpressions;

namespace Windcast.Formats.Feeds;

/// <summary>The bidding zones that region.json can name without their EIC code.</summary>
internal static partial class EntsoeAreas
{
    private static readonly Dictionary<string, string> Codes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["AT"] = "10YAT-APG------L",
        ["BE"] = "10YBE----------2",
        ["DE-LU"] = "10Y1001A1001A82H",
        ["DK1"] = "10YDK-1--------W",
        ["DK2"] = "10YDK-2--------M",
        ["ES"] = "10YES-REE------0",
        ["FI"] = "10YFI-1--------U",
        ["FR"] = "10YFR-RTE------C",
        ["IE-SEM"] = "10Y1001A1001A59C",
        ["NL"] = "10YNL----------L",
        ["PL"] = "10YPL-AREA-----S",
        ["PT"] = "10YPT-REN------W",
        ["SE1"] = "10Y1001A1001A44P",
        ["SE2"] = "10Y1001A1001A45N",
        ["SE3"] = "10Y1001A1001A46L",
        ["SE4"] = "10Y1001A1001A47J",
    };

    public static string Names => string.Join(", ", Codes.Keys);

    /// <summary>The EIC code of a zone's name, or the text itself if it is such a code. Null if it is neither.</summary>
    public static string? FindCode(string area) =>
        Codes.GetValueOrDefault(area.Replace('_', '-')) ?? (AreaCode().IsMatch(area) ? area.ToUpperInvariant() : null);

    [GeneratedRegex(@"^[0-9]{2}[Yy][0-9A-Za-z-]{13}\z")]
    private static partial Regex AreaCode();
}
