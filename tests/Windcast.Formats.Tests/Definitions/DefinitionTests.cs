using System.Text;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats.Definitions;

namespace Windcast.Formats.Tests.Definitions;

public sealed class DefinitionTests
{
    [Fact]
    public void ReadSettings_TypedByHand_IsUnderstood()
    {
        var settings = new Made("""
            // The coast
            { "Name": " Coast ", "capacity_mw": "75.5", "nwpDelayHours": 4.0, "stamps": "Start",
              "model": null, "reference": "north, south", }
            """).Definition.Settings;

        Assert.Equal(
            new RegionSettings { Name = "Coast", CapacityMw = 75.5, NwpDelayHours = 4, Stamps = Stamps.Start },
            settings with { Reference = null });
        Assert.Equal(["north", "south"], settings.Reference);
    }

    [Theory]
    [InlineData("\"timeZoen\": \"UTC\"", "'timeZoen' is not a setting")]
    [InlineData("\"timeZone\": \"Berlin\"", "IANA zone")]
    [InlineData("\"nwpDelayHours\": -1", "whole number of hours")]
    [InlineData("\"totalDelayHours\": 1.5", "whole number of hours")]
    [InlineData("\"capacityMw\": 0", "above 0")]
    [InlineData("\"stamps\": \"middle\"", "\"start\" or \"end\"")]
    [InlineData("\"reference\": []", "at least one farm")]
    [InlineData("\"name\": \"again\"", "set twice")]
    [InlineData("\"model\": \"\\ud800\"", "half a character")]
    [InlineData("\"sources\": [{ \"farm\": \"a\" }]", "needs 'files'")]
    [InlineData("\"sources\": [{ \"files\": \"*\", \"columns\": { \"P\": \"power\" } }]", "must be one of time, farm, power_mw")]
    [InlineData("\"sources\": [{ \"files\": \"*\", \"columns\": { \"0\": \"time\" } }]", "start at 1")]
    [InlineData("model: rpc", "not valid JSON")]
    public void ReadSettings_Fault_IsNamedWithItsLine(string member, string cause)
    {
        var message = Assert.Throws<DataException>(() => new Made($"{{\n\"name\": \"a\",\n{member}\n}}")).Message;

        Assert.StartsWith("region.json, line 3: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ReadFarms_SavedFromASpreadsheet_KeepsEveryField()
    {
        var farms = new Made(farms: """
            Our fleet;;;;;;;
            Farm ;Capacity (kW);Name;Lat;Lon;Subregion;Online;From
            #1;17560,5;"Ridge; east";43,354;352,119;Coast;WAHR;
            b;2000;;;;coast;no;2026-01-01
            B;0;;;;;;14.03.2026
            """).Definition.Farms;

        Assert.Equal(
            ("#1", "Ridge; east", 17.5605, new Position(43.354, -7.881), true),
            (farms[0].Id, farms[0].Name, farms[0].PeakCapacityMw, farms[0].Position, farms[0].Online));
        Assert.Equal(("b", "Coast", false), (farms[1].Id, farms[1].Subregion, farms[1].Online));
        Assert.Equal([new(Hour.Parse("2026-01-01"), 2), new(Hour.Parse("2026-03-14"), 0)], farms[1].Capacities);
    }

    [Theory]
    [InlineData("A,5,,,,", "already on line 2")]
    [InlineData("b,0,,,,", "above 0 MW")]
    [InlineData("b,-1,,,,", "not a capacity")]
    [InlineData("b,,,,,", "not a capacity")]
    [InlineData(",5,,,,", "no farm id")]
    [InlineData("Total,5,,,,", "whole region")]
    [InlineData("b,5,91,0,,", "from -90 to 90")]
    [InlineData("b,5,50,,,", "both a latitude and a longitude")]
    [InlineData("b,5,,,maybe,", "not true or false")]
    [InlineData("b,5,,,,03/04/2026", "ambiguous")]
    [InlineData("b,\"1,500\",,,,", "ambiguous")]
    [InlineData("a,5,51,1,,2026-01-01", "another position")]
    public void ReadFarms_Fault_IsNamedWithItsLine(string row, string cause)
    {
        var message = Assert.Throws<DataException>(
            () => new Made(farms: $"farm,capacity_mw,latitude,longitude,online,from\na,5,50,1,,\n{row}\n")).Message;

        Assert.StartsWith("farms.csv, line 3: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ReadFarms_OtherCodePage_IsRefusedNotGarbled()
    {
        var content = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("farm,capacity_mw\nСевер,5\n");

        Assert.Contains(
            "UTF-8", Assert.Throws<DataException>(() => FarmsReader.Read("farms.csv", new MemoryStream(content))).Message);
    }

    [Fact]
    public void ReadFarms_Workbook_KeepsNumericIds()
    {
        var farm = Assert.Single(
            FarmsReader.Read(
                "farms.xlsx", new MemoryStream(MadeFiles.Workbook(("Fleet", [["farm", "capacity_mw"], [7, 1.234]])))));

        Assert.Equal(("7", 1.234), (farm.Id, farm.PeakCapacityMw));
    }
}
