using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.Layouts;

namespace Windcast.Formats.OpenMeteo;

/// <summary>A wind variable in a reply, such as "wind_speed_100m_ecmwf_ifs025 (m/s)".</summary>
/// <param name="Column">With its quantity and height, but not yet its unit.</param>
/// <param name="Suffix">The model, the ensemble member or the previous day that its name ends with; empty if none.</param>
internal sealed partial record ReplyVariable(Heading Heading, Column Column, string Suffix)
{
    /// <summary>Open-Meteo gives this unit, and no values, for a height that the model lacks.</summary>
    public bool IsUndefined => Heading.Note == "undefined";

    public bool IsEnsembleMember => Suffix.Contains("member", StringComparison.Ordinal);

    /// <summary>Null if the header is not hourly wind at a height.</summary>
    public static ReplyVariable? Parse(string header)
    {
        var heading = Heading.Parse(header);
        var suffixed = SuffixedName().Match(heading.Name);
        var column = NwpHeadings.FindWind(suffixed.Success ? Heading.Parse(suffixed.Groups["name"].Value) : heading);

        return column is { Height: > 0 } ? new ReplyVariable(heading, column, suffixed.Groups["suffix"].Value) : null;
    }

    /// <summary>A variable that states no unit is in km/h, Open-Meteo's default.</summary>
    public static Column InDefaultUnit(Column column) => column.In(Units.Find("km/h")) ?? column;

    /// <summary>Daily statistics and an ensemble's spread have suffixes too, but are not the wind of an hour.</summary>
    [GeneratedRegex("^(?<name>wind_?(speed|direction)_[0-9]+m)_(?!(max|min|mean|dominant|spread|anomaly)(_|$))(?<suffix>.+)$")]
    private static partial Regex SuffixedName();
}
