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

    [Theory]
    [InlineData("52.5", "40.5", "no farm of its own within 50 km")]
    [InlineData("wind_speed_10m", "rain", "no hourly wind")]
    [InlineData("[36]", "[36,1]", "has 2 values for 1 times")]
    [InlineData("[36]", "[\"x\"]", "value 1: 'x'")]
    [InlineData("}}", "}", "not valid JSON")]
    [InlineData(OneSite, """{"error":true,"reason":"Too many requests"}""", "Too many requests")]
    public void Read_BadAnswer_SaysWhy(string part, string replacement, string cause) =>
        Assert.Contains(cause, made.Refusal(OneSite.Replace(part, replacement), Path));
}
