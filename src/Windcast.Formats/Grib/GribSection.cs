using System.Buffers.Binary;
using Windcast.Core;

namespace Windcast.Formats.Grib;

/// <summary>The start of a section. Octets count from 1, as in the templates of WMO-No. 306, volume I.2, FM 92.</summary>
internal readonly struct GribSection(byte[] octets)
{
    public int Byte(int octet) => At(octet, 1)[0];

    public int UInt16(int octet) => BinaryPrimitives.ReadUInt16BigEndian(At(octet, 2));

    public uint UInt32(int octet) => BinaryPrimitives.ReadUInt32BigEndian(At(octet, 4));

    public float Single(int octet) => BinaryPrimitives.ReadSingleBigEndian(At(octet, 4));

    public int SignedByte(int octet) => (int)FromSignAndMagnitude(Byte(octet), 8);

    public int Int16(int octet) => (int)FromSignAndMagnitude(UInt16(octet), 16);

    public int Int32(int octet) => (int)FromSignAndMagnitude(UInt32(octet), 32);

    /// <summary>GRIB marks a negative number by its first bit, not by two's complement (regulation 92.1.5).</summary>
    public static long FromSignAndMagnitude(long value, int bits)
    {
        var sign = 1L << (bits - 1);
        return (value & sign) == 0 ? value : sign - value;
    }

    private ReadOnlySpan<byte> At(int octet, int length) => octet - 1 + length <= octets.Length
        ? octets.AsSpan(octet - 1, length)
        : throw new DataException($"section {octets[4]} has {octets.Length} bytes, too few for its template. It is damaged.");
}
