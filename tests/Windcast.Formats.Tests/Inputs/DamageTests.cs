using Parquet;
using Windcast.Core;
using Windcast.Formats.Advice;
using Windcast.Formats.Definitions;
using Windcast.Formats.Tests.Drops;
using Windcast.Formats.Tests.Grib;
using Windcast.Formats.Tests.NetCdf;
using Windcast.Formats.Tests.OpenMeteo;
using static Windcast.Formats.Tests.MadeFiles;

namespace Windcast.Formats.Tests.Inputs;

/// <summary>Damaged copies of good files are read or refused: no other exception, no hang, and no runaway allocation.</summary>
public sealed class DamageTests
{
    private const long MaxBytes = 100 << 20;
    private const string Settings = """
        { "name": "Made", "capacityMw": 60, "timeZone": "Europe/Berlin", "nwpDelayHours": 4, "reference": ["north"],
          "sources": [{ "files": "power/mapped*", "farm": "total", "stamps": "start",
            "columns": { "1": "time day-first", "3": "energy_kwh" } }] }
        """;

    /// <summary>WINDCAST_DAMAGE_ROUNDS makes a longer search.</summary>
    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("WINDCAST_DAMAGE_ROUNDS"), out var rounds)
        ? rounds
        : 200;

    private static readonly byte[] Telling = [.. "\",;\t\r\n#-+.:/0199eT ()[]{}\\"u8, 0, 0x7F, 0x80, 0xFF];
    private static readonly byte[] Power = Utf8(
        "Title\ntime,north (kWh),south\n" + Made.Rows("2026-10-25 01:30", 15, 1, 2, 3, 4, 5, 6, 7).Replace("\n", ",1.234\n"));
    private static readonly (string, object?[][]) Sheet =
        ("May", [["time", "north"], [new DateTime(2026, 3, 14, 1, 0, 0), 1.5], [46095.5, "2,5"]]);

    private readonly Made made = new(Settings);

    [Theory]
    [InlineData("power/wide.csv")]
    [InlineData("power/mapped.csv")]
    [InlineData("power/entsoe.csv")]
    [InlineData("power/entsoe.xml")]
    [InlineData("power/records.xml")]
    [InlineData("power/records.json")]
    [InlineData("power/periods.csv")]
    [InlineData("power/north-days.csv")]
    [InlineData("power/stacked.csv")]
    [InlineData("power/utf16.csv")]
    [InlineData("power/file.gz")]
    [InlineData("power/file.bz2")]
    [InlineData("power/file.zip")]
    [InlineData("power/file.xlsx")]
    [InlineData("power/plain.parquet")]
    [InlineData("power/snappy.parquet")]
    [InlineData("nwp/runs.csv")]
    [InlineData("nwp/2026031412.json")]
    [InlineData("nwp/2026031412.csv")]
    [InlineData("nwp/run.grib2")]
    [InlineData("nwp/run.grib1")]
    [InlineData("nwp/lambert.grib2")]
    public async Task Read_DamagedDrop_IsReadOrRefused(string path) =>
        await SurviveAsync(path, await GoodAsync(path), content => made.Build(made.Read(path, content)));

    [Fact]
    public Task Advise_DamagedTable_GivesAdviceOrNone() => SurviveAsync(
        "power/north.csv",
        Utf8("Title\nWhen,Fuel,Output\n2026-03-14 01:00,Wind,5\n2026-03-14 01:00,Solar,1\n2026-03-14 02:00,Wind,7\n"),
        content =>
        {
            SourceAdvisor.Advise(new(default, "power/north.csv", ""), new MemoryStream(content), made.Definition)?.ToText();
            made.Read("power/north.csv", content);
        });

    [SkippableTheory]
    [InlineData("classic")]
    [InlineData("cdf5")]
    [InlineData("netCDF-4")]
    public Task Read_DamagedNetCdf_IsReadOrRefused(string kind) => SurviveAsync(
        "nwp/run.nc", NetCdfTests.Generate(NetCdfTests.Forecast, kind), content => made.Build(made.Read("nwp/run.nc", content)));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    public Task Read_WorkbookWithADamagedPart_IsReadOrRefused(int part)
    {
        var parts = WorkbookParts(Sheet);

        return SurviveAsync("power/file.xlsx", parts[part].Content, content =>
            made.Read("power/file.xlsx", Zip(parts.Select((good, index) => index == part ? (good.Name, content) : good))));
    }

    [Fact]
    public Task Read_DamagedSettings_AreReadOrRefused() => SurviveAsync("", Utf8(Settings), content =>
    {
        var settings = SettingsReader.Read("region.json", new MemoryStream(content));
        var definition = new Core.Regions.RegionDefinition("made", settings, made.Definition.Farms);
        Formats.Drops.DropReader.Read(new(default, "power/mapped.csv", ""), new MemoryStream(Power), definition);
    });

    [Fact]
    public Task Read_DamagedFarms_AreReadOrRefused() => SurviveAsync(
        "farms.csv",
        Utf8(
            "farm,capacity_mw,name,latitude,longitude,subregion,online,from\na,1.5,\"A, B\",50,1,x,yes,\na,2,,,,,,2026-03-14\n"
            + "b,3,,,,y,no,14/03/2026\n"),
        content => FarmsReader.Read("farms.csv", new MemoryStream(content)));

    private static async Task<byte[]> GoodAsync(string path) => path switch
    {
        "power/wide.csv" => Power,
        "power/mapped.csv" => Utf8("01-Oct-2026 00:00;A;1.234,5\n01/10/2026 00:30;A;7\n46296,05;A;8\n"),
        "power/entsoe.csv" => Utf8(
            "\"MTU (CET/CEST)\",\"Area\",\"Production Type\",\"Generation (MW)\"\n"
            + "\"25/10/2026 02:45:00 (CEST) - 25/10/2026 02:00:00 (CET)\",\"X\",\"Wind Onshore\",\"5\"\n"
            + "\"25/10/2026 02:45:00 - 03:00\",\"X\",\"Wind Offshore\",\"n/e\"\n"),
        "power/entsoe.xml" => Utf8(EntsoeXmlTests.Document("A75", EntsoeXmlTests.Series("B19", "A03", 15, "1=2 4=6"))),
        "power/records.xml" => Utf8("<r><farm>north</farm><v><time>2026-03-14T01:00:10</time><mw>1</mw></v></r>"),
        "power/records.json" => Utf8("""{"data": [{"farm": "north", "values": [{"time": 1900000800, "mw": 1.5}]}]}"""),
        "power/periods.csv" =>
            Utf8("Day 25.10.2026\nHE,Interval,DSTFlag,north\n2,1,N,1\n2,2,N,1\n3,1,N,1\n3,2,Y,1\n25,2,N,0\nEnd\n"),
        "power/north-days.csv" => Utf8(
            $"Date,{string.Join(',', Enumerable.Range(1, 25))}\n2026-10-25,{string.Join(',', Enumerable.Repeat(2, 25))}\n"),
        "power/stacked.csv" =>
            Utf8(",north,\n,Power,Wind\n2026-03-14 23:59:40,1,7\n2026-03-14 23:59:50,2,7\n2026-03-14 00:00,3,7\n"),
        "power/utf16.csv" => System.Text.Encoding.Unicode.GetBytes("\uFEFFtime\tfarm\tpower_mw\n2026-03-14T01:00Z\tnorth\t1\n"),
        "power/file.gz" => Gzip(Power),
        "power/file.bz2" => Bzip2(Power),
        "power/file.zip" => Zip(("a.csv", Power), ("b.csv", Power)),
        "power/file.xlsx" => Workbook(Sheet),
        "nwp/runs.csv" =>
            Utf8(
                "farm,run_time,lead_hours,u10,v10,speed80\nnorth,2026-03-14T00:00Z,0,1,2,3\n"
                + "north,2026-03-14T00:00Z,30,-1.5,2,3\n"),
        "nwp/2026031412.json" => Utf8(OpenMeteoTests.Json),
        "nwp/2026031412.csv" => Utf8(OpenMeteoTests.Csv),
        "nwp/run.grib2" => GribEncoder.Message(new MadeField(), new MadeField { Parameter = 3 }),
        "nwp/run.grib1" => [.. new MadeGrib1().Encode(), .. new MadeGrib1 { Parameter = 166, IsMasked = true }.Encode()],
        "nwp/lambert.grib2" => LambertTests.MakeWind(u: 3, v: 4),
        _ => await ParquetAsync(
            [.. Enumerable.Range(0, 20).Select(hour => DateTime.UnixEpoch.AddYears(56).AddHours(hour))],
            [.. Enumerable.Repeat("north", 20)],
            [.. Enumerable.Range(0, 20).Select(hour => hour == 3 ? null : (double?)hour)],
            path.Contains("plain") ? CompressionMethod.None : CompressionMethod.Snappy),
    };

    private static Task SurviveAsync(string path, byte[] good, Action<byte[]> read) => Task.Run(() =>
    {
        var refusals = 0;

        foreach (var seed in Enumerable.Range(0, Rounds))
        {
            var damaged = Damage(good, new Random(seed));
            var before = GC.GetAllocatedBytesForCurrentThread();
            var error = Record.Exception(() => read(damaged));
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;

            Assert.True(
                error is null || (error is DataException && error.Message.StartsWith(path, StringComparison.Ordinal)),
                $"Seed {seed}: {error}");
            Assert.True(allocated < MaxBytes, $"Seed {seed} allocated {allocated:N0} bytes: {error?.InnerException}");
            refusals += error is null ? 0 : 1;
        }

        Assert.NotEqual(0, refusals);
    }).WaitAsync(TimeSpan.FromSeconds(60 + (Rounds / 50)));

    private static byte[] Damage(byte[] good, Random random)
    {
        var bytes = good;

        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var end = Math.Min(bytes.Length, at + random.Next(1, 24));
            var value = random.Next(2) == 0 ? Telling[random.Next(Telling.Length)] : (byte)random.Next(256);

            bytes = random.Next(10) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 => [.. bytes[..at], .. Enumerable.Repeat(value, random.Next(1, 10)), .. bytes[at..]],
                4 => [.. bytes.Select((old, index) => index >= at && index < at + 4 ? value : old)],
                _ => [.. bytes[..at], value, .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }
}
