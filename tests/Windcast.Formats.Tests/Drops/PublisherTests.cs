namespace Windcast.Formats.Tests.Drops;

public sealed class PublisherTests
{
    private const string OneFarm = "farm,capacity_mw\nW1,10\n";
    private const string Aemo = "C,NEMP.WORLD,DISPATCHSCADA\nI,DISPATCH,UNIT_SCADA,1,SETTLEMENTDATE,DUID,SCADAVALUE\n"
        + "D,DISPATCH,UNIT_SCADA,1,2026/07/01 21:00:00,W1,3\n";

    private const string TwoAreas =
        "HourUTC,PriceArea,OffshoreWindPower,OnshoreWindPower\n2026-07-01 10:00,DK1,1,2\n2026-07-01 10:00,DK2,3,4\n";

    /// <summary>The region's own zone and stamps must not matter.</summary>
    private readonly Made made = new("""{ "timeZone": "Asia/Tokyo" }""", OneFarm);

    [Theory]
    [InlineData(
        "ENTSO-E generation per unit",
        "DateTime (UTC)\tResolutionCode\tAreaCode\tGenerationUnitCode\tGenerationUnitName\tGenerationUnitType\t"
        + "ActualGenerationOutput(MW)\n2026-07-01 10:00:00.000\tPT60M\t10YA\tX1\tRiver Dam\tHydro\t9.00\n"
        + "2026-07-01 10:00:00.000\tPT60M\t10YA\tW1\tRidge\tWind Onshore \t3.00\n")]
    [InlineData(
        "entsoe-py, per plant",
        ",W1,Dam\n,Wind Offshore,Hydro\n,Actual Aggregated,Actual Aggregated\n2026-07-01 12:00:00+02:00,3,9\n")]
    [InlineData(
        "entsoe-py, per type",
        ",Wind Offshore,Wind Onshore,Wind Onshore\n,Actual Aggregated,Actual Aggregated,Actual Consumption\n"
        + "2026-07-01 12:00:00+02:00,1,2,9\n")]
    [InlineData(
        "Elexon B1610",
        "dataset,bmUnit,nationalGridBmUnitId,settlementDate,settlementPeriod,quantity\nB1610,T_W1,W1,2026-07-01,23,1\n"
        + "B1610,T_W1,W1,2026-07-01,24,2\n")]
    [InlineData(
        "Elexon generation by fuel",
        "Dataset,PublishTime,StartTime,SettlementDate,SettlementPeriod,FuelType,Generation\n"
        + "FUELHH,2026-07-01T11:00:00Z,2026-07-01T10:30:00Z,2026-07-01,24,WIND,4\n"
        + "FUELHH,2026-07-01T10:30:00Z,2026-07-01T10:00:00Z,2026-07-01,23,CCGT,9\n"
        + "FUELHH,2026-07-01T10:30:00Z,2026-07-01T10:00:00Z,2026-07-01,23,WIND,2\n")]
    [InlineData(
        "Elexon generation per type",
        "{\"data\": [{\"startTime\": \"2026-07-01T10:00:00Z\", \"settlementPeriod\": 23,"
        + " \"data\": [{\"psrType\": \"Solar\", \"quantity\": 9}, {\"psrType\": \"Wind Onshore\", \"quantity\": 1},"
        + " {\"psrType\": \"Wind Offshore\", \"quantity\": 2}]}]}")]
    [InlineData(
        "NESO demand data",
        "SETTLEMENT_DATE,SETTLEMENT_PERIOD,ND,FORECAST_ACTUAL_INDICATOR,EMBEDDED_WIND_GENERATION\n01-JUL-2026,23,9,A,2\n"
        + "01-JUL-2026,24,9,A,4\n01-JUL-2026,25,0,F,9\n")]
    [InlineData(
        "NESO generation mix",
        "DATETIME,GAS,WIND,WIND_EMB,IMPORTS,WIND_perc\n2026-07-01T10:00:00,9,1,1,9,9\n2026-07-01T10:30:00,9,3,1,9,9\n")]
    [InlineData(
        "AEMO unit SCADA",
        "C,NEMP.WORLD,DISPATCHSCADA,AEMO,PUBLIC,2026/07/01,21:00:10\n"
        + "I,DISPATCH,UNIT_SCADA,1,SETTLEMENTDATE,DUID,SCADAVALUE\nD,DISPATCH,UNIT_SCADA,1,\"2026/07/01 21:00:00\",W1,3\n"
        + "C,\"END OF REPORT\",4\n")]
    [InlineData(
        "AEMO facility SCADA",
        "Trading Date,Interval Number,Trading Interval,Facility Code,Energy Generated (MWh),EOI Quantity (MW)\n"
        + "2026-07-01,21,2026-07-01 18:00:00,W1,1,9\n2026-07-01,22,2026-07-01 18:30:00,W1,2,9\n")]
    [InlineData(
        "RTE éCO2mix on ODRE",
        "perimetre;nature;date;heure;date_heure;fioul;eolien;eolien_terrestre\n"
        + "France;x;2026-07-01;12:00;2026-07-01T10:00:00+00:00;9;3;2\n")]
    [InlineData(
        "RTE éCO2mix",
        "Périmètre\tNature\tDate\tHeures\tFioul\tEolien\nFrance\tx\t2026-07-01\t12:00\t9\t2\t\n"
        + "France\tx\t2026-07-01\t12:15\t\tND\t\nFrance\tx\t2026-07-01\t12:30\t9\t4\t\nSans garantie.\n")]
    [InlineData(
        "RTE generation per type",
        "{\"actual\": [{\"production_type\": \"WIND\", \"values\": [{\"start_date\": \"2026-07-01T12:00:00+02:00\","
        + " \"end_date\": \"2026-07-01T13:00:00+02:00\", \"value\": 3}]}, {\"production_type\": \"SOLAR\","
        + " \"values\": []}]}")]
    [InlineData(
        "SMARD, German",
        "Datum von;Datum bis;Wind Offshore [MWh] Berechnete Auflösungen;Wind Onshore [MWh] Berechnete Auflösungen\n"
        + "01.07.2026 12:00;01.07.2026 13:00;0,50;2,50\n")]
    [InlineData(
        "SMARD, German",
        "Datum;Anfang;Ende;Wind Offshore[MWh];Wind Onshore[MWh]\n01.07.2026;12:00;12:30;-;1\n01.07.2026;12:30;13:00;-;2\n")]
    [InlineData(
        "SMARD, English",
        "Start date;End date;Wind offshore [MWh] Original resolutions;Wind onshore [MWh] Original resolutions\n"
        + "Jul 1, 2026 12:00 PM;Jul 1, 2026 1:00 PM;0.50;2.50\n")]
    [InlineData(
        "SMARD, English",
        "Date;Time of day;Wind onshore[MWh]\nJul 1, 2026;12:00 PM;3\n")]
    [InlineData(
        "ERCOT hourly wind",
        "DELIVERY_DATE,HOUR_ENDING,SYSTEM_WIDE_GEN,STWPF_SYSTEM_WIDE,DSTFlag\n07/01/2026,06,3,9,N\n07/01/2026,07,,9,N\n")]
    [InlineData(
        "ERCOT hourly wind",
        "{\"fields\": [{\"name\": \"postedDatetime\"}, {\"name\": \"deliveryDate\"}, {\"name\": \"hourEnding\"},"
        + " {\"name\": \"genSystemWide\"}, {\"name\": \"STWPFSystemWide\"}, {\"name\": \"DSTFlag\"}],"
        + " \"data\": [[\"2026-07-01T09:55:00\", \"2026-07-01\", 6, 3, 9, false]]}")]
    [InlineData(
        "ERCOT 5-minute wind",
        "INTERVAL_ENDING,SYSTEM_WIDE_GEN,LZ_WEST,DSTFlag\n07/01/2026 06:00,3,1,N\n")]
    [InlineData(
        "ERCOT yearly wind output",
        "Time (Hour-Ending),Date,ERCOT.LOAD,ERCOT.WIND.GEN\n07/01/2026 06:00:00,Jul-01,9,3\n")]
    [InlineData(
        "IESO output by generator, XML",
        "<IMODocument><Head><Title>x</Title></Head><Body><Date>2026-07-01</Date><Generator><GeneratorName>"
        + "W1</GeneratorName><FuelType>WIND</FuelType><Outputs><Output><Hour>6</Hour><EnergyMW>3</EnergyMW></Output>"
        + "<Output><Hour>7</Hour></Output></Outputs><Capabilities><Capability><Hour>6</Hour><EnergyMW>9</EnergyMW>"
        + "</Capability></Capabilities></Generator></Body></IMODocument>")]
    [InlineData(
        "IESO output by fuel, XML",
        "<Document><DailyData><Day>2026-07-01</Day><HourlyData><Hour>6</Hour><FuelTotal><Fuel>WIND</Fuel><EnergyValue>"
        + "<OutputQuality>0</OutputQuality><Output>3</Output></EnergyValue></FuelTotal></HourlyData></DailyData></Document>")]
    [InlineData(
        "Energinet production",
        "{\"total\": 1, \"records\": [{\"HourUTC\": \"2026-07-01T10:00:00\", \"HourDK\": \"2026-07-01T12:00:00\","
        + " \"PriceArea\": \"DK1\", \"OffshoreWindPower\": 1.000, \"OnshoreWindPower\": 2}]}")]
    [InlineData(
        "Energinet settlement",
        "HourUTC;HourDK;PriceArea;OffshoreWindLt100MW_MWh;OffshoreWindGe100MW_MWh;OnshoreWindGe50kW_MWh\n"
        + "2026-07-01 10:00;2026-07-01 12:00;DK2;0,5;0,5;2,0\n")]
    [InlineData(
        "EirGrid dashboard",
        "DATE & TIME, FORECAST WIND(MW),  ACTUAL WIND(MW), REGION\n1 July 2026 11:00,9,3,All Island\n"
        + "1 July 2026 12:00,9,-,All Island\n")]
    [InlineData(
        "EirGrid dashboard API",
        "{\"Rows\": [{\"EffectiveTime\": \"01-Jul-2026 11:00:00\", \"FieldName\": \"WIND_ACTUAL\", \"Region\": \"ALL\","
        + " \"Value\": 3}]}")]
    [InlineData(
        "EirGrid dashboard API, no header",
        "01-Jul-2026 11:00:00,WIND_ACTUAL,ROI,3.0\n")]
    [InlineData(
        "EirGrid system data",
        "DateTime,GMT Offset,NI Wind Generation,IE Wind Availability,IE Wind Generation\n01/07/2026 11:00,1,9,9,3\n")]
    public void Read_KnownDownload_NeedsNoEntry(string publisher, string text)
    {
        var drop = made.Read("power/download", text);
        var region = made.Build(drop);

        Assert.StartsWith(publisher, drop.Publisher);
        region.Has(Assert.Single(region.Power.Keys), "2026-07-01T11:00Z", 3);
    }

    [Fact]
    public void Read_IesoMonth_TakesEachWindFarmsOutput()
    {
        string Row(string kind, int value) => $"2026-07-01,W1,WIND,{kind},{string.Concat(Enumerable.Repeat($"{value},", 24))}\n";

        var hours = string.Join(',', Enumerable.Range(1, 24).Select(hour => $"Hour {hour}"));

        made.Power(
            $"\\\\For July 2026\nDelivery Date,Generator,Fuel Type,Measurement,{hours}\n{Row("Output", 3)}{Row("Forecast", 9)}")
            .Has("W1", "2026-07-01T06:00Z", [.. Enumerable.Repeat(3.0, 24)]);
    }

    [Fact]
    public void Read_ErcotFuelMixInNovember_PutsTheLastFourColumnsInTheRepeatedHour()
    {
        var times = string.Join(',', Enumerable.Range(1, 96).Select(at => $"{DateTime.MinValue.AddMinutes(15 * at):H:mm}"));
        var day = string.Concat(Enumerable.Repeat(",1", 96));

        made.Power(
                $"Date,Fuel,Settlement Type,Total,{times},01:15 (DST),01:30 (DST),01:45 (DST),02:00 (DST)\n"
                + $"11/01/2026,Coal,FINAL,0{day},0,0,0,0\n11/01/2026,Wind,FINAL,0{day},2,2,2,2\n"
                + $"11/02/2026,Wind,FINAL,0{day},0,0,,\n")
            .Has("W1", "2026-11-01T06:00Z", [4, 4, 8, .. Enumerable.Repeat(4.0, 46)]);
    }

    [Fact]
    public void Read_SmardWithOnlyThousandsMarks_TakesThePublishersDecimalMark() => new Made("""{ "capacityMw": 9000 }""")
        .Power("Datum von;Datum bis;Wind Onshore [MWh]\n01.07.2026 12:00;01.07.2026 13:00;1.250\n")
        .Has("total", "2026-07-01T11:00Z", 1250);

    [Theory]
    [InlineData(
        "Datum von;Datum bis;Photovoltaik und Wind [MWh];Wind Onshore [MWh]\n01.07.2026 12:00;01.07.2026 13:00;5;3\n",
        "unknown")]
    [InlineData("DELIVERY_DATE,HOUR_ENDING,SYSTEM_WIDE_GEN,STPPF_SYSTEM_WIDE\n07/01/2026,06,3,9\n", "unknown")]
    [InlineData(Aemo, "cut off")]
    [InlineData(TwoAreas, "{\"PriceArea\": \"only DK1\"}")]
    public void Read_ForecastsSolarOrDoubtfulDownloads_AreRefused(string text, string cause) =>
        Assert.Contains(cause, made.Refusal(text));

    [Fact]
    public void Read_DownloadSavedAgainWithAnotherDateOrder_FollowsItsDates() => made
        .Power("HourUTC,OnshoreWindPower\n7/12/2026 23:00,1\n7/13/2026 00:00,2\n")
        .Has("W1", "2026-07-13T00:00Z", 1, 2);

    [Fact]
    public void Read_SeveralAreas_AreFarmsOrChosenByAnEntry()
    {
        new Made(farms: "farm,capacity_mw\nDK1,10\nDK2,10\n").Power(TwoAreas).Has("DK2", "2026-07-01T11:00Z", 7);
        Made.WithSource(""" "columns": {"PriceArea": "only DK2"} """).Power(TwoAreas).Has("total", "2026-07-01T11:00Z", 7);
    }

    [Fact]
    public void Read_EntryThatMapsThePower_OutranksThePublisher()
    {
        var region = new Made(
            """{"sources": {"files": "*", "columns": {"5": "time", "DUID": "farm", "7": "power_kw"}}}""", OneFarm);
        var drop = region.Read("power/file.csv", Aemo);

        Assert.Null(drop.Publisher);
        region.Build(drop).Has("W1", "2026-07-01T21:00Z", 0.003);
    }
}
