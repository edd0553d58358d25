using Windcast.Core;
using Windcast.Core.Time;
using Windcast.Core.Weather;
using Windcast.Formats.Layouts;
using Windcast.Formats.NetCdf.Files;
using Windcast.Formats.Spatial;
using Windcast.Formats.Tables;

namespace Windcast.Formats.NetCdf;

/// <summary>Takes the farms' wind from a NetCDF file that follows the CF conventions.</summary>
/// <param name="runInName">The run time in the file's name, if it has one.</param>
internal sealed class NetCdfWindReader(NetCdfFile file, Source source, Hour? runInName)
{
    /// <summary>In metres: where wind is forecast when nothing else is said.</summary>
    private const int StandardHeight = 10;

    /// <summary>ERA5 keeps its final and its preliminary values along this axis. Each hour has one of the two.</summary>
    private const string Era5Versions = "expver";

    private static readonly string[] Descriptions = ["title", "source", "Title", "Source", "LongName", "dataset_title"];
    private static readonly string[] Reanalyses = ["reanalysis", "ERA5", "ERA-Interim", "MERRA", "CERRA"];

    private readonly ScatteredReader reader = new();
    private readonly List<WindField> fields = [];
    private readonly OrderedDictionary<string, string> warningsByKind = [];
    private readonly Dictionary<(WindComponent, int Height), string> variableByChannel = [];
    private readonly List<string> leftOut = [];
    private double sliceCount;

    /// <summary>By its description, or by being analyses from ECMWF's archive that carry ERA5's version.</summary>
    private bool IsReanalysis =>
        Descriptions.Select(file.Attributes.GetText)
            .Any(text => Reanalyses.Any(name => text.Contains(name, StringComparison.OrdinalIgnoreCase)))
        || (file.Variables.Any(variable => variable.Name == Era5Versions)
            && file.Variables.Any(variable => variable.Attributes.GetText("GRIB_dataType") == "an"));

    /// <returns>Fields with a value for every farm of the region.</returns>
    /// <exception cref="DataException">The file is damaged, unsupported, past a limit, or holds no wind.</exception>
    public WindFields Read()
    {
        var winds = file.Variables.Select(WindVariable.Identify).OfType<WindVariable>().ToList();

        // Where two variables hold the same wind the first is used, and one whose name gives its height is the surer.
        foreach (var wind in winds.Where(wind => wind.Data.Size > 0).OrderBy(wind => wind.NamedHeight is null))
        {
            ReadVariable(wind);
        }

        if (fields.Count == 0)
        {
            var found = leftOut.FirstOrDefault() ?? (winds.Count > 0
                ? "it has wind only on pressure, model or other levels, or with no values"
                : $"it has {CellText.List(file.Variables.Select(variable => variable.Name))}");

            throw new DataException(
                $"the file holds no wind to use: {found}. It needs u and v, or speed, at a height above ground, such as u100.");
        }

        if (IsReanalysis)
        {
            warningsByKind["run"] = NotAForecast.Reanalysis;
        }

        return new WindFields(fields, [.. warningsByKind.Values, .. leftOut.Select(cause => $"{cause}, and is left out.")]);
    }

    private void ReadVariable(WindVariable wind)
    {
        var data = wind.Data;
        var coordinates = new CfCoordinates(file, data);
        var isAtOtherLevel =
            coordinates is { Height: null, OtherLevel: { } level } && (level.Size > 1 || wind.NamedHeight is null);

        if (isAtOtherLevel)
        {
            return;
        }

        var placement = FarmPlacement.Find(file, data, coordinates, source);
        var slices = ListSlices(wind, coordinates, placement);
        var stored = reader.Read(data, [.. slices.Select(slice => slice.Offset)], placement.Offsets);
        var packing = new CfPacking(data);
        var convert = wind.CreateConversion();
        var hasValue = new bool[source.Farms.Count];

        foreach (var (slice, atPoints) in slices.Zip(stored))
        {
            var values = Array.ConvertAll(atPoints, value => RequirePossible(wind, convert(packing.Unpack(value))));
            var atFarms = placement.Stencils.Interpolate(wind.Component, values);

            fields.Add(new WindField(slice.RunTime, slice.LeadHours, slice.Height, wind.Component, atFarms));

            for (var farm = 0; farm < atFarms.Length; farm++)
            {
                hasValue[farm] |= !double.IsNaN(atFarms[farm]);
            }
        }

        if (slices.Count > 0 && placement.Grid is { } grid)
        {
            WarnOfGaps(hasValue, grid);
        }

        if (slices.Count > 0 && placement.Grid is null && data.StandardName == "x_wind")
        {
            warningsByKind.TryAdd("axes", NwpHeadings.GridRelativeWarning);
        }
    }

    /// <summary>The variable's slices that hold a forecast for a whole hour, at a height that no other variable gave.</summary>
    private List<Slice> ListSlices(WindVariable wind, CfCoordinates coordinates, FarmPlacement placement)
    {
        var data = wind.Data;
        var times = new ForecastTimes(data, coordinates, FindRunInName);
        var heights = coordinates.Height is { } height && (height.Size > 1 || wind.NamedHeight is null)
            ? new Coordinate(height, data)
            : null;
        var members = coordinates.Member is { Size: > 1 } member ? new Coordinate(member, data) : null;
        var axes = Enumerable.Range(0, data.Dimensions.Length).Except(placement.Axes).ToList();
        var unknown = axes.Except([.. times.Axes, .. heights?.Axes ?? [], .. members?.Axes ?? []])
            .Select(axis => data.Dimensions[axis])
            .Where(axis => axis is { Length: > 1, Name: not Era5Versions })
            .Select(axis => axis.Name)
            .ToList();

        if (unknown.Count > 0 || times.Axes.Concat(heights?.Axes ?? []).Intersect(placement.Axes).Any(IsLong))
        {
            return LeaveOut(data, unknown.Count > 0
                ? $"varies along {CellText.List(unknown)}, which is not known as a time, a height, a latitude or a longitude"
                : "has times or heights that differ from place to place");
        }

        bool IsLong(int axis) => data.Dimensions[axis].Length > 1;

        CountAgainstLimits(axes.Aggregate(1.0, (count, axis) => count * data.Dimensions[axis].Length), placement);

        var slices = new List<Slice>();

        foreach (var offset in data.ListOffsets(axes).Where(offset => IsControlRun(members, offset)))
        {
            var metres = heights?.GetValueAt(offset) ?? wind.NamedHeight ?? AssumeHeight(data);

            if (TryPlace(times.GetAt(offset), out var run, out var lead) && metres is >= 1 and <= 100_000)
            {
                slices.Add(new Slice(offset, run, lead, (int)Math.Round(metres)));
            }
        }

        return slices.Count > 0
            ? slices.FindAll(slice => ClaimChannel(wind, slice.Height))
            : LeaveOut(data, $"has no control run for a whole hour of UTC from 0 to {Limits.LeadHours} hours after its run time");
    }

    private bool IsControlRun(Coordinate? members, long offset)
    {
        if (members is null || members.GetValueAt(offset) == 0)
        {
            return true;
        }

        warningsByKind.TryAdd("members", "of its ensemble, only member 0 is read.");
        return false;
    }

    private bool TryPlace((double Run, double Lead) hours, out Hour run, out int lead)
    {
        if (Math.Abs(hours.Run) > 1e7)
        {
            throw new DataException($"a run time is outside the years {Limits.FirstYear} to {Limits.LastYear}.");
        }

        if (hours.Lead > Limits.LeadHours)
        {
            warningsByKind.TryAdd("lead", $"leads of over {Limits.LeadHours} hours are left out.");
        }

        (run, lead) = (new Hour((int)hours.Run), (int)hours.Lead);
        return hours.Run % 1 == 0 && hours.Lead % 1 == 0 && hours.Lead is >= 0 and <= Limits.LeadHours;
    }

    private bool ClaimChannel(WindVariable wind, int height)
    {
        var name = wind.Data.Name;
        variableByChannel.TryAdd((wind.Component, height), name);
        var first = variableByChannel[(wind.Component, height)];

        if (first != name)
        {
            warningsByKind.TryAdd($"twice {name}", $"'{name}' is left out: '{first}' holds the same wind at {height} m.");
        }

        return first == name;
    }

    private double FindRunInName()
    {
        const string Doubt =
            "A file without one is often a reanalysis, such as ERA5, which is no forecast. " + NotAForecast.Advice;

        var run = runInName ?? throw new DataException(
            "nothing gives its run time. Put it in the file's name, in UTC, like 2026-03-01T12, or in a variable "
            + $"forecast_reference_time. {Doubt}");

        warningsByKind.TryAdd("run", $"it states no run time, so {run} is taken from its name. {Doubt}");
        return run.Index;
    }

    private int AssumeHeight(NetCdfVariable data)
    {
        warningsByKind.TryAdd("height", $"the variable '{data.Name}' gives no height, so {StandardHeight} m is taken.");
        return StandardHeight;
    }

    private List<Slice> LeaveOut(NetCdfVariable data, string cause)
    {
        leftOut.Add($"the variable '{data.Name}' {cause}");
        return [];
    }

    private void CountAgainstLimits(double slices, FarmPlacement placement)
    {
        sliceCount += slices;

        if (sliceCount > NetCdfLimits.WindFields
            || sliceCount * Math.Max(source.Farms.Count, placement.Offsets.Length) > Limits.Values)
        {
            throw new DataException(
                $"it holds over {NetCdfLimits.WindFields:N0} wind fields, or {Limits.Values:N0} values around the farms. "
                + "Split it.");
        }
    }

    private static double RequirePossible(WindVariable wind, double value)
    {
        var isImpossible = wind.Component switch
        {
            WindComponent.Direction => Math.Abs(value) > 720,
            WindComponent.Speed => value is < -0.1 or > Wind.MaxSpeed,
            _ => Math.Abs(value) > Wind.MaxSpeed,
        };

        if (isImpossible)
        {
            throw new DataException($"the variable '{wind.Data.Name}' holds {value:G4}, which is not a possible wind. "
                + "The file is damaged, or its unit or its _FillValue is wrong.");
        }

        // Packing can round a calm to just below 0.
        return wind.Component == WindComponent.Speed ? Math.Max(0, value) : value;
    }

    private void WarnOfGaps(bool[] hasValue, IGrid grid)
    {
        foreach (var (_, farm) in source.Farms.Index().Where(farm => !hasValue[farm.Index]))
        {
            warningsByKind.TryAdd(
                $"farm {farm.Id}",
                farm.Position is { } position
                    ? FarmStencils.DescribeGap(farm.Id, position, grid)
                    : $"Farm '{farm.Id}' has no position, so it gets no wind from a grid.");
        }
    }

    /// <summary>The values of one run, lead and height. Its offset in the variable is that of its first point.</summary>
    private readonly record struct Slice(long Offset, Hour RunTime, int LeadHours, int Height);
}
