using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Grib.Packing;

namespace Windcast.Formats.Grib;

/// <summary>Takes the farms' wind from a GRIB2 file in one pass, holding one field's packed bytes at a time.</summary>
internal sealed class GribWindReader
{
    private const int LongestHeading = 128;

    private readonly GribScanner scanner;
    private readonly IReadOnlyList<(string Farm, Position Position)> farms;
    private readonly List<GribWindField> fields = [];
    private readonly OrderedDictionary<string, string> warningsByFarm = [];

    /// <summary>For each kind of wind field that was passed over, where it was first met.</summary>
    private readonly OrderedDictionary<string, string> unsupported = [];

    private FarmStencils? stencils;
    private long fieldCount;
    private long windPoints;
    private bool hasWindAtOtherLevels;

    private GribWindReader(Stream stream, IReadOnlyList<(string Farm, Position Position)> farms)
    {
        scanner = new GribScanner(stream);
        this.farms = farms;
    }

    /// <summary>Whether a file is GRIB of any edition. It needs 8 bytes, or 136 to see past a bulletin's heading.</summary>
    public static bool IsGrib(ReadOnlySpan<byte> start)
    {
        var marker = start.IndexOf("GRIB"u8);

        return marker is >= 0 and <= LongestHeading
            && start[marker..] is [_, _, _, _, _, _, _, 1 or 2 or 3, ..]
            && start[..marker].ToArray().All(value => GribScanner.IsFiller(value));
    }

    /// <param name="stream">Read to its end and left open. It need not be seekable.</param>
    /// <exception cref="DataException">The file is damaged, unsupported, past a limit, or holds no wind.</exception>
    public static GribWind Read(Stream stream, IReadOnlyList<(string Farm, Position Position)> farms) =>
        new GribWindReader(stream, farms).ReadAll();

    private GribWind ReadAll()
    {
        try
        {
            while (scanner.MoveToNextField())
            {
                fieldCount++;
                Consider(WindProduct.Identify(scanner));
            }
        }
        catch (DataException error)
        {
            throw new DataException($"{scanner.Place}: {error.Message}", error);
        }

        var skipped = unsupported.Select(kind =>
            $"{kind.Value}: wind with {kind.Key} is not supported. All such fields are left out.");
        return fields.Count > 0 ? new GribWind(fields, [.. warningsByFarm.Values, .. skipped]) : throw NoWind();
    }

    private void Consider(WindProduct? product)
    {
        if (product is not { } wind)
        {
            return;
        }

        if (wind.IsAtOtherLevel)
        {
            hasWindAtOtherLevels = true;
        }
        else if (wind.Unsupported is { } kind)
        {
            unsupported.TryAdd(kind, scanner.Place);
        }
        else
        {
            var values = ReadAtFarms(wind.Component);
            fields.Add(new GribWindField(wind.RunTime, wind.LeadHours, wind.Height, wind.Component, values));
        }
    }

    private double[] ReadAtFarms(WindComponent component)
    {
        var grid = LatLonGrid.Read(scanner.Grid);
        CountAgainstLimits(grid);

        if (stencils?.Grid != grid)
        {
            stencils = new FarmStencils(grid, farms.Select(farm => farm.Position));
        }

        var atPoints = FieldDecoder.Decode(scanner, grid.PointCount, stencils.Points);
        var isDirection = component == WindComponent.Direction;

        foreach (var value in atPoints.Where(value => Math.Abs(value) > (isDirection ? 720 : GribLimits.WindSpeed)))
        {
            throw new DataException($"the field holds {value:G4} {(isDirection ? "degrees" : "m/s")}. It is damaged.");
        }

        var values = isDirection ? stencils.InterpolateDirections(atPoints) : stencils.Interpolate(atPoints);
        WarnOfGaps(values, stencils);
        return values;
    }

    private void CountAgainstLimits(LatLonGrid grid)
    {
        windPoints += grid.PointCount;

        if (fields.Count == GribLimits.WindFields || windPoints > GribLimits.WindPoints)
        {
            throw new DataException(
                $"the file is past the limit of {GribLimits.WindFields:N0} wind fields, or of {GribLimits.WindPoints:N0} "
                + "points in them all. Split it.");
        }
    }

    private void WarnOfGaps(double[] values, FarmStencils used)
    {
        for (var index = 0; index < values.Length; index++)
        {
            var (farm, position) = farms[index];

            if (double.IsNaN(values[index]) && !warningsByFarm.ContainsKey(farm))
            {
                var cause = used.Covers(index) ? "beside a masked point of the grid" : $"outside the grid ({used.Grid.Extent})";
                warningsByFarm[farm] =
                    $"Farm '{farm}', at {position.Latitude}, {position.Longitude}, is {cause}, so it gets no wind there.";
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
