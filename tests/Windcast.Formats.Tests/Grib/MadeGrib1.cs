namespace Windcast.Formats.Tests.Grib;

/// <summary>A GRIB1 message of ECMWF's run of 2026-03-01 12:00, on the grid and with the values of a default MadeField.</summary>
internal sealed record MadeGrib1
{
    public int Centre { get; init; } = 98;

    public int Table { get; init; } = 128;

    public int Parameter { get; init; } = 165;

    public (int Type, int Value) Level { get; init; } = (1, 0);

    /// <summary>Octets 18 to 21: the unit, P1, P2 and the kind of range.</summary>
    public long[] Step { get; init; } = [1, 6, 0, 0];

    public (int Class, int Type, int Member) Labels { get; init; } = (1, 9, 0);

    public int GridType { get; init; }

    public int PackingFlags { get; init; }

    public bool IsMasked { get; init; }

    public byte[] Encode()
    {
        var field = new MadeField { Value = IsMasked ? MadeField.Coast : MadeField.Saddle };
        var hundredths = field.Points().Select(at => Math.Round(100 * field.Value(at.Latitude, at.Longitude))).ToList();

        var product = new BitWriter()
            .Bytes(Table, Centre, 1, 255, IsMasked ? 0xC0 : 0x80, Parameter, Level.Type).Bits(Level.Value, 16)
            .Bytes(26, 3, 1, 12, 0).Bytes(Step).Bytes(0, 0, 0, 21, 0).Bits(2, 16).Bytes(new long[12])
            .Bytes(1, Labels.Class, Labels.Type).Bits(1025, 16).Bytes('0', '0', '0', '1', Labels.Member, 0, 0);
        var grid = new BitWriter()
            .Bytes(0, 255, GridType).All([7, 4], 16).Signed(53_000, 24).Signed(-3_000, 24).Bytes(0x80)
            .Signed(50_000, 24).Signed(3_000, 24).All([1_000, 1_000], 16).Bytes(new long[5]);
        var bitmap = new BitWriter().Bytes(4, 0, 0).All(hundredths.Select(value => double.IsNaN(value) ? 0L : 1), 1);

        // The reference value is −4,096 as an IBM float, and the binary scale is −1.
        var data = new BitWriter().Bytes(PackingFlags | 8).Signed(-1, 16).Bits(0xC410_0000, 32).Bytes(16)
            .All(hundredths.Where(double.IsFinite).Select(value => (long)(2 * (value + 4096))), 16).Bytes(0);

        byte[] body = [.. Section(product), .. Section(grid), .. IsMasked ? Section(bitmap) : [], .. Section(data), .. "7777"u8];
        return [.. "GRIB"u8, .. new BitWriter().Bits(8 + body.Length, 24).Bytes(1).ToArray(), .. body];
    }

    private static byte[] Section(BitWriter body)
    {
        var bytes = body.ToArray();
        return [.. new BitWriter().Bits(3 + bytes.Length, 24).ToArray(), .. bytes];
    }
}
