using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Windcast.Core.Time;

namespace Windcast.Core.Weather;

/// <summary>One height of a run. Both arrays are indexed by lead from 0, are equally long, and hold NaN in gaps.</summary>
internal sealed record WindLevel(int Height, float[] Speed, float[] Direction)
{
    /// <summary>By length. Levels that have no directions share them.</summary>
    private static readonly ConcurrentDictionary<int, float[]> UnknownDirections = [];

    public static WindLevel FromSpeeds(int height, float[] speed) =>
        new(height, speed, UnknownDirections.GetOrAdd(speed.Length, length => [.. Enumerable.Repeat(float.NaN, length)]));
}

/// <summary>What one weather run forecasts for one farm, hour by hour.</summary>
/// <param name="Levels">At least one, lowest first.</param>
internal sealed record WindRun(Hour Time, WindLevel[] Levels)
{
    /// <summary>A typical hub height, in metres. Models use the level that is nearest to it.</summary>
    public const int HubHeight = 100;

    /// <summary>The exponent of the wind profile's power law over open land.</summary>
    private const float Shear = 1f / 7;

    public int LastLead => Levels.Max(level => level.Speed.Length) - 1;

    /// <summary>How many of the runs, which are oldest first, are from before <paramref name="time"/>.</summary>
    public static int CountBefore(ReadOnlySpan<WindRun> runs, Hour time)
    {
        int low = 0, high = runs.Length;

        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = runs[middle].Time < time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>If the run lacks the height, its nearest height is used, scaled by the power law.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wind At(int lead, int height)
    {
        var level = NearestLevel(height);

        if ((uint)lead >= (uint)level.Speed.Length)
        {
            return Wind.Missing;
        }

        var scale = level.Height == height ? 1 : MathF.Pow((float)height / level.Height, Shear);
        return new Wind(level.Speed[lead] * scale, level.Direction[lead], lead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WindLevel NearestLevel(int height)
    {
        var nearest = Levels[0];

        foreach (var level in Levels)
        {
            if (Math.Abs(level.Height - height) <= Math.Abs(nearest.Height - height))
            {
                nearest = level;
            }
        }

        return nearest;
    }
}
