namespace Windcast.Formats.Tests.Grib;

/// <param name="Settings">Section 5 from octet 22 on.</param>
internal sealed record PackedField(int Template, int Bits, BitWriter Settings, BitWriter Data);

/// <summary>Plain packers, which make no effort to be small.</summary>
internal static class PackingEncoder
{
    private const int GroupLength = 5;
    private const int BlockLength = 8;
    private const int IntervalBlocks = 2;

    /// <param name="values">From 0 up; null is missing, which only complex packing can say.</param>
    public static PackedField Pack(MadePacking packing, long?[] values)
    {
        var known = values.OfType<long>().ToArray();
        var bits = Math.Max(1, BitWriter.BitsFor(known.DefaultIfEmpty().Max()));

        return packing switch
        {
            MadePacking.Simple => new PackedField(0, bits, new BitWriter(), new BitWriter().All(known, bits)),
            MadePacking.Ccsds => Ccsds(known),
            _ => Complex(values, order: packing - MadePacking.Complex),
        };
    }

    private static PackedField Complex(long?[] values, int order)
    {
        var data = new BitWriter();
        var spare = values.Contains(null) ? 1 : 0;
        var groups = (order == 0 ? values : Differences(values, order, data)).Chunk(GroupLength).ToArray();
        var bits = Math.Max(1, BitWriter.BitsFor(groups.Max(group => group.Min() ?? 0) + spare));
        var references = groups.Select(group => group.Min() ?? (1L << bits) - 1).ToArray();
        var widths = groups
            .Select(group => group.Distinct().Count() == 1 ? 0L : BitWriter.BitsFor((group.Max() - group.Min() ?? 0) + spare))
            .ToArray();

        // Each length is 1 + 2 · 2.
        data.All(references, bits).All(widths, 5).All(groups.Select(_ => 2L), 3);

        foreach (var (group, reference, width) in groups.Zip(references, widths))
        {
            Array.ForEach(group, value => data.Bits(value - reference ?? -1, (int)width));
        }

        var settings = new BitWriter()
            .Bytes(1, spare).All([BitConverter.SingleToUInt32Bits(9999), 0, groups.Length], 32).Bytes(0, 5)
            .Bits(1, 32).Bytes(2).Bits(groups[^1].Length, 32).Bytes(3).Bytes(order == 0 ? [] : [order, 3]);

        return new PackedField(order == 0 ? 2 : 3, bits, settings, data);
    }

    private static long?[] Differences(long?[] values, int order, BitWriter data)
    {
        var known = values.OfType<long>().ToArray();
        var differences = known;

        for (var pass = 0; pass < order; pass++)
        {
            differences = [.. differences.Zip(differences.Skip(1), (before, after) => after - before)];
        }

        var minimum = differences.Min();
        var queue = new Queue<long>([.. new long[order], .. differences.Select(difference => difference - minimum)]);
        data.All(known.Take(order), 24).Signed(minimum, 24);

        return [.. values.Select(value => value is null ? (long?)null : queue.Dequeue())];
    }

    /// <summary>Samples of 16 bits, with every block split at 6 bits. ecCodes supplies the other options.</summary>
    private static PackedField Ccsds(long[] values)
    {
        const int Split = 6;
        var data = new BitWriter();
        long[] padded = [.. values, .. Enumerable.Repeat(values[^1], -values.Length & (BlockLength - 1))];

        foreach (var interval in padded.Chunk(BlockLength * IntervalBlocks))
        {
            long[] mapped = [0, .. interval.Zip(interval.Skip(1), Map)];

            foreach (var (number, block) in mapped.Chunk(BlockLength).Index())
            {
                var samples = number == 0 ? block[1..] : block;
                data.Bits(Split + 1, 4).Bits(interval[0], number == 0 ? 16 : 0);
                Array.ForEach(samples, sample => data.Unary(sample >> Split));
                Array.ForEach(samples, sample => data.Bits(sample, Split));
            }
        }

        return new PackedField(42, 16, new BitWriter().Bytes(14, BlockLength).Bits(IntervalBlocks, 16), data);
    }

    private static long Map(long previous, long sample)
    {
        var room = Math.Min(previous, ushort.MaxValue - previous);
        var size = Math.Abs(sample - previous);

        return size > room ? room + size : (2 * size) - (sample < previous ? 1 : 0);
    }
}
