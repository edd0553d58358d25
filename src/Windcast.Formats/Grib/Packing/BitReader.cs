using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>Reads bits, the most significant first.</summary>
internal ref struct BitReader(ReadOnlySpan<byte> bytes)
{
    /// <summary>Eight bytes hold at least this many bits from any position within the first of them.</summary>
    private const int WindowBits = 57;

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long position;

    /// <param name="count">0 to 32.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Read(int count)
    {
        var value = (uint)((Window() >> 32) >> (32 - count));
        Skip(count);
        return value;
    }

    /// <summary>Counts the zeros before the next one bit, and moves past that bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadUnary()
    {
        var start = position;
        int zeros;

        while ((zeros = BitOperations.LeadingZeroCount(Window())) >= WindowBits)
        {
            Skip(WindowBits);
        }

        Skip(zeros + 1);
        return position - start - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip(long count)
    {
        position += count;

        if (position > 8L * bytes.Length)
        {
            throw Exhausted();
        }
    }

    public void SkipToByte() => Skip(-position & 7);

    /// <summary>Returns a reader of the next <paramref name="count"/> bits, and moves past them to a whole byte.</summary>
    public BitReader SplitOff(long count)
    {
        var start = this;
        Skip(count);
        SkipToByte();
        return start;
    }

    private static DataException Exhausted() => new("the data section ends before all of its values. It is damaged.");

    /// <summary>The bits from the position on, with zeros past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Window()
    {
        var rest = bytes[(int)(position >> 3)..];
        return (rest.Length >= 8 ? BinaryPrimitives.ReadUInt64BigEndian(rest) : Padded(rest)) << (int)(position & 7);
    }

    private static ulong Padded(ReadOnlySpan<byte> rest)
    {
        ulong window = 0;

        for (var index = 0; index < rest.Length; index++)
        {
            window |= (ulong)rest[index] << (56 - (8 * index));
        }

        return window;
    }
}
