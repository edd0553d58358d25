using Windcast.Formats.History;

namespace Windcast.Formats.Drops;

/// <summary>A channel's samples as they are read. It grows in blocks, so that a long file is copied only once.</summary>
/// <param name="expected">A guess of how many there will be. If it is right, they are not copied at all.</param>
internal sealed class SampleList(int expected = 0)
{
    private const int LargestBlock = 1 << 16;

    private readonly List<Sample[]> full = [];
    private Sample[] block = new Sample[Math.Max(4, expected)];
    private int used;

    public int Count { get; private set; }

    /// <summary>Keeps the samples that have a value, in place.</summary>
    public static Memory<Sample> WithoutGaps(Memory<Sample> samples)
    {
        var all = samples.Span;
        var kept = 0;

        foreach (var sample in all)
        {
            if (!double.IsNaN(sample.Value))
            {
                all[kept++] = sample;
            }
        }

        return samples[..kept];
    }

    /// <summary>Orders by key, in place. Of those with one key, the last that has a value is kept.</summary>
    /// <param name="conflicts">The samples that were replaced by another value.</param>
    public static Memory<Sample> Distinct(Memory<Sample> samples, out (int Count, Sample First) conflicts)
    {
        var all = samples.Span;
        var kept = 0;

        conflicts = default;
        SortStably(all);

        foreach (var sample in all)
        {
            if (kept == 0 || all[kept - 1].Key != sample.Key)
            {
                all[kept++] = sample;
            }
            else if (!double.IsNaN(sample.Value))
            {
                if (!double.IsNaN(all[kept - 1].Value) && all[kept - 1].Value != sample.Value)
                {
                    conflicts = (conflicts.Count + 1, conflicts.Count == 0 ? sample : conflicts.First);
                }

                all[kept - 1] = sample;
            }
        }

        return samples[..kept];
    }

    public void Add(Sample sample)
    {
        if (used == block.Length)
        {
            AddBlock();
        }

        block[used++] = sample;
        Count++;
    }

    /// <summary>In the order in which they were added. The list is spent.</summary>
    public Sample[] Take()
    {
        if (full.Count == 0 && used == block.Length)
        {
            return block;
        }

        var all = GC.AllocateUninitializedArray<Sample>(Count);
        var start = 0;

        foreach (var part in full)
        {
            part.CopyTo(all, start);
            start += part.Length;
        }

        block.AsSpan(0, used).CopyTo(all.AsSpan(start));
        full.Clear();
        block = [];
        return all;
    }

    private void AddBlock()
    {
        full.Add(block);
        block = GC.AllocateUninitializedArray<Sample>(Math.Min(Count, LargestBlock));
        used = 0;
    }

    private static void SortStably(Span<Sample> samples)
    {
        var sorted = 1;

        while (sorted < samples.Length && samples[sorted - 1].Key <= samples[sorted].Key)
        {
            sorted++;
        }

        if (sorted >= samples.Length)
        {
            return;
        }

        // Minutes fit in 27 bits until the year 2225, spans in 9, and positions in 27.
        var keys = new long[samples.Length];

        for (var index = 0; index < keys.Length; index++)
        {
            keys[index] = ((long)samples[index].Minute << 36) | ((long)samples[index].Span << 27) | (uint)index;
        }

        keys.AsSpan().Sort(samples);
    }
}
