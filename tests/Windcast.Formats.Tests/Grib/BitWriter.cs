using System.Numerics;

namespace Windcast.Formats.Tests.Grib;

/// <summary>Writes bits, the most significant first.</summary>
internal sealed class BitWriter
{
    private readonly List<byte> bytes = [];
    private int free;

    public static int BitsFor(long largest) => 64 - BitOperations.LeadingZeroCount((ulong)largest);

    public BitWriter Bits(long value, int count)
    {
        for (var bit = count - 1; bit >= 0; bit--)
        {
            if (free == 0)
            {
                bytes.Add(0);
                free = 8;
            }

            bytes[^1] |= (byte)(((value >> bit) & 1) << --free);
        }

        return this;
    }

    /// <summary>Each value in <paramref name="count"/> bits, then padding to a whole byte.</summary>
    public BitWriter All(IEnumerable<long> values, int count)
    {
        foreach (var value in values)
        {
            Bits(value, count);
        }

        free = 0;
        return this;
    }

    public BitWriter Bytes(params long[] values) => All(values, 8);

    public BitWriter Signed(long value, int count) => Bits(value < 0 ? 1 : 0, 1).Bits(Math.Abs(value), count - 1);

    public BitWriter Unary(long zeros)
    {
        for (var index = 0; index < zeros; index++)
        {
            Bits(0, 1);
        }

        return Bits(1, 1);
    }

    public byte[] ToArray() => [.. bytes];
}
