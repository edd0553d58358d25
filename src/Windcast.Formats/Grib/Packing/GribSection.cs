using System.Buffers.Binary;
using Windcast.Core;

namespace Windcast.Formats.Grib.Packing;

/// <summary>The start of a section. Octets count from 1, as in the templates of WMO-No. 306, volume I.2, FM 92.</summary>
internal readonly struct GribSection(int number, byte[]? octets)
{
    /// <summary>How many octets were kept.</summary>
    public int Length => octets?.Length ?? 0;

    public int Byte(int octet) => At(octet, 1)[0];

    public int UInt16(int octet) => BinaryPrimitives.ReadUInt16BigEndian(At(octet, 2));

    public int UInt24(int octet) => (Byte(octet) << 16) | UInt16(octet + 1);

    public uint UInt32(int octet) => BinaryPrimitives.ReadUInt32BigEndian(At(octet, 4));

    public float Single(int octet) => BinaryPrimitives.ReadSingleBigEndian(At(octet, 4));

    public int SignedByte(int octet) => (int)FromSignAndMagnitude(Byte(octet), 8);

    public int Int16(int octet) => (int)FromSignAndMagnitude(UInt16(octet), 16);

    public int Int24(int octet) => (int)FromSignAndMagnitude(UInt24(octet), 24);

    public int Int32(int octet) => (int)FromSignAndMagnitude(UInt32(octet), 32);

    /// <summary>GRIB marks a negative number by its first bit, not by two's complement (regulation 92.1.5).</summary>
    public static long FromSignAndMagnitude(long value, int bits)
    {
        var sign = 1L << (bits - 1);
        return (value & sign) == 0 ? value : sign - value;
    }

    private ReadOnlySpan<byte> At(int octet, int length) => octet - 1 + length <= Length
        ? octets.AsSpan(octet - 1, length)
        : throw new DataException($"section {number} has {Length} bytes, too few for its template. It is damaged.");
}
