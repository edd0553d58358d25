namespace Windcast.Formats.Grib.Packing;

/// <summary>Template 5.0. All values have one width, so only the wanted ones are touched.</summary>
internal static class SimplePacking
{
    public static double[] Unpack(ReadOnlySpan<byte> data, int bits, int count, int[] wanted)
    {
        var all = new BitReader(data).SplitOff((long)count * bits);
        var values = new double[wanted.Length];

        for (var index = 0; index < wanted.Length; index++)
        {
            var reader = all;
            reader.Skip((long)wanted[index] * bits);
            values[index] = reader.Read(bits);
        }

        return values;
    }
}
