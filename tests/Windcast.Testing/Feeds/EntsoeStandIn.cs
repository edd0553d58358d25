using System.Globalization;
using System.Xml.Linq;

namespace Windcast.Testing.Feeds;

/// <summary>ENTSO-E's API, for an area with onshore wind in quarter hours and offshore wind in hours.</summary>
internal static class EntsoeStandIn
{
    public const string Token = "made-up-token-4711";

    /// <summary>The day-ahead forecast is the truth times this.</summary>
    public const double DayAheadBias = 0.8;

    private const int MaxDays = 27;

    private static readonly XNamespace Names = "urn:example:documents";

    public static StandInReply NoData => Acknowledge(200, "No matching data found for the query.");

    public static StandInReply Acknowledge(int status, string text) => new(
        status, Node("Acknowledgement_MarketDocument", Node("Reason", Node("code", 999), Node("text", text))).ToString());

    public static StandInReply Answer(StandInRequest request)
    {
        var (from, to) = (ReadTime(request["periodStart"]), ReadTime(request["periodEnd"]));
        var (onshore, offshore) = (MadeWeather.OnshoreMw, MadeWeather.OffshoreMw);

        if (request.Headers["SECURITY_TOKEN"] != Token)
        {
            return Acknowledge(401, $"Authentication failed. The token was {request.Headers["SECURITY_TOKEN"]}.");
        }

        if ((to - from).TotalDays > MaxDays)
        {
            return Acknowledge(400, "The interval is larger than maximum allowed period.");
        }

        if (request["documentType"] == "A68")
        {
            var end = from.AddYears(1);
            return Document(Series("B19", from, end, "P1Y", [onshore]), Series("B18", from, end, "P1Y", [offshore]));
        }

        var type = request["psrType"];
        var (capacity, minutes) = type == "B19" ? (onshore, 15) : (offshore, 60);
        var (until, bias) = request["processType"] switch
        {
            "A16" => (request.Now.AddHours(-1), 1),
            "A01" => (new DateTimeOffset(request.Now.UtcDateTime.Date, TimeSpan.Zero).AddDays(2), DayAheadBias),
            _ => (from, 1),
        };
        var values = MadeWeather.Steps(from, to, minutes)
            .TakeWhile(start => start.AddMinutes(minutes) <= until)
            .Select(start => bias * capacity * MadeWeather.Steps(start, start.AddMinutes(minutes), 15).Average(MadeWeather.Share))
            .ToList();
        var last = from.AddMinutes(minutes * values.Count);

        return values.Count == 0 ? NoData : Document(
            Series(type, from, last, $"PT{minutes}M", values),
            Series(type, from, last, $"PT{minutes}M", [7], direction: "out"));
    }

    private static DateTimeOffset ReadTime(string text) =>
        DateTimeOffset.ParseExact(text, "yyyyMMddHHmm", CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    private static StandInReply Document(params XElement[] series) => new(200, Node("GL_MarketDocument", series).ToString());

    private static XElement Series(
        string type, DateTimeOffset from, DateTimeOffset to, string resolution, List<double> values, string direction = "in") =>
        Node(
            "TimeSeries",
            Node($"{direction}BiddingZone_Domain.mRID", "area"),
            Node("quantity_Measure_Unit.name", "MAW"),
            Node("curveType", "A03"),
            Node("MktPSRType", Node("psrType", type)),
            Node(
                "Period",
                Node("timeInterval", Node("start", $"{from:yyyy-MM-dd'T'HH:mm}Z"), Node("end", $"{to:yyyy-MM-dd'T'HH:mm}Z")),
                Node("resolution", resolution),
                values.Index()
                    .Where(point => point.Index == 0 || point.Item != values[point.Index - 1])
                    .Select(point => Node("Point", Node("position", point.Index + 1), Node("quantity", point.Item)))));

    private static XElement Node(string name, params object[] content) => new(Names + name, content);
}
