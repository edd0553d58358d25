using System.Runtime.InteropServices;
using Windcast.Core.Time;
using Windcast.Core.Weather;

namespace Windcast.Formats.History;

/// <summary>Forms one farm's hourly runs from the components that its uploads hold.</summary>
internal static class RunAssembler
{
    /// <summary>In hours. A longer step between two leads is a gap.</summary>
    private const int LongestStep = 6;

    private record struct Cell(float Speed, float Direction, float U, float V)
    {
        public static Cell Empty => new(float.NaN, float.NaN, float.NaN, float.NaN);
    }

    /// <returns>Oldest first. A u that still waits for its v gives no run.</returns>
    public static WindRun[] Of(IEnumerable<Track> tracks) =>
    [
        .. tracks
            .GroupBy(track => track.Channel.Height)
            .OrderBy(height => height.Key)
            .SelectMany(height => Gather(height).Select(run => (Time: run.Key, Level: ToLevel(height.Key, run.Value))))
            .Where(run => run.Level.Speed.Length > 0)
            .GroupBy(run => run.Time, run => run.Level)
            .OrderBy(run => run.Key)
            .Select(run => new WindRun(new Hour(run.Key / Sample.MinutesPerHour), [.. run])),
    ];

    /// <summary>By run time, the cells of one height by lead. Later uploads overwrite earlier ones.</summary>
    private static Dictionary<int, Cell[]> Gather(IEnumerable<Track> tracks)
    {
        var runs = new Dictionary<int, Cell[]>();

        foreach (var track in tracks.OrderBy(track => track.Upload).ThenBy(track => track.Channel))
        {
            var samples = track.Samples.Span;
            Cell[] cells = [];

            // Backwards, so that each run's last lead comes first and sizes its array.
            for (var index = samples.Length - 1; index >= 0; index--)
            {
                if (index == samples.Length - 1 || samples[index].Minute != samples[index + 1].Minute)
                {
                    cells = CellsUpTo(runs, samples[index]);
                }

                Set(ref cells[samples[index].Span], track.Channel.Quantity, (float)samples[index].Value);
            }
        }

        return runs;
    }

    private static Cell[] CellsUpTo(Dictionary<int, Cell[]> runs, Sample last)
    {
        ref var cells = ref CollectionsMarshal.GetValueRefOrAddDefault(runs, last.Minute, out _);
        var length = cells?.Length ?? 0;

        if (length <= last.Span)
        {
            Array.Resize(ref cells, last.Span + 1);
            cells.AsSpan(length).Fill(Cell.Empty);
        }

        return cells!;
    }

    private static void Set(ref Cell cell, Quantity quantity, float value)
    {
        cell = quantity switch
        {
            Quantity.Speed => cell with { Speed = value },
            Quantity.Direction => cell with { Direction = value },
            Quantity.U => cell with { U = value },
            _ => cell with { V = value },
        };

        if (quantity >= Quantity.U && !float.IsNaN(cell.U + cell.V))
        {
            (cell.Speed, cell.Direction, _) = Wind.FromComponents(cell.U, cell.V, 0);
        }
    }

    private static WindLevel ToLevel(int height, Cell[] cells)
    {
        var length = Array.FindLastIndex(cells, cell => !float.IsNaN(cell.Speed)) + 1;
        var level = new WindLevel(height, new float[length], new float[length]);
        var previous = -1;

        for (var lead = 0; lead < length; lead++)
        {
            var isKnown = !float.IsNaN(cells[lead].Speed);
            level.Speed[lead] = cells[lead].Speed;
            level.Direction[lead] = isKnown ? cells[lead].Direction : float.NaN;

            if (isKnown)
            {
                if (previous >= 0 && lead - previous is > 1 and <= LongestStep)
                {
                    Interpolate(level, previous, lead);
                }

                previous = lead;
            }
        }

        return level;
    }

    /// <summary>Speed along a line and direction along the shorter arc; u and v would invent a lull in every turn.</summary>
    private static void Interpolate(WindLevel level, int from, int to)
    {
        var turn = MathF.IEEERemainder(level.Direction[to] - level.Direction[from], 360);

        for (var lead = from + 1; lead < to; lead++)
        {
            var share = (float)(lead - from) / (to - from);
            level.Speed[lead] = level.Speed[from] + (share * (level.Speed[to] - level.Speed[from]));
            level.Direction[lead] = (level.Direction[from] + (share * turn) + 360) % 360;
        }
    }
}
