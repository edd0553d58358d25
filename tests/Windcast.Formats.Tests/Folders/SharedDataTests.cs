using Windcast.Formats.Folders;
using Windcast.Formats.History;
using Windcast.Testing;

namespace Windcast.Formats.Tests.Folders;

public sealed class SharedDataTests
{
    [SkippableTheory]
    [InlineData("gefcom2012", 7, 7)]
    [InlineData("gefcom2014", 10, 10)]
    [InlineData("ontario", 36, 0)]
    [InlineData("sotavento", 1, 0)]
    public void Read_RealRegion_TakesEveryFile(string name, int metered, int forecast)
    {
        var content = RegionFolder.Read(SharedFolder.Require($"data/{name}"));

        Assert.All(content.Files, file => Assert.Null(file.Refusal));
        Assert.Equal((metered, forecast), (content.Region.Power.Count, content.Region.Weather.Count));
    }

    [SkippableFact]
    public async Task WriteAsync_RealRuns_ReadBackTheSame()
    {
        var folder = SharedFolder.Require("data/gefcom2014");
        using var file = File.OpenRead(Path.Combine(folder, "nwp/zone01.csv"));
        var upload = new Upload(DateTimeOffset.UnixEpoch, "nwp/zone01.csv", "");
        var segment = DropReader.Read(upload, file, RegionFolder.Read(folder).Region.Definition).Segment;
        using var stored = new MemoryStream();

        await segment.WriteAsync(stored);
        stored.Position = 0;
        var copy = await Segment.ReadAsync(stored);

        Assert.Equal(segment.Tracks.Select(track => (track.Channel, track.Upload)), copy.Tracks.Select(track => (track.Channel, track.Upload)));
        Assert.Equal(segment.Tracks[1].Samples.ToArray(), copy.Tracks[1].Samples.ToArray());
    }
}
