namespace Windcast.Formats.Tests.OpenMeteo;

public sealed class OpenMeteoTests
{
    public const string Json = """
        [{"latitude":50.52,"longitude":-1.48,"utc_offset_seconds":-18000,
          "hourly_units":{"time":"iso8601","wind_speed_80m":"kn","wind_gusts_10m":"kn"},
          "hourly":{"time":["2026-03-14T06:00","2026-03-14T07:00","2026-03-14T08:00"],
            "wind_speed_80m":[1,19.4384,null],"wind_gusts_10m":[1,2,3]}},
         {"latitude":52.5,"longitude":1.5,"utc_offset_seconds":3600,
          "hourly_units":{"time":"iso8601","wind_speed_80m":"kn"},
          "hourly":{"time":["2026-03-14T13:00"],"wind_speed_80m":[38.8768]}}]
        """;

    public const string Csv = """
        location_id,latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
        0,50.52,-1.48,3.0,-18000,X,X
        1,52.5,1.5,3.0,3600,Y,Y

        location_id,time,wind_speed_10m (km/h)
        0,2026-03-14T07:15,99

        location_id,time,temperature_2m (°C),windspeed_80m (km/h)
        0,2026-03-14T07:00,3,36
        0,2026-03-14T08:00,3,NaN
        1,1773489600,3,72

        location_id,time,wind_speed_10m_max (km/h)
        0,2026-03-14,99
        """;

    private const string Path = "nwp/2026-03-14T12.json";
    private const string OneSite = """
        {"latitude":52.5,"longitude":1.5,"utc_offset_seconds":0,"hourly":{"time":["2026-03-14T12:00"],"wind_speed_10m":[36]}}
        """;

    private readonly Made made = new();

    [Theory]
    [InlineData(Json)]
    [InlineData(Csv)]
    public void Read_SeveralSites_MatchesFarmsByPositionAtTheirOwnOffsets(string text)
    {
        var weather = made.Weather(text, Path).Weather;

        Assert.Equal(10, Assert.Single(Assert.Single(weather["south"][0].Levels).Speed), 0.001);
        Assert.Equal(20, Assert.Single(Assert.Single(weather["north"][0].Levels).Speed), 0.001);
    }

    [Fact]
    public void Read_OneSite_GoesOnlyToItsFarmAndCloseNeighbours()
    {
        var weather = new Made(farms: Made.TwoFarms + "beside,5,52.51,1.5\nnearby,5,52.6,1.5\n").Weather(OneSite, Path).Weather;

        Assert.Equal(["north", "beside"], weather.Keys);
        Assert.Equal(10, weather["north"][0].At(0, 10).Speed, 0.001);
    }

    [Fact]
    public void Read_FarmInTheFilesName_OutranksPosition() =>
        Assert.Equal(["south"], made.Weather(OneSite, "nwp/south-2026031412.json").Weather.Keys);

    [Fact]
    public void Read_HeightThatTheModelLacks_IsLeftOutWithAWarning()
    {
        var drop = made.Read(Path, Reply(("wind_speed_10m", "m/s", "7"), ("wind_speed_120m", "undefined", "null")));

        Assert.Contains("no values for 'wind_speed_120m'", Assert.Single(drop.Warnings));
        Assert.Equal([7], Assert.Single(made.Build(drop).Weather["north"][0].Levels).Speed);
    }

    [Fact]
    public void Read_HeightThatOneSiteLacks_IsReadAtTheOthers()
    {
        var north = Reply(("wind_speed_10m", "m/s", "7"), ("wind_speed_120m", "undefined", "null"));
        var south = Reply(("wind_speed_10m", "m/s", "7"), ("wind_speed_120m", "m/s", "9"))
            .Replace("52.5", "50.5")
            .Replace("1.5", "-1.5");

        var weather = made.Weather($"[{north},{south}]", Path).Weather;

        Assert.Equal((1, 9), (weather["north"][0].Levels.Length, weather["south"][0].At(0, 120).Speed));
    }

    [Fact]
    public void Read_TwoModels_AreTwoProvidersUnlessAnEntryChoosesOne()
    {
        var reply = Reply(
            ("wind_speed_100m_ecmwf_ifs025", "km/h", "18"),
            ("wind_speed_100m_gfs_global", "km/h", "36"),
            ("wind_direction_100m_ecmwf_ifs025", "°", "10"),
            ("wind_direction_100m_gfs_global", "°", "20"));
        var chosen = Made.WithSource("""  "columns": { "wind_speed_100m_gfs_global": "speed100" }  """);

        var wind = chosen.Weather(reply, Path).Weather["north"][0].At(0, 100);

        Assert.Equal(
            [("ecmwf_ifs025", 5f), ("gfs_global", 10f)],
            made.Weather(reply, Path).Providers.Select(one => (one.Name, one.GetRuns("north")[0].At(0, 100).Speed)));
        Assert.Contains("left out: 'ecmwf_ifs025'", Assert.Single(chosen.Read(Path, reply).Warnings));
        Assert.Equal("default", chosen.Weather(reply, Path).FirstProvider.Name);
        Assert.Equal((10, 20), (wind.Speed, wind.Direction));
    }

    [Fact]
    public void Read_Ensemble_TakesTheControlRunAndSaysSo()
    {
        var drop = made.Read(Path, Reply(("wind_speed_10m_member01", "m/s", "9"), ("wind_speed_10m", "m/s", "7")));

        Assert.Contains("only the control run", Assert.Single(drop.Warnings));
        Assert.Equal(7, made.Build(drop).Weather["north"][0].At(0, 10).Speed);
    }

    [Fact]
    public void Read_PreviousRuns_AreRefusedByName()
    {
        var reply = Reply(("wind_speed_10m", "m/s", "7"), ("wind_speed_10m_previous_day1", "m/s", "8"));
        const string Table = "farm,time,wind_speed_10m,wind_speed_10m_previous_day1\nnorth,2026-03-14T12:00,7,8\n";

        Assert.All([reply, Table], text => Assert.Matches("previous_day1.*Previous Runs.*Single Runs", made.Refusal(text, Path)));
    }

    [Fact]
    public void Read_SeriesLongerThanAnyRun_PointsToSingleRuns()
    {
        var reply = OneSite.Replace("2026-03-14T12:00", "2026-03-14T12:00\",\"2026-04-14T12:00").Replace("[36]", "[36,36]");

        Assert.Matches("spans 31 days.*Historical Forecast.*Single Runs", made.Read(Path, reply).Warnings[0]);
    }

    [Theory]
    [InlineData(19800, "\"2026-03-14T19:00\"")]
    [InlineData(19800, "1773495000")]
    [InlineData(19800, "\"2026-03-14T19:30\"")]
    [InlineData(20700, "\"2026-03-14T19:00\"")]
    [InlineData(-12600, "\"2026-03-14T11:00\"")]
    public void Read_ZoneOffTheWholeHour_GivesTheHourThatOpenMeteoLookedUp(int offset, string time)
    {
        var reply = OneSite.Replace("seconds\":0", $"seconds\":{offset}").Replace("\"2026-03-14T12:00\"", time);

        Assert.Equal(10, made.Weather(reply, Path).Weather["north"][0].At(2, 10).Speed, 0.001);
    }

    [Theory]
    [InlineData("[36]", "[null]", "no values for 'wind_speed_10m'")]
    [InlineData("52.5", "40.5", "no farm of its own within 50 km")]
    [InlineData("wind_speed_10m", "rain", "no hourly wind")]
    [InlineData("[36]", "[36,1]", "has 2 values for 1 times")]
    [InlineData("[36]", "[\"x\"]", "value 1: 'x'")]
    [InlineData("}}", "}", "not valid JSON")]
    [InlineData(OneSite, """{"error":true,"reason":"Too many requests"}""", "Too many requests")]
    public void Read_BadAnswer_SaysWhy(string part, string replacement, string cause) =>
        Assert.Contains(cause, made.Refusal(OneSite.Replace(part, replacement), Path));

    /// <summary>For the farm north, at lead 0.</summary>
    private static string Reply(params (string Name, string Unit, string Value)[] variables) => $$$"""
        {"latitude":52.5,"longitude":1.5,"utc_offset_seconds":0,
         "hourly_units":{ {{{string.Join(',', variables.Select(one => $"\"{one.Name}\":\"{one.Unit}\""))}}} },
         "hourly":{"time":["2026-03-14T12:00"],{{{string.Join(',', variables.Select(one => $"\"{one.Name}\":[{one.Value}]"))}}} }}
        """;
}
