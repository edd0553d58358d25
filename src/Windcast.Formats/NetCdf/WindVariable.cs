using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Core;
using Windcast.Formats.Cells;
using Windcast.Formats.NetCdf.Files;
using Windcast.Formats.Spatial;
using Windcast.Formats.Tables;

namespace Windcast.Formats.NetCdf;

/// <summary>A variable that holds wind.</summary>
/// <param name="NamedHeight">In metres, where its name or description gives one.</param>
internal sealed partial record WindVariable(NetCdfVariable Data, WindComponent Component, int? NamedHeight)
{
    /// <summary>A larger number with no unit in a name, as in u850, is a pressure.</summary>
    private const int MaxBareHeight = 300;

    /// <summary>By its standard name, or if it has none, by its own. Null if it is not wind.</summary>
    public static WindVariable? Identify(NetCdfVariable data)
    {
        var name = WindName().Match(data.Name);
        var component = data.StandardName switch
        {
            "eastward_wind" or "x_wind" => WindComponent.U,
            "northward_wind" or "y_wind" => WindComponent.V,
            "wind_speed" => WindComponent.Speed,
            "wind_from_direction" or "wind_to_direction" => WindComponent.Direction,
            "" or "unknown" when name.Success => Enum.GetValues<WindComponent>().First(kind => name.Groups[$"{kind}"].Success),
            _ => (WindComponent?)null,
        };

        if (component is null || !data.IsNumeric || Extreme().IsMatch(data.Attributes.GetText("cell_methods")))
        {
            return null;
        }

        var description = data.Attributes.GetText("long_name");
        var metres = ParseHeight(Metres().Match(data.Name)) ?? ParseHeight(Metres().Match(description));
        var isOnPressure = Pressure().IsMatch(description) || (metres is null && ParseHeight(name) > MaxBareHeight);

        return isOnPressure ? null : new WindVariable(data, component.Value, ParseHeight(name) ?? metres);
    }

    /// <summary>From the variable's values to m/s, or to the degrees that the wind comes from.</summary>
    /// <exception cref="DataException">Its unit is unknown.</exception>
    public Func<double, double> CreateConversion()
    {
        if (Component == WindComponent.Direction)
        {
            var turn = Data.StandardName == "wind_to_direction" ? 180 : 0;
            var isDegrees = Data.Units is "" or "°" || Data.Units.StartsWith("deg", StringComparison.OrdinalIgnoreCase);

            return isDegrees ? degrees => degrees + turn : throw UnknownUnit();
        }

        var spelling = Seconds().Replace(MetresUnit().Replace(Data.Units, "m"), "s");
        var unit = Data.Units == "" ? Units.MetrePerSecond : Units.Find(spelling);

        return unit?.Quantity == Units.MetrePerSecond.Quantity ? speed => speed * unit.Scale : throw UnknownUnit();
    }

    private static int? ParseHeight(Match match) =>
        match.Groups["height"].Success ? int.Parse(match.Groups["height"].Value, CultureInfo.InvariantCulture) : null;

    private DataException UnknownUnit() => new(
        $"the variable '{Data.Name}' is in {CellText.Quote(Data.Units)}. Wind is in m/s, km/h, mph or knots, and degrees.");

    /// <summary>As ECMWF (u100, 10u, si10), wgrib2 (UGRD_80maboveground), THREDDS, MERRA-2 and MET Norway name it.</summary>
    [GeneratedRegex(
        "^((?<height>[1-9][0-9]{0,2})m?_?)?"
        + "((?<U>u(grd|wnd|_?wind|[-_]component_of_wind)?|(x|eastward)_wind)"
        + "|(?<V>v(grd|wnd|_?wind|[-_]component_of_wind)?|(y|northward)_wind)"
        + "|(?<Speed>si|ws|wspd|wind|(wind_?)?speed)|(?<Direction>wd|wdir|(wind_?)?(from_)?direction))"
        + "(_?(?<height>[1-9][0-9]{0,2})m?(aboveground)?|_height_above_ground)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex WindName();

    [GeneratedRegex("(?<![0-9.])(?<height>[1-9][0-9]{0,2})[ _-]?(m|met(re|er)s?)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Metres();

    [GeneratedRegex("[0-9][ _]?(hPa|mb)", RegexOptions.IgnoreCase)]
    private static partial Regex Pressure();

    [GeneratedRegex("maximum|minimum|standard_deviation|variance")]
    private static partial Regex Extreme();

    [GeneratedRegex("met(re|er)s?", RegexOptions.IgnoreCase)]
    private static partial Regex MetresUnit();

    [GeneratedRegex("(per[ _])?seconds?", RegexOptions.IgnoreCase)]
    private static partial Regex Seconds();
}
