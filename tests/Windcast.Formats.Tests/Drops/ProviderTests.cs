using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Drops;

namespace Windcast.Formats.Tests.Drops;

public class ProviderTests
{
    private const string Gfs =
        """{ "providers": { "gfs": { "files": "nwp/gfs/**", "delayHours": 6 }, "icon": { "delayHours": 3 } } }""";

    [Fact]
    public void Read_FilesOfTwoProviders_KeepsTheirRunsAndDelaysApart()
    {
        var made = new Made(Gfs);
        var region = made.Build(made.Read("nwp/gfs/a.csv", Run(5, 5, 5, 5)), made.Read("nwp/icon/a.csv", Run(12, 12)));

        Assert.Equal(["default 5: 12 12", "gfs 6: 5 5 5 5"], Describe(region));
    }

    [Fact]
    public void Read_ProviderColumn_OutranksTheFileAndMatchesInAnyCase()
    {
        const string Rows = """
            farm,run_time,lead_hours,speed100,provider
            north,2024-01-01T00:00Z,0,1,ICON
            north,2024-01-01T00:00Z,1,2,icon
            north,2024-01-01T00:00Z,0,3,
            north,2024-01-01T00:00Z,0,4,Default
            """;

        Assert.Equal(["default 5: 4", "gfs 6: 3", "ICON 3: 1 2"], Describe(new Made(Gfs).Weather(Rows, "nwp/gfs/a.csv")));
    }

    [Fact]
    public void KeyOf_Providers_ChangesOnlyWithTheirFiles()
    {
        static string Key(string settings) => DropReader.GetKey(new Made(settings).Definition);

        Assert.Equal(Key("{}"), Key("""{ "horizonHours": 72, "providers": { "gfs": { "delayHours": 6 } } }"""));
        Assert.NotEqual(Key("{}"), Key(Gfs));
    }

    [Theory]
    [InlineData("""{ "horizonHours": 169 }""", "from 1 to 168")]
    [InlineData("""{ "horizonHours": 0 }""", "from 1 to 168")]
    [InlineData("""{ "blendRivals": "perhaps" }""", "true or false")]
    [InlineData("""{ "providers": ["gfs"] }""", "must be an object")]
    [InlineData("""{ "providers": { "a,b": {} } }""", "no comma")]
    [InlineData("""{ "providers": { "a": {}, "A": {} } }""", "set twice")]
    [InlineData("""{ "providers": { "a": { "delay": 3 } } }""", "files, delayHours")]
    public void Settings_Fault_IsNamed(string settings, string cause) =>
        Assert.Contains(cause, Assert.Throws<DataException>(() => new Made(settings)).Message);

    [Fact]
    public void Settings_HorizonAndBlend_AreRead()
    {
        var settings = new Made("""{ "horizonHours": 168, "blendRivals": false }""").Definition.Settings;
        Assert.Equal((168, false), (settings.HorizonHours, settings.BlendRivals));
    }

    private static string Run(params double[] speeds) => "farm,run_time,lead_hours,speed100\n"
        + string.Concat(speeds.Select((speed, lead) => $"north,2024-01-01T00:00Z,{lead},{speed}\n"));

    private static IEnumerable<string> Describe(Region region) => region.Providers.Select(provider =>
        $"{provider.Name} {provider.DelayHours}: {string.Join(' ', provider.GetRuns("north")[0].Levels[0].Speed)}");
}
