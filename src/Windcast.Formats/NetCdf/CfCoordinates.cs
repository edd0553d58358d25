using System.Text.RegularExpressions;
using Windcast.Formats.NetCdf.Files;

namespace Windcast.Formats.NetCdf;

/// <summary>Finds a variable's coordinates: by their CF attributes, or else by their usual names. Each may be null.</summary>
internal sealed partial class CfCoordinates
{
    /// <summary>The coordinates of its dimensions, then those that its attribute "coordinates" names.</summary>
    private readonly List<NetCdfVariable> own;

    /// <summary>Those, then all other variables that have no dimension that it lacks.</summary>
    private readonly List<NetCdfVariable> candidates;

    public CfCoordinates(NetCdfFile file, NetCdfVariable data)
    {
        string[] names = [.. data.Dimensions.Select(axis => axis.Name), .. data.Attributes.GetText("coordinates").Split(' ')];
        var fitting = file.Variables
            .Where(other => other != data && other.IsNumeric && !Coordinate.FindAxes(other, data).Contains(-1))
            .ToList();

        own = [.. names.SelectMany(name => fitting.Where(other => other.Name == name))];
        candidates = [.. own.Union(fitting)];
    }

    public NetCdfVariable? Latitude => FindHorizontal("latitude", "lat", NorthUnit());

    public NetCdfVariable? Longitude => FindHorizontal("longitude", "lon", EastUnit());

    public NetCdfVariable? RunTime => candidates.Find(other => CfTime.IsTime(other) && IsRunTime(other));

    public NetCdfVariable? ValidTime => candidates
        .Where(other => CfTime.IsTime(other) && !IsRunTime(other))
        .MinBy(other => other.Name == "valid_time" ? 0 : 1);

    public NetCdfVariable? Lead => candidates.Find(other =>
        !CfTime.IsTime(other) && (other.StandardName == "forecast_period" || LeadName().IsMatch(other.Name)));

    /// <summary>In metres above ground.</summary>
    public NetCdfVariable? Height => own.Find(other =>
        other.Units is "m" or "meter" or "meters" or "metre" or "metres" or ""
        && (other.StandardName == "height" || (other.StandardName == "" && HeightName().IsMatch(other.Name))));

    /// <summary>A pressure, a model level, an altitude or the like.</summary>
    public NetCdfVariable? OtherLevel => own.Find(other => other != Height && IsVertical(other));

    public NetCdfVariable? Member => own.Find(other =>
        other.StandardName == "realization" || other.Name is "number" or "realization" or "member" or "ensemble_member" or "ens");

    private static bool IsRunTime(NetCdfVariable other) =>
        other.StandardName == "forecast_reference_time" || RunTimeName().IsMatch(other.Name);

    /// <summary>A station's altitude says where it is, and is no level of the atmosphere.</summary>
    private bool IsVertical(NetCdfVariable other)
    {
        var variesByPlace = other.Dimensions.Intersect(Latitude?.Dimensions ?? []).Any();
        var isSiteAltitude = other.StandardName.EndsWith("altitude", StringComparison.Ordinal) && other.Dimensions.Length == 0;

        return !variesByPlace && !isSiteAltitude
            && (other.Units is "Pa" or "hPa" or "millibar" or "millibars" or "mb" or "mbar"
                || other.Attributes.GetText("axis") == "Z"
                || other.Attributes.GetText("positive") != "");
    }

    private NetCdfVariable? FindHorizontal(string standardName, string shortName, Regex unit) => candidates.Find(other =>
        other.StandardName == standardName
        || (other.StandardName == "" && (unit.IsMatch(other.Units) || other.Name == standardName || other.Name == shortName)));

    [GeneratedRegex("^degrees?[_ ]?n(orth)?$", RegexOptions.IgnoreCase)]
    private static partial Regex NorthUnit();

    [GeneratedRegex("^degrees?[_ ]?e(ast)?$", RegexOptions.IgnoreCase)]
    private static partial Regex EastUnit();

    [GeneratedRegex("^(forecast_)?(ref|reference|run|init|initial|issue|base)(_?time)?[0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex RunTimeName();

    [GeneratedRegex("^(step|lead(_?time|_hours)?|forecast_(period|hour))$", RegexOptions.IgnoreCase)]
    private static partial Regex LeadName();

    [GeneratedRegex("^height(_?above_?ground)?_?[0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex HeightName();
}
