using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Layouts;
using Windcast.Formats.NetCdf.Files;
using Windcast.Formats.Spatial;
using Windcast.Formats.Tables;

namespace Windcast.Formats.NetCdf;

/// <summary>Where the farms lie in a variable: within its grid, or at its points.</summary>
/// <param name="Axes">The variable's axes that tell places apart.</param>
/// <param name="Stencils">For every farm of the region.</param>
/// <param name="Offsets">In the variable, of each of the stencils' points.</param>
/// <param name="Grid">Null for points.</param>
internal sealed record FarmPlacement(int[] Axes, FarmStencils Stencils, long[] Offsets, IGrid? Grid)
{
    private const int MaxPoints = 100_000;

    /// <exception cref="DataException">The variable is on a map projection, or none of its points is a farm's.</exception>
    public static FarmPlacement Find(NetCdfFile file, NetCdfVariable data, CfCoordinates coordinates, Source source)
    {
        if (coordinates is not { Latitude: { } north, Longitude: { } east })
        {
            var axis = Array.FindIndex(data.Dimensions, dimension => FindNamedFarms(file, dimension, source) is not null);
            return AtPoints(file, data, axis < 0 ? [] : [axis], positions: null, source);
        }

        var (latitude, longitude) = (new Coordinate(north, data), new Coordinate(east, data));
        int[] axes = [.. latitude.Axes.Union(longitude.Axes)];
        var longAxes = Array.FindAll(axes, axis => data.Dimensions[axis].Length > 1);

        if ((latitude.Axes, longitude.Axes) is ([var rows], [var columns]) && rows != columns && longAxes.Length > 0)
        {
            return OnGrid(new RectilinearGrid(latitude.Values, longitude.Values), data, rows, columns, source);
        }

        if (longAxes.Length > 1)
        {
            throw new DataException(
                $"the variable '{data.Name}' is on a projected or rotated grid, which is not supported in NetCDF. Use a "
                + "latitude-longitude grid or points, or the same model's GRIB files.");
        }

        Position At(long offset) => new(latitude.GetValueAt(offset), Degrees.WrapSigned(longitude.GetValueAt(offset)));

        return AtPoints(file, data, longAxes, [.. data.ListOffsets(longAxes).Select(At)], source);
    }

    private static FarmPlacement OnGrid(RectilinearGrid grid, NetCdfVariable data, int rows, int columns, Source source)
    {
        if (source.Farms.All(farm => farm.Position is null))
        {
            throw new DataException("a grid needs the farms' positions. Add latitude and longitude to farms.csv.");
        }

        var stencils = new FarmStencils(source.Farms.Select(farm => farm.Position is { } at ? grid.FindNeighbours(at) : []));
        var width = data.Dimensions[columns].Length;
        var offsets = Array.ConvertAll(
            stencils.Points, point => (point / width * data.GetStride(rows)) + (point % width * data.GetStride(columns)));

        return new FarmPlacement([rows, columns], stencils, offsets, grid);
    }

    /// <summary>Points go to farms by name if the file names any farm, and else by position, as Open-Meteo's sites do.</summary>
    /// <param name="axes">One, or none for a single point.</param>
    private static FarmPlacement AtPoints(NetCdfFile file, NetCdfVariable data, int[] axes, Position[]? positions, Source source)
    {
        if (positions?.Length > MaxPoints)
        {
            throw new DataException($"the variable '{data.Name}' has over {MaxPoints:N0} points. Use a latitude-longitude grid.");
        }

        var named = axes is [var axis] ? FindNamedFarms(file, data.Dimensions[axis], source) : null;
        var farmsAtPoints = named
            ?? (positions is not null ? SiteMatcher.Match(positions, source) : null)
            ?? [source.ImpliedSeries(sheet: null, isPower: false) is { } only ? [only] : []];
        var pointByFarm = farmsAtPoints.SelectMany((farms, point) => farms.Select(farm => (farm, point)))
            .ToLookup(pair => pair.farm, pair => new WeightedPoint(pair.point, 1));
        var stencils = new FarmStencils(source.Farms.Select(farm => pointByFarm[farm.Id].Take(1).ToArray()));

        if (stencils.Points.Length == 0)
        {
            throw new DataException(
                $"no point of the variable {CellText.Quote(data.Name)} is named after a farm, or lies within "
                + $"{SiteMatcher.MaxDistanceKm} km of one. Give the farms' positions in farms.csv, "
                + "or a farm's id in the file's name.");
        }

        var stride = axes.Sum(data.GetStride);
        return new FarmPlacement(axes, stencils, Array.ConvertAll(stencils.Points, point => point * stride), Grid: null);
    }

    /// <summary>The farm at each index of a dimension, by a variable of names along it. Null if none names a farm.</summary>
    private static List<string>[]? FindNamedFarms(NetCdfFile file, Dimension dimension, Source source) => file.Variables
        .Where(names => (names.Type, names.Dimensions.Length) is (NetCdfType.String, 1) or (NetCdfType.Char, 2))
        .Where(names => names.Dimensions[0] == dimension)
        .Select(names => Array.ConvertAll(names.ReadTexts(), List<string> (name) => source.Find(name) is { } id ? [id] : []))
        .FirstOrDefault(farms => farms.Any(ids => ids.Count > 0));
}
