using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Spatial;

namespace Windcast.Formats.Grib;

/// <summary>Takes the farms' wind from a GRIB file in one pass, holding one field's packed bytes at a time.</summary>
internal sealed class GribWindReader
{
    private const int MaxHeadingBytes = 128;

    private readonly GribScanner scanner;
    private readonly IReadOnlyList<(string Farm, Position Position)> farms;
    private readonly List<WindField> fields = [];
    private readonly List<WindField> ensembleMeans = [];
    private readonly GridRelativeWind gridRelative = new();
    private readonly OrderedDictionary<string, string> warningsByFarm = [];

    /// <summary>For each kind of wind field that was passed over, where it was first met.</summary>
    private readonly OrderedDictionary<string, string> unsupported = [];

    private IGrid? lastGrid;
    private FarmStencils stencils = new([]);
    private long fieldCount;
    private long windPoints;
    private bool hasWindAtOtherLevels;
    private bool isReanalysis;

    private GribWindReader(Stream stream, IReadOnlyList<(string Farm, Position Position)> farms)
    {
        scanner = new GribScanner(stream);
        this.farms = farms;
    }

    /// <summary>Whether a file is GRIB of any edition. It needs 8 bytes, or 136 to see past a bulletin's heading.</summary>
    public static bool IsGrib(ReadOnlySpan<byte> start)
    {
        var marker = start.IndexOf("GRIB"u8);

        return marker is >= 0 and <= MaxHeadingBytes
            && start[marker..] is [_, _, _, _, _, _, _, 1 or 2 or 3, ..]
            && start[..marker].ToArray().All(value => GribScanner.IsFiller(value));
    }

    /// <param name="stream">Read to its end and left open. It need not be seekable.</param>
    /// <exception cref="DataException">The file is damaged, unsupported, past a limit, or holds no wind.</exception>
    public static WindFields Read(Stream stream, IReadOnlyList<(string Farm, Position Position)> farms) =>
        new GribWindReader(stream, farms).ReadAll();

    private WindFields ReadAll()
    {
        try
        {
            while (scanner.ReadNextField() is { } field)
            {
                fieldCount++;
                Consider(field);
            }
        }
        catch (DataException error)
        {
            throw new DataException($"{scanner.Place}: {error.Message}", error);
        }

        AddEnsembleMeans();

        var skipped = unsupported.Select(kind =>
            $"{kind.Value}: wind with {kind.Key} is not supported. All such fields are left out.");
        string?[] warnings =
            [.. warningsByFarm.Values, .. skipped, gridRelative.Warning, isReanalysis ? NotAForecast.Reanalysis : null];

        return fields.Count > 0 ? new WindFields(fields, [.. warnings.OfType<string>()]) : throw NoWind();
    }

    /// <summary>An ensemble's mean is used for a run only if the file has no control or deterministic forecast of it.</summary>
    private void AddEnsembleMeans()
    {
        var known = fields.Select(field => (field.RunTime, field.Height)).ToHashSet();
        fields.AddRange(ensembleMeans.Where(mean => !known.Contains((mean.RunTime, mean.Height))));
    }

    private void Consider(GribField field)
    {
        if (field.Component is not { } component)
        {
            return;
        }

        if (field.IsAtOtherLevel)
        {
            hasWindAtOtherLevels = true;
        }
        else if (field.Unsupported is { } kind)
        {
            unsupported.TryAdd(kind, scanner.Place);
        }
        else
        {
            Take(field, component);
        }
    }

    private void Take(GribField field, WindComponent component)
    {
        var grid = field.ReadGrid();
        CountAgainstLimits(grid);

        var values = ReadAtFarms(field, grid, component);
        var wind = new WindField(field.RunTime, field.LeadHours, field.Height, component, values) { Origin = field.Origin };

        WarnOfGaps(values, grid);
        (field.IsEnsembleMean ? ensembleMeans : fields).Add(wind);
        isReanalysis |= field.IsReanalysis;

        if (grid is LambertGrid { HasGridRelativeWind: true } map && component is WindComponent.U or WindComponent.V)
        {
            gridRelative.Add(wind, field.IsEnsembleMean, [.. farms.Select(farm => map.Projection.GridNorthAt(farm.Position))]);
        }
    }

    private double[] ReadAtFarms(GribField field, IGrid grid, WindComponent component)
    {
        if (!grid.Equals(lastGrid))
        {
            stencils = new FarmStencils(farms.Select(farm => grid.FindNeighbours(farm.Position)));
            lastGrid = grid;
        }

        var atPoints = field.Decode(grid.PointCount, stencils.Points);
        var (max, unit) = component == WindComponent.Direction ? (720, "degrees") : (GribLimits.WindSpeed, "m/s");
        var impossible = Array.FindIndex(atPoints, value => Math.Abs(value) > max);

        return impossible < 0
            ? stencils.Interpolate(component, atPoints)
            : throw new DataException($"the field holds {atPoints[impossible]:G4} {unit}. It is damaged.");
    }

    private void CountAgainstLimits(IGrid grid)
    {
        windPoints += grid.PointCount;

        if (fields.Count + ensembleMeans.Count == GribLimits.WindFields || windPoints > GribLimits.WindPoints)
        {
            throw new DataException(
                $"the file is past the limit of {GribLimits.WindFields:N0} wind fields, or of {GribLimits.WindPoints:N0} "
                + "points in them all. Split it.");
        }
    }

    private void WarnOfGaps(double[] values, IGrid grid)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var (farm, position) = farms[index];

            if (double.IsNaN(values[index]) && !warningsByFarm.ContainsKey(farm))
            {
                warningsByFarm[farm] = FarmStencils.DescribeGap(farm, position, grid);
            }
        }
    }

    private DataException NoWind()
    {
        if (unsupported.Count > 0)
        {
            var (kind, place) = unsupported.GetAt(0);
            return new DataException($"{place}: wind with {kind} is not supported, and the file holds no other.");
        }

        var found = (fieldCount, hasWindAtOtherLevels) switch
        {
            (0, _) => "it has no GRIB message",
            (_, true) => "it has wind only on pressure, model or other levels",
            (1, _) => "its only field is something else",
            _ => $"its {fieldCount:N0} fields are something else",
        };

        return new DataException(
            $"The file holds no wind to use: {found}. It needs u and v, or speed, at a height above ground, such as 100 m.");
    }
}
