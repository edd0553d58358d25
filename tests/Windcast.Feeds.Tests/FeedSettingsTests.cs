using System.Text;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Feeds.Fetching;
using Windcast.Formats.Definitions;

namespace Windcast.Feeds.Tests;

public class FeedSettingsTests
{
    [Theory]
    [InlineData("""{"source": "open-meteo", "url": "http://127.0.0.1"}""", "'url' is not a setting")]
    [InlineData("""{"source": "entsoe", "area": "DK1", "token": "x"}""", "'token' is not a setting")]
    [InlineData("""{"source": "openmeteo"}""", "open-meteo, ecmwf, gfs, entsoe, elexon")]
    [InlineData("""{"model": "ecmwf_ifs"}""", "needs a 'source'")]
    [InlineData("""{"source": "open-meteo", "model": "best_match"}""", "must be one model")]
    [InlineData("""{"source": "open-meteo", "model": "a&b=../c", "delayHours": 3}""", "one of Open-Meteo's models")]
    [InlineData("""{"source": "open-meteo", "model": "metno_nordic"}""", "Give the feed 'delayHours'")]
    [InlineData("""{"source": "gfs", "runs": [3]}""", "hours at which the model runs")]
    [InlineData("""{"source": "gfs"}, {"source": "gfs"}""", "listed twice")]
    [InlineData("""{"source": "entsoe"}""", "needs an 'area'")]
    [InlineData("""{"source": "entsoe", "area": "Denmark"}""", "DK1")]
    [InlineData("""{"source": "entsoe", "area": "DK1"}, {"source": "entsoe", "area": "DK2"}""", "a region for each area")]
    [InlineData("""{"source": "elexon", "units": {"a": ["T_A&b=c"]}}""", "BM units")]
    [InlineData("""{"source": "elexon", "units": {"a": "T_A", "b": "T_A"}}""", "listed twice")]
    public void Read_FaultyFeed_NamesTheLineAndTheCause(string feeds, string cause)
    {
        var error = Assert.Throws<DataException>(() => Read($"{{\n\"feeds\": [{feeds}]}}"));

        Assert.StartsWith("region.json, line 2:", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Read_DelaysThatTheUserSets_Stand()
    {
        var settings = Read("""
            {
              "feeds": [{"source": "gfs"}, {"delayHours": 9, "model": "ecmwf_ifs", "source": "open-meteo"}, {"source": "elexon"}],
              "providers": {"GFS": {"delayHours": 4}}, "totalDelayHours": 24
            }
            """);

        Assert.Equal((4, 9, 24), (settings.GetDelayHours("gfs"), settings.GetDelayHours("ecmwf_ifs"), settings.TotalDelayHours));
    }

    [Theory]
    [InlineData("", null, "2026-06-15T09:00Z")]
    [InlineData("", "2026-01-01T01:00Z", "2026-01-01")]
    [InlineData(""", {"source": "elexon"}""", "2026-01-01T01:00Z", "2025-06-16")]
    [InlineData(""", {"source": "elexon", "from": "2026-03-01"}""", null, "2026-03-01")]
    public void FindDefault_GoesBackAsFarAsThereIsSomethingToTrainOn(string other, string? measured, string expected)
    {
        var settings = Read($$"""{"feeds": [{"source": "gfs"}{{other}}]}""");
        var period = FetchPeriod.FindDefault(
            settings.Feeds![0], settings, measured is null ? null : Hour.Parse(measured), FeedTrial.Now.Time);

        Assert.Equal(new Period(Hour.Parse(expected), FeedTrial.Now + 1), period);
    }

    private static RegionSettings Read(string json) =>
        SettingsReader.Read("region.json", new MemoryStream(Encoding.UTF8.GetBytes(json)));
}
