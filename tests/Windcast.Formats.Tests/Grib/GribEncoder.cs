namespace Windcast.Formats.Tests.Grib;

/// <summary>Writes GRIB2 messages of the run of 2026-03-01 12:00.</summary>
internal static class GribEncoder
{
    /// <summary>Where section 3 starts in a message.</summary>
    public const int GridOffset = 16 + 21;

    /// <summary>One message, with the grid of the first field.</summary>
    public static byte[] Message(params MadeField[] fields) => Assemble(Grid(fields[0]), fields);

    /// <summary>One message, with the given body of section 3.</summary>
    public static byte[] Message(BitWriter grid, params MadeField[] fields) => Assemble(Section(3, grid), fields);

    private static byte[] Assemble(byte[] grid, MadeField[] fields)
    {
        var identification = new BitWriter().Bits(7, 16).Bits(0, 16).Bytes(4, 0, 1).Bits(2026, 16).Bytes(3, 1, 12, 0, 0, 0, 1);
        byte[] body = [.. Section(1, identification), .. grid, .. fields.SelectMany(Field), .. "7777"u8];

        return [.. "GRIB"u8, 0, 0, 0, 2, .. new BitWriter().Bits(16 + body.Length, 64).ToArray(), .. body];
    }

    private static byte[] Section(int number, BitWriter body)
    {
        var bytes = body.ToArray();
        return [.. new BitWriter().Bits(5 + bytes.Length, 32).Bytes(number).ToArray(), .. bytes];
    }

    private static byte[] Grid(MadeField field)
    {
        static long Micro(double degrees) => (long)Math.Round(degrees * 1e6);

        var (first, last) = (field.At(0, 0), field.At(field.Rows - 1, field.Columns - 1));

        return Section(3, new BitWriter()
            .Bytes(0).Bits(field.Rows * field.Columns, 32).Bytes(0, 0).Bits(field.GridTemplate, 16)
            .Bytes(6).Bytes(new long[15])
            .All([field.Columns, field.Rows, 0, uint.MaxValue], 32)
            .Signed(Micro(first.Latitude), 32).Bits(Micro((first.Longitude + 360) % 360), 32).Bytes(0x30)
            .Signed(Micro(last.Latitude), 32).Bits(Micro((last.Longitude + 360) % 360), 32)
            .All([Micro(field.Step), Micro(field.Step)], 32).Bytes(field.Scan));
    }

    private static byte[] Product(MadeField field) => Section(4, new BitWriter()
        .Bits(0, 16).Bits(field.ProductTemplate, 16)
        .Bytes(field.Category, field.Parameter, 2, 0, 0, 0, 0, 0, field.Lead.Unit).Signed(field.Lead.Count, 32)
        .Bytes(field.Surface).Signed(field.Level.Scale, 8).Bits(field.Level.Value, 32)
        .Bytes(255, 255).Bits(uint.MaxValue, 32)
        .Bytes(field.ProductTemplate switch
        {
            1 => [field.Member == 0 ? 1 : 3, field.Member, 50],
            2 => [field.Statistic, 50],
            _ => [],
        }));

    private static byte[] Field(MadeField field)
    {
        var hundredths = field.Points().Select(at => Math.Round(100 * field.Value(at.Latitude, at.Longitude))).ToArray();
        var least = hundredths.Where(double.IsFinite).DefaultIfEmpty().Min();
        var hasBitmap = hundredths.Any(double.IsNaN) && !field.MarksMissing;

        long?[] packed =
        [
            .. hundredths
                .Where(value => !hasBitmap || double.IsFinite(value))
                .Select(value => double.IsNaN(value) ? (long?)null : (long)(value - least)),
        ];

        var (template, bits, settings, data) = PackingEncoder.Pack(field.Packing, packed);

        var representation = new BitWriter()
            .Bits(packed.Length, 32).Bits(field.PackingTemplate ?? template, 16)
            .Bits(BitConverter.SingleToUInt32Bits((float)least), 32).Bits(0, 16).Bits(2, 16).Bytes(bits, 0)
            .All(settings.ToArray().Select(value => (long)value), 8);

        var bitmap = hasBitmap && !field.ReusesBitmap
            ? new BitWriter().Bytes(0).All(hundredths.Select(value => double.IsNaN(value) ? 0L : 1), 1)
            : new BitWriter().Bytes(hasBitmap ? 254 : 255);

        return [.. Product(field), .. Section(5, representation), .. Section(6, bitmap), .. Section(7, data)];
    }
}
