using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using Windcast.Core;
using Windcast.Formats.NetCdf.Files;
using Windcast.Formats.Tables;

namespace Windcast.Formats.NetCdf;

/// <summary>The unit of a time, such as "hours since 1900-01-01", or of a duration. Section 4.4 of the CF conventions.</summary>
/// <param name="UnitHours">The length of one unit.</param>
/// <param name="OriginHours">Since 1970-01-01T00:00Z; 0 for a duration.</param>
internal readonly partial record struct CfTime(double UnitHours, double OriginHours)
{
    private const int FirstGregorianYear = 1583;

    public static bool IsTime(NetCdfVariable variable) => variable.Units.Contains(" since ", StringComparison.OrdinalIgnoreCase);

    /// <exception cref="DataException">The unit is unknown, or the calendar is not the real one.</exception>
    public static CfTime Parse(NetCdfVariable variable)
    {
        var match = UnitPattern().Match(variable.Units);
        var unitHours = FindUnitHours(match.Groups["unit"].Value) ?? throw UnknownUnit(variable);

        return new CfTime(unitHours, match.Groups["year"].Success ? ParseOrigin(match, variable) : 0);
    }

    /// <summary>Hours since 1970-01-01T00:00Z, or a duration in hours, rounded to the minute. NaN stays NaN.</summary>
    public double ToHours(double value) => Math.Round(60 * (OriginHours + (value * UnitHours))) / 60;

    private static double? FindUnitHours(string unit) => unit.ToLowerInvariant() switch
    {
        "days" or "day" or "d" => 24,
        "hours" or "hour" or "hrs" or "hr" or "h" => 1,
        "minutes" or "minute" or "mins" or "min" => 1 / 60.0,
        "seconds" or "second" or "secs" or "sec" or "s" => 1 / 3600.0,
        "milliseconds" or "ms" => 1e-3 / 3600,
        "microseconds" or "us" => 1e-6 / 3600,
        "nanoseconds" or "ns" => 1e-9 / 3600,
        _ => null,
    };

    private static double ParseOrigin(Match match, NetCdfVariable variable)
    {
        double Part(string name) =>
            match.Groups[name].Success ? double.Parse(match.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

        var (year, month, day) = ((int)Part("year"), (int)Part("month"), (int)Part("day"));
        var calendar = variable.Attributes.GetText("calendar").ToLowerInvariant() switch
        {
            "" or "standard" or "gregorian" => year < FirstGregorianYear ? CalendarSystem.Julian : CalendarSystem.Iso,
            "proleptic_gregorian" => CalendarSystem.Iso,
            var other => throw new DataException(
                $"'{variable.Name}' has the calendar {CellText.Quote(other)}. Only the standard calendar is read."),
        };

        if (month is < 1 or > 12 || day < 1 || day > calendar.GetDaysInMonth(year, month))
        {
            throw UnknownUnit(variable);
        }

        var midnight = new LocalDate(year, month, day, calendar).AtMidnight().InUtc().ToInstant();
        var zoneHours = (match.Groups["sign"].Value == "-" ? -1 : 1) * (Part("zoneHour") + (Part("zoneMinute") / 60));
        var clockHours = Part("hour") + (Part("minute") / 60) + (Part("second") / 3600);

        return (midnight.ToUnixTimeSeconds() / 3600.0) + clockHours - zoneHours;
    }

    private static DataException UnknownUnit(NetCdfVariable variable) => new(
        $"'{variable.Name}' has the unit {CellText.Quote(variable.Units)}. A time needs one like 'hours since 2026-03-01 12:00', "
        + "and a lead one like 'hours'.");

    [GeneratedRegex(
        @"^(?<unit>[a-z]+)( +since +(?<year>[0-9]{1,4})-(?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})"
        + @"([T ] *(?<hour>[0-9]{1,2})(:(?<minute>[0-9]{1,2})(:(?<second>[0-9]{1,2}(\.[0-9]*)?))?)?)?"
        + " *(Z|UTC|GMT)? *((?<sign>[ +-])(?<zoneHour>[0-9]{1,2}):?(?<zoneMinute>[0-9]{2})?)?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex UnitPattern();
}
