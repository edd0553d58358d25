using System.Buffers.Binary;

namespace Windcast.Benchmarks.Service;

/// <summary>
/// Writes a GRIB2 file of the size and shape of one whole GFS step at 0.25°: 740 global fields, two of which are the wind.
/// </summary>
internal static class GfsStep
{
    /// <summary>The same everywhere, in m/s, as u and as v.</summary>
    private const int WindComponent = 5;

    private const int Fields = 740;
    private const int Columns = 1440;
    private const int Rows = 721;
    private const int BitsPerValue = 6;

    /// <summary>The run is that of 1 March 2025, 00 UTC.</summary>
    public static void Write(Stream target, int leadHours)
    {
        var zeros = new byte[Columns * Rows * BitsPerValue / 8];
        var noise = new byte[zeros.Length];
        var random = new Random(leadHours);

        for (var field = 0; field < Fields - 2; field++)
        {
            random.NextBytes(noise);
            WriteMessage(target, category: 0, number: 0, leadHours, noise);
        }

        WriteMessage(target, category: 2, number: 2, leadHours, zeros);
        WriteMessage(target, category: 2, number: 3, leadHours, zeros);
    }

    private static void WriteMessage(Stream target, byte category, byte number, int leadHours, byte[] data)
    {
        byte[] identification = [0, 7, 0, 0, 2, 1, 1, 2025 >> 8, 2025 & 255, 3, 1, 0, 0, 0, 0, 1];
        byte[] grid =
        [
            0, .. Int(Columns * Rows), 0, 0, 0, 0, 6, .. new byte[15], .. Int(Columns), .. Int(Rows), .. Int(0), .. Int(-1),
            .. Int(90_000_000), .. Int(0), 48, .. Int(int.MinValue + 90_000_000), .. Int(359_750_000), .. Int(250_000),
            .. Int(250_000), 0,
        ];
        byte[] product =
            [0, 0, 0, 0, category, number, 2, 0, 96, 0, 0, 0, 1, .. Int(leadHours), 103, 0, .. Int(100), 255, 0, .. Int(0)];
        byte[] packing =
            [.. Int(Columns * Rows), 0, 0, .. Int(BitConverter.SingleToInt32Bits(WindComponent)), 0, 0, 0, 0, BitsPerValue, 0];
        (byte Number, byte[] Body)[] sections =
            [(1, identification), (3, grid), (4, product), (5, packing), (6, [255]), (7, data)];

        target.Write([.. "GRIB"u8, 0, 0, 0, 2, .. Int(0), .. Int(20 + sections.Sum(section => 5 + section.Body.Length))]);

        foreach (var section in sections)
        {
            target.Write([.. Int(5 + section.Body.Length), section.Number]);
            target.Write(section.Body);
        }

        target.Write("7777"u8);
    }

    private static byte[] Int(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
