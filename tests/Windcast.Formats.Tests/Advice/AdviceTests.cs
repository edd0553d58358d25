using System.Text;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Advice;
using Windcast.Formats.Definitions;

namespace Windcast.Formats.Tests.Advice;

public sealed class AdviceTests
{
    private const string OneFarm = "farm,capacity_mw\nridge,100\n";

    private static readonly SourceSettings Entry = new("power/new.csv") { Farm = "ridge" };

    [Theory]
    [InlineData("Zeitpunkt;Netz;Einspeisung Wind [kWh]|@1;A;60000,0|@2;A;80000", """{"Einspeisung Wind [kWh]":"energy_kwh"}""")]
    [InlineData("time,Fioul (MW),Éolien (MW)|@1,7,60|@2,8,80", """{"Éolien (MW)":"power_mw"}""")]
    [InlineData("time,Wind Speed,ActivePower,Theoretical Power|@1,7,60000,1|@2,9,80000,2", """{"ActivePower":"power_kw"}""")]
    [InlineData("time,Wind,Leistung|@1,7,60|@2,9,80", """{"Leistung":"power_mw"}""")]
    [InlineData("time,Wind forecast,Wind,Solar|@1,61,60,1|@2,81,80,2", """{"Wind":"power_mw"}""")]
    [InlineData(
        "time,Wind offshore MW,Wind onshore MW|@1,10,50|@2,20,60",
        """{"Wind offshore MW":"power_mw","Wind onshore MW":"power_mw"}""")]
    [InlineData("time,WTG1 (kW),WTG2 (kW)|@1,30000,30000|@2,30001,49999", """{"WTG1 (kW)":"power_kw","WTG2 (kW)":"power_kw"}""")]
    [InlineData("time,fuel,value|@1,Wind,60|@1,Solar,5|@2,Wind,80", """{"fuel":"only Wind","value":"power_mw"}""")]
    [InlineData("time,asset,Output|@1,ridge,60|@1,dam,5|@2,ridge,80", """{"asset":"farm","Output":"power_mw"}""")]
    public void Advise_ColumnWithEvidence_GivesAnEntryThatReadsIt(string text, string columns)
    {
        var advice = Advise(text);

        Assert.Equal($$"""{"files":"power/new.csv","columns":{{columns}}}""", SourceAdvice.Format(advice.Entry!));
        Assert.Equal([60, 80], advice.Preview.Select(hour => hour.PowerMw));
        new Made($$"""{"sources": [{{SourceAdvice.Format(advice.Entry!).Replace("new.csv", "*")}}]}""", OneFarm)
            .Power(Expand(text))
            .Has("ridge", "2026-03-14T01:00Z", 60, 80);
    }

    [Theory]
    [InlineData("datasetId,time,value|124,@1,60|124,@2,80", "'value' (60 to 80)")]
    [InlineData("time,Oil (MW),Total generation (MW)|@1,7,60|@2,8,80", "Which column")]
    [InlineData("time,Wind north (MW),Wind south (MW)|@1,7,60|@2,8,80", "'Wind north (MW)' (7 to 8), 'Wind south (MW)'")]
    [InlineData("time,Wind|@1,7|@2,12", "Which column")]
    [InlineData("time,Wind,Output|@1,70,60|@2,90,80", "Which column")]
    [InlineData("time,Wind output|@1,2|@2,3", "do not show its unit")]
    [InlineData("time,Wind output|2026-03-14 00:15,10|2026-03-14 00:30,20|2026-03-14 00:45,20", "energy of each interval")]
    [InlineData("time,fuel,Output|@1,Solar,60|@2,Solar,80", "which rows under 'fuel'")]
    [InlineData("time,kind,Wind|@1,Actual,60|@2,Forecast,80", "which rows under 'kind'")]
    [InlineData("time,zone,Wind|@1,A,60|@1,B,70|@2,A,80", "more than one value")]
    [InlineData("time,Wind|03/04/2026 01:00,60|03/04/2026 02:00,80", "day-first")]
    [InlineData("All times are Pacific Time|time,Wind|@1,60|@2,80", "Which zone")]
    [InlineData("Day-ahead forecast|time,Wind|@1,60|@2,80", "speaks of a forecast")]
    public void Advise_AnyDoubt_AsksAndGivesNoEntry(string text, string question)
    {
        var advice = Advise(text);

        Assert.Null(advice.Entry);
        Assert.Contains(question, advice.ToText());
    }

    [Fact]
    public void Advise_SeveralFarms_TakesItForTheTotalOnlyIfNoFarmIsThatLarge()
    {
        Assert.Equal("total", Advise("time,Wind (MW)|@1,20|@2,45", new Made()).Entry?.Farm);
        Assert.Contains("Whose power", Advise("time,Wind (MW)|@1,20|@2,25", new Made()).Explanation);
    }

    [Fact]
    public void Advise_ZoneAndStamps_AreKeptAndNeverGuessed()
    {
        var region = new Made("""{"sources": [{"files": "power/*", "timeZone": "Europe/Oslo"}]}""", OneFarm);
        var advice = Advise("Hour Beginning,Vindkraft|@1,60|@2,80", region);

        Assert.Equal(("Europe/Oslo", null), (advice.Entry?.TimeZone, advice.Entry?.Stamps));
        Assert.Equal(new PreviewHour(Hour.Parse("2026-03-14T01:00Z"), "ridge", 60), advice.Preview[0]);
    }

    [Fact]
    public void Advise_BadCellInAKnownLayout_AddsNothing() => Assert.Null(
        SourceAdvisor.Advise(
            new(default, "power/new.csv", ""),
            Made.Bytes(Expand("time,ridge,Wind|@1,x,60|@2,1,80")),
            new Made(farms: OneFarm).Definition));

    [Theory]
    [InlineData("{}", 1)]
    [InlineData("{ /* a, b */ }", 1)]
    [InlineData("\uFEFF// Süd\r\n{\r\n  \"name\": \"Süd\" // kept, too\r\n}\r\n", 1)]
    [InlineData("{ \"name\": \"sources\", /* last */ }", 1)]
    [InlineData("{ \"Sources\": null, \"name\": \"x\" }", 1)]
    [InlineData("{ \"sources\": [ /* none yet */ ] }", 1)]
    [InlineData("{ \"sources\": { \"files\": \"*\" } }", 2)]
    [InlineData("{ \"sources\": [ // the old one\n { \"files\": \"*\" }, ], }", 2)]
    public void AddSources_AnyRegionJson_PutsTheEntryFirstAndKeepsTheRest(string before, int count)
    {
        var after = Encoding.UTF8.GetString(SettingsEditor.AddSources(Made.Bytes(before), [Entry]));
        var sources = SettingsReader.Read("region.json", Made.Bytes(after)).Sources;

        Assert.Equal((Entry, count), (sources[0], sources.Count));
        Assert.All(
            before.Split(' ', '\r', '\n', '{', '}', '[', '\uFEFF').Where(word => word != "null,"),
            word => Assert.Contains(word, after));
    }

    private static string Expand(string text) =>
        text.Replace("@1", "2026-03-14 01:00").Replace("@2", "2026-03-14 02:00").Replace('|', '\n') + "\n";

    private static SourceAdvice Advise(string text, Made? region = null)
    {
        region ??= new Made(farms: OneFarm);
        region.Refusal(Expand(text), "power/new.csv");

        return SourceAdvisor.Advise(new(default, "power/new.csv", ""), Made.Bytes(Expand(text)), region.Definition)!;
    }
}
