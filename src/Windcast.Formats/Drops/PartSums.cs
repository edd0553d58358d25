using Windcast.Core.Regions;
using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>Joins the series of a farm's parts, such as its turbines, or an area's onshore and offshore wind.</summary>
internal static class PartSums
{
    /// <summary>A time needs a value from every part that has any value in the file.</summary>
    /// <param name="parts">Each in order, with no gaps. They may be changed.</param>
    /// <param name="incomplete">The number of times that were left out because some part lacked them.</param>
    public static Memory<Sample> Sum(List<Memory<Sample>> parts, Channel channel, out int incomplete)
    {
        incomplete = 0;

        if (parts is not [var only])
        {
            return SumSeveral(parts, channel, out incomplete);
        }

        foreach (ref var sample in only.Span)
        {
            if (sample.Value == ReadingSeries.NotExpected)
            {
                sample = sample with { Value = double.NaN };
            }
        }

        return SampleList.WithoutGaps(only);
    }

    /// <summary>The mean of the parts that have a value at each time.</summary>
    public static Memory<Sample> Average(List<Memory<Sample>> parts) => parts is [var only]
        ? only
        : parts.SelectMany(part => part.ToArray())
            .GroupBy(sample => sample.Key)
            .OrderBy(same => same.Key)
            .Select(same => same.First() with { Value = same.Average(sample => sample.Value) })
            .ToArray();

    private static Memory<Sample> SumSeveral(List<Memory<Sample>> parts, Channel channel, out int incomplete)
    {
        var present = parts.Select(part => part.ToArray())
            .Where(part => part.Any(sample => double.IsFinite(sample.Value)))
            .ToList();
        var sums = new Dictionary<long, (Sample Sum, int Parts)>();

        foreach (var sample in SplitToSameLength(present, channel))
        {
            sums[sample.Key] = sums.TryGetValue(sample.Key, out var known)
                ? (sample with { Value = Add(known.Sum.Value, sample.Value) }, known.Parts + 1)
                : (sample, 1);
        }

        var values = sums.Values.Where(found => found.Sum.Value != ReadingSeries.NotExpected).ToList();
        incomplete = values.Count(found => found.Parts < present.Count);

        return values.Where(found => found.Parts == present.Count).Select(found => found.Sum).OrderBy(sum => sum.Key).ToArray();
    }

    /// <summary>If one part has hours where another has quarter hours, each of its hours becomes four quarters.</summary>
    private static IEnumerable<Sample> SplitToSameLength(List<Sample[]> parts, Channel channel)
    {
        var all = parts.SelectMany(part => part);
        var lengths = all.Select(sample => sample.Span).Distinct().ToList();
        var isMixed = parts.Exists(part => !part.Select(sample => sample.Span).ToHashSet().SetEquals(lengths));
        var shortest = lengths.DefaultIfEmpty().Min();

        if (!isMixed || shortest == 0 || lengths.Exists(length => length % shortest != 0))
        {
            return all;
        }

        var step = channel.Stamps == Stamps.Start ? shortest : -shortest;

        return all.SelectMany(sample => Enumerable.Range(0, sample.Span / shortest).Select(piece => new Sample(
            sample.Minute + (piece * step),
            shortest,
            channel.Quantity == Quantity.EnergyMwh ? sample.Value * shortest / sample.Span : sample.Value)));
    }

    private static double Add(double first, double second) =>
        first == ReadingSeries.NotExpected ? second : second == ReadingSeries.NotExpected ? first : first + second;
}
