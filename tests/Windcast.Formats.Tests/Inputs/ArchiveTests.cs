using Windcast.Formats.Drops;
using Windcast.Formats.History;
using static Windcast.Formats.Tests.MadeFiles;

namespace Windcast.Formats.Tests.Inputs;

public sealed class ArchiveTests
{
    private static readonly byte[] Header = Utf8("time,north\n2026-03-14T01:00Z,1\n");
    private static readonly byte[] Rest = Utf8("2026-03-14T02:00Z,2\n");

    private readonly Made made = new();

    [Fact]
    public void Read_JoinedGzipOrBzip2Streams_TakesThemAll()
    {
        made.Build(made.Read("power/a.csv.gz", [.. Gzip(Header), .. Gzip(Rest)])).Has("north", "2026-03-14T01:00Z", 1, 2);
        made.Build(made.Read("power/a.csv.bz2", [.. Bzip2(Header), .. Bzip2(Rest)])).Has("north", "2026-03-14T01:00Z", 1, 2);
    }

    [Fact]
    public void Read_Zip_TakesItsFilesAsIfUnpackedInPlace()
    {
        var region =
            new Made("""{ "sources": [{ "files": "power/*.csv", "farm": "north", "columns": { "P": "power_mw" } }] }""");
        var zip = Zip(
            ("b.csv.gz", Gzip(Utf8("time,P\n2026-03-14T02:00Z,5\n"))),
            ("./a\0.csv", Utf8("time,P\n2026-03-14T01:00Z,1\n2026-03-14T02:00Z,2\n")),
            ("__MACOSX/._a.csv", [0, 5]));

        region.Build(region.Read("power/all.zip", zip)).Has("north", "2026-03-14T01:00Z", 1, 5);
    }

    [Fact]
    public void Read_ZipWithOneBadFile_IsRefusedWhole() => Assert.StartsWith(
        "power/all.zip/b.csv, line 3", made.Refusal(
            Zip(("a.csv", Header), ("b.csv", [.. Header, .. "x,1\n"u8])), "power/all.zip"));

    [Fact]
    public void Read_ArchiveCutAnywhere_IsRefused()
    {
        foreach (var whole in new[] { Gzip(Header), Bzip2(Header), Zip(("a.csv", Header)) })
        {
            Assert.All(
                Enumerable.Range(0, whole.Length),
                length => Assert.StartsWith("power/a", made.Refusal(whole[..length], "power/a")));
        }
    }

    [Fact]
    public void Read_PastALimit_SaysWhich()
    {
        Assert.Contains("unpacks to more than 32 MB", made.Refusal(Gzip(new byte[40 << 20]), "power/a.gz"));
        Assert.Contains("more than 2 times", made.Refusal(Gzip(Gzip(Gzip(Header))), "power/a.gz"));
        Assert.Contains("line 2: the line is over", made.Refusal("time,north\n" + new string('1', Limits.LineLength + 1)));
        Assert.Contains("over 10,000 columns", made.Refusal("time,north" + new string(',', Limits.Columns)));
    }

    [Fact]
    public void Read_FileOverTheLimit_IsRefusedUnread()
    {
        var error = Assert.Throws<Core.DataException>(() => Read(new FailingStream(Limits.FileBytes + 1)));
        Assert.Contains("over 1024 MB", error.Message);
    }

    [Fact]
    public void Read_StreamThatFails_IsNoRefusal() => Assert.ThrowsAny<IOException>(() => Read(new FailingStream(100)));

    [Fact]
    public void Read_FewValuesSpreadOverDecadesOfManyFarms_IsRefused()
    {
        var ids = Enumerable.Range(0, 200).Select(index => $"f{index}").ToList();
        var ones = string.Concat(ids.Select(_ => ",1"));
        var region = new Made(farms: "farm,capacity_mw\n" + string.Concat(ids.Select(id => $"{id},1\n")));

        Assert.Contains("spread over", region.Refusal($"time,{string.Join(',', ids)}\n1990-01-01{ones}\n2030-01-01{ones}\n"));
    }

    private DropContent Read(Stream stream) => DropReader.Read(new Upload(default, "power/a.csv", ""), stream, made.Definition);

    private sealed class FailingStream(long length) : MemoryStream
    {
        public override long Length => length;

        public override int Read(Span<byte> buffer) => throw new IOException("The network is down.");
    }
}
