using Windcast.Core;

namespace Windcast.Formats.NetCdf.Files;

/// <summary>
/// Reads the same few points from many slices of a variable, whatever the order of its axes. The box around them is
/// halved, along the borders of chunks, until it is small enough to be read at once.
/// </summary>
internal sealed class ScatteredReader
{
    private const int MaxBoxValues = 2_000_000;

    private long unpackedValues;

    /// <summary>A value's offset in the variable is its slice's plus its point's. The two use different axes.</summary>
    /// <returns>For each slice, the stored value at each point.</returns>
    public double[][] Read(NetCdfVariable variable, long[] slices, long[] points)
    {
        var values = Array.ConvertAll(slices, _ => new double[points.Length]);
        var pending = new Stack<Part>([new Part([.. slices.Index()], [.. points.Index()])]);

        while (pending.TryPop(out var part))
        {
            if (part.Slices.Length == 0 || part.Points.Length == 0)
            {
                continue;
            }

            var box = Enclose(variable, part);
            var volume = box.Aggregate(1.0, (product, side) => product * side.ChunkCount * side.ChunkLength);
            var axis = Array.FindIndex(box, side => side.ChunkCount > 1);

            if (volume > MaxBoxValues && axis >= 0)
            {
                pending.Push(Cut(variable, part, axis, box[axis], upper: true));
                pending.Push(Cut(variable, part, axis, box[axis], upper: false));
            }
            else
            {
                CountAgainstLimit(volume);
                Copy(variable, part, box, values);
            }
        }

        return values;
    }

    private static Side[] Enclose(NetCdfVariable variable, Part part)
    {
        var box = new Side[variable.Dimensions.Length];

        for (var axis = 0; axis < box.Length; axis++)
        {
            int Index((int Index, long Offset) item) => variable.GetIndex(item.Offset, axis);

            var isOfPoints = part.Points.Any(point => Index(point) > 0);
            var items = isOfPoints ? part.Points : part.Slices;
            box[axis] = new Side(items.Min(Index), items.Max(Index), variable.GetChunkLength(axis), isOfPoints);
        }

        return box;
    }

    private static Part Cut(NetCdfVariable variable, Part part, int axis, Side side, bool upper)
    {
        bool IsKept((int Index, long Offset) item) => (variable.GetIndex(item.Offset, axis) >= side.Middle) == upper;

        return side.IsOfPoints
            ? part with { Points = Array.FindAll(part.Points, IsKept) }
            : part with { Slices = Array.FindAll(part.Slices, IsKept) };
    }

    private static void Copy(NetCdfVariable variable, Part part, Side[] box, double[][] values)
    {
        var stored = variable.ReadBox(Array.ConvertAll(box, side => side.First), Array.ConvertAll(box, side => side.Length));

        int PlaceInBox(long offset, bool isPoint)
        {
            var place = 0;

            foreach (var (axis, side) in box.Index())
            {
                place = (place * side.Length) + (side.IsOfPoints == isPoint ? variable.GetIndex(offset, axis) - side.First : 0);
            }

            return place;
        }

        var pointPlaces = Array.ConvertAll(part.Points, point => PlaceInBox(point.Offset, isPoint: true));

        foreach (var (slice, offset) in part.Slices)
        {
            var slicePlace = PlaceInBox(offset, isPoint: false);

            for (var index = 0; index < pointPlaces.Length; index++)
            {
                values[slice][part.Points[index].Index] = stored[slicePlace + pointPlaces[index]];
            }
        }
    }

    private void CountAgainstLimit(double volume)
    {
        unpackedValues += (long)Math.Min(volume, NetCdfLimits.UnpackedValues + 1);

        if (unpackedValues > NetCdfLimits.UnpackedValues)
        {
            throw new DataException($"over {NetCdfLimits.UnpackedValues:N0} values lie around the farms. Split the file.");
        }
    }

    /// <summary>Some of the slices and points, each with its index among all of them.</summary>
    private sealed record Part((int Index, long Offset)[] Slices, (int Index, long Offset)[] Points);

    /// <summary>The extent of a box along one axis.</summary>
    /// <param name="IsOfPoints">Whether the points differ along this axis, and not the slices.</param>
    private readonly record struct Side(int First, int Last, int ChunkLength, bool IsOfPoints)
    {
        public int Length => Last - First + 1;

        public int ChunkCount => (Last / ChunkLength) - (First / ChunkLength) + 1;

        /// <summary>The first index of the upper half of its chunks.</summary>
        public int Middle => ((First / ChunkLength) + (ChunkCount / 2)) * ChunkLength;
    }
}
