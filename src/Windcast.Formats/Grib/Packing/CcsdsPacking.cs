using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>
/// Template 5.42: the adaptive Rice coding of CCSDS 121.0-B. Each block names the option that coded it. With
/// preprocessing, an interval of blocks starts with a plain reference sample, and the rest are mapped differences.
/// </summary>
internal sealed class CcsdsPacking
{
    private const int SignedSamples = 1;
    private const int Preprocessed = 8;
    private const int RestrictedOptions = 16;
    private const int PaddedIntervals = 32;

    private const int SegmentBlocks = 64;
    private const int RestOfSegment = 5;

    private readonly int bits;
    private readonly long largest;
    private readonly int options;
    private readonly int optionBits;
    private readonly int intervalBlocks;
    private readonly long[] block;

    public CcsdsPacking(GribSection section, int bits)
    {
        this.bits = bits;
        largest = (1L << bits) - 1;
        options = section.Byte(22);
        block = new long[section.Byte(23)];
        intervalBlocks = section.UInt16(24);
        optionBits = bits switch
        {
            <= 2 when Has(RestrictedOptions) => 1,
            <= 4 when Has(RestrictedOptions) => 2,
            <= 8 => 3,
            <= 16 => 4,
            _ => 5,
        };

        if (Has(SignedSamples))
        {
            throw new DataException("CCSDS packing with signed samples is not supported.");
        }

        if (block.Length is not (8 or 16 or 32 or 64) || intervalBlocks == 0)
        {
            throw new DataException($"CCSDS packing cannot have intervals of {intervalBlocks} blocks of {block.Length}.");
        }
    }

    public double[] Unpack(ReadOnlySpan<byte> data, int count, int[] wanted)
    {
        var reader = new BitReader(data);
        var picker = new ValuePicker(wanted);

        for (var left = (count + block.Length - 1) / block.Length; left > 0; left -= intervalBlocks)
        {
            ReadInterval(ref reader, Math.Min(left, intervalBlocks), picker);

            if (Has(PaddedIntervals))
            {
                reader.SkipToByte();
            }
        }

        return picker.Values;
    }

    private static DataException Damaged() => new("the CCSDS data does not decode. It is damaged.");

    private bool Has(int option) => (options & option) != 0;

    private void ReadInterval(ref BitReader reader, int blocks, ValuePicker picker)
    {
        var isPreprocessed = Has(Preprocessed);
        long sample = 0;
        long zeroBlocksLeft = 0;

        for (var number = 0; number < blocks; number++)
        {
            var references = isPreprocessed && number == 0 ? 1 : 0;

            if (zeroBlocksLeft > 0)
            {
                block[0] = 0;
                zeroBlocksLeft--;
            }
            else
            {
                zeroBlocksLeft = ReadBlock(ref reader, references, number) - 1;
            }

            for (var index = 0; index < block.Length; index++)
            {
                var coded = block[index] <= largest ? block[index] : throw Damaged();
                sample = isPreprocessed && index >= references ? Unmap(sample, coded) : coded;
                picker.Offer(sample);
            }
        }
    }

    /// <returns>How many blocks were coded: more than one only in a run of zeros.</returns>
    private long ReadBlock(ref BitReader reader, int references, int number)
    {
        var option = (int)reader.Read(optionBits);
        var isSecondExtension = option == 0 && reader.Read(1) == 1;
        var samples = block.AsSpan(references);
        samples.Clear();

        if (references == 1)
        {
            block[0] = reader.Read(bits);
        }

        if (isSecondExtension)
        {
            ReadPairs(ref reader, references);
        }
        else if (option == 0)
        {
            return ReadZeroRun(ref reader, number);
        }
        else if (option == (1 << optionBits) - 1)
        {
            AppendBits(ref reader, samples, bits);
        }
        else
        {
            foreach (ref var sample in samples)
            {
                sample = reader.ReadUnary();
            }

            AppendBits(ref reader, samples, option - 1);
        }

        return 1;
    }

    private static void AppendBits(ref BitReader reader, Span<long> samples, int count)
    {
        foreach (ref var sample in samples)
        {
            sample = (sample << count) | reader.Read(count);
        }
    }

    private long ReadZeroRun(ref BitReader reader, int number)
    {
        var code = reader.ReadUnary() + 1;
        var blocks = code switch
        {
            < RestOfSegment => code,
            RestOfSegment => Math.Min(intervalBlocks - number, SegmentBlocks - (number % SegmentBlocks)),
            _ => code - 1,
        };

        return blocks <= intervalBlocks - number ? blocks : throw Damaged();
    }

    /// <summary>The second extension codes a pair as (a + b)(a + b + 1) / 2 + b. A reference replaces the first a.</summary>
    private void ReadPairs(ref BitReader reader, int references)
    {
        for (var index = 0; index < block.Length; index += 2)
        {
            var code = reader.ReadUnary();
            var sum = (long)((Math.Sqrt((8 * code) + 1) - 1) / 2);
            block[index + 1] = code - (sum * (sum + 1) / 2);

            if (index >= references)
            {
                block[index] = sum - block[index + 1];
            }
        }
    }

    /// <summary>Differences alternate in sign, 0, −1, 1, −2…, until one side meets the end of the range.</summary>
    private long Unmap(long previous, long coded)
    {
        var room = Math.Min(previous, largest - previous);

        if (coded <= 2 * room)
        {
            return previous + ((coded >> 1) ^ -(coded & 1));
        }

        return room == previous ? coded : largest - coded;
    }
}
