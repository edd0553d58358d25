using System.Buffers.Binary;
using Windcast.Core;
using Windcast.Formats.Grib;
using static Windcast.Formats.Tests.Grib.GribEncoder;
using static Windcast.Formats.Tests.Grib.GribReading;

namespace Windcast.Formats.Tests.Grib;

public class GribRefusalTests
{
    private static readonly MadeField U = new();

    public static TheoryData<MadePacking> Packings => [.. Enum.GetValues<MadePacking>()];

    private static Dictionary<string, MadeField> Unsupported => new()
    {
        ["3.101 (unstructured, such as ICON's triangular grid)"] = U with { GridTemplate = 101 },
        ["3.20 (polar stereographic)"] = U with { GridTemplate = 20 },
        ["3.999 is not supported"] = U with { GridTemplate = 999 },
        ["staggered"] = U with { Scan = 0x08 },
        ["5.40 (JPEG 2000)"] = U with { PackingTemplate = 40 },
        ["4.8 (an average or extreme over time)"] = U with { ProductTemplate = 8 },
        ["time unit 3"] = U with { Lead = (3, 1) },
        ["outside the limits, 0 to 1,440"] = U with { Lead = (1, 1441) },
        ["outside the limits"] = U with { Lead = (1, -3) },
        ["earlier bitmap"] = U with { Value = (latitude, _) => latitude > 52 ? double.NaN : 1, ReusesBitmap = true },
        ["9999 m/s"] = U with { Value = (_, _) => 9999 },
    };

    public static TheoryData<string> Causes => [.. Unsupported.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void Read_UnsupportedWind_NamesTheMessageItsOffsetAndTheCause(string cause)
    {
        var temperature = Message(U with { Category = 0 });

        var refusal = Refusal([.. temperature, .. Message(Unsupported[cause])]);

        Assert.StartsWith($"GRIB message 2, at byte {temperature.Length}: ", refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void Read_NoWind_SaysWhatThereIs()
    {
        Assert.Contains("no wind to use: its only field is something else", Refusal(Message(U with { Category = 0 })));
        Assert.Contains("only on pressure", Refusal(Message(U with { Surface = 100 })));
        Assert.Contains("no GRIB message", Refusal([]));
    }

    [Theory]
    [InlineData(7, 3, "edition 3")]
    [InlineData(16 + 14, 13, "run time 2026-13-01")]
    [InlineData(16 + 17, 30, "not a whole hour")]
    [InlineData(GridOffset + 10, 2, "reduced grid")]
    [InlineData(GridOffset + 71, 0x40, "contradict")]
    [InlineData(GridOffset + 71, 0x80, "contradict")]
    public void Read_OneByteChanged_NamesTheCause(int offset, byte value, string cause)
    {
        var file = Message(U);
        file[offset] = value;

        Assert.Contains(cause, Refusal(file));
    }

    [Fact]
    public void Read_DamagedStartOfALaterMessage_IsNotPassedOver() =>
        Assert.Contains("message 2", Refusal([.. Message(U), .. "GRIX"u8, .. Message(U)[4..]]));

    [Fact]
    public void Read_GridPastTheLimit_IsRefused()
    {
        var file = Message(U);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(GridOffset + 6), 100_000_000);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(GridOffset + 30), 25_000_000);

        Assert.Contains("100,000,000 points; the limit is 50,000,000", Refusal(file));
    }

    [Fact]
    public void Read_FieldsPastTheLimit_AreRefused()
    {
        var file = Enumerable.Repeat(Message(U), GribLimits.WindFields + 1).SelectMany(message => message);

        Assert.Contains("limit of 20,000 wind fields", Refusal([.. file]));
    }

    [Theory]
    [InlineData(200_000_000, "cut short")]
    [InlineData(2_000_000_000, "the limit is")]
    public void Read_DataThatOnlyClaimsToBeHuge_AllocatesLittle(uint length, string cause)
    {
        const int DataOffset = GridOffset + 72 + 34 + 21 + 6;
        var file = Message(U);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(12), DataOffset + length + 4);
        BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(DataOffset), length);
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(cause, Refusal(file));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public void Read_CutAtAnyByteOfAMessage_IsRefused(MadePacking packing)
    {
        var first = Message(U with { Packing = packing });
        byte[] file = [.. first, .. Message(U with { Category = 0 }, U with { Packing = packing })];

        foreach (var length in Enumerable.Range(1, file.Length - 1).Where(length => length != first.Length))
        {
            Assert.Contains("cut short", Refusal(file[..length]));
            Assert.Throws<DataException>(() => Read(ForwardOnly(file[..length]), Inside));
        }
    }

    [Theory]
    [MemberData(nameof(Packings))]
    public void Read_MutatedCopies_AreReadOrRefusedInLittleMemory(MadePacking packing)
    {
        const int Copies = 4000;
        var masked = U with { Packing = packing, Value = MadeField.Coast };
        var original = Message(masked, masked with { Parameter = 3, MarksMissing = masked.IsComplex });
        var random = new Random((int)packing);
        var refused = 0;

        for (var copy = 0; copy < Copies; copy++)
        {
            var file = Mutate(original, random);
            var before = GC.GetAllocatedBytesForCurrentThread();

            try
            {
                var values = Read(file, Inside).Fields.SelectMany(field => field.Values);
                Assert.DoesNotContain(values, value => Math.Abs(value) > 360);
            }
            catch (DataException)
            {
                refused++;
            }

            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        }

        Assert.InRange(refused, Copies / 4, Copies - (Copies / 20));
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        byte[] file = [.. original];

        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var at = random.Next(file.Length - 4);
            byte[] values = [0, 1, 0x7F, 0x80, 0xFF, (byte)random.Next(256), (byte)(file[at] ^ (1 << random.Next(8)))];
            file.AsSpan(at, random.Next(4) == 0 ? 4 : 1).Fill(values[random.Next(values.Length)]);
        }

        return file;
    }
}
