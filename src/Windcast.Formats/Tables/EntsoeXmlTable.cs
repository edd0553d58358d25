using System.Globalization;
using Windcast.Formats.Inputs;

namespace Windcast.Formats.Tables;

/// <summary>
/// The wind in a generation document of ENTSO-E's API, with a row for each interval. The document itself only numbers its
/// points, and with the curve type A03 it leaves out each point that equals the one before.
/// </summary>
internal sealed class EntsoeXmlTable(InputFile file) : Table(file)
{
    /// <summary>The API gives at most a year at a time.</summary>
    private const int MaxPeriodDays = 370;

    private const string PerUnit = "A73";

    protected override string LineName => "line";

    public override RowCursor Open() => new ListCursor(Rows());

    private static bool IsWindGeneration(Period period) =>
        period.ProductionType is "B18" or "B19" && period.Points[0]["outBiddingZone_Domain.mRID"] == "";

    private IEnumerable<TextRow> Rows()
    {
        var count = 0;

        foreach (var period in Periods().Where(IsWindGeneration))
        {
            if (count == 0)
            {
                string[] whose = period.Points[0]["type"] == PerUnit ? ["unitName", "unitCode"] : ["inBiddingZone", "psrType"];
                yield return new TextRow(0, ["start", "resolution", .. whose, "quantity"]);
            }

            foreach (var row in Expand(period))
            {
                yield return ++count <= Limits.Values ? row : throw File.Error($"it holds over {Limits.Values:N0} values.");
            }
        }

        if (count == 0)
        {
            throw File.Error("this ENTSO-E document holds no wind generation (psrType B18 or B19).");
        }
    }

    private IEnumerable<Period> Periods()
    {
        Period? period = null;
        var (productionType, unitName) = ("", "");

        foreach (var record in XmlRecords.Read(File))
        {
            if (record.Name == "Point")
            {
                period?.Points.Add(record);
                continue;
            }

            if (period is { Points.Count: > 0 })
            {
                yield return period;
            }

            RequireActualGeneration(record);
            productionType = record["psrType"] is [_, ..] type ? type : productionType;
            unitName = record.Name == "PowerSystemResources" ? record["name"] : unitName;
            period = record.Name == "timeInterval" ? new Period(record, productionType, unitName, []) : null;
        }

        if (period is { Points.Count: > 0 })
        {
            yield return period;
        }
    }

    private void RequireActualGeneration(XmlRecord record)
    {
        if (record["type"] is not (PerUnit or "A74" or "A75") || record["process.processType"] is not ("A16" or ""))
        {
            throw File.Error(
                $"this ENTSO-E document has the type {CellText.Quote(record["type"])} and the process "
                + $"{CellText.Quote(record["process.processType"])}. Actual generation is A73, A74 or A75, with the process "
                + "A16.");
        }
    }

    private IEnumerable<TextRow> Expand(Period period)
    {
        var series = period.Points[0];
        var start = ReadTime(period.Interval, "start");
        var step = ReadStep(series);
        var length = ReadTime(period.Interval, "end") - start;
        var count = (int)Math.Ceiling(length / step);
        string[] whose = series["type"] == PerUnit
            ? [period.UnitName, series["registeredResource.mRID"]]
            : [series["inBiddingZone_Domain.mRID"], period.ProductionType];

        if (length.TotalDays is <= 0 or > MaxPeriodDays || series["quantity_Measure_Unit.name"] != "MAW")
        {
            throw Error(period.Interval.Line, $"a period must be up to {MaxPeriodDays} days long, and in MW (the unit MAW).");
        }

        var points = period.Points.Select(point => (Point: point, Position: ReadPosition(point, count)))
            .OrderBy(found => found.Position)
            .ToList();

        foreach (var (index, (point, position)) in points.Index())
        {
            var next = index + 1 < points.Count ? points[index + 1].Position : count + 1;

            for (var at = position; at < (series["curveType"] == "A03" ? next : position + 1); at++)
            {
                var time = (start + (step * (at - 1))).UtcDateTime.ToString("s", CultureInfo.InvariantCulture);
                yield return new TextRow(point.Line, [$"{time}Z", series["resolution"], .. whose, point["quantity"]]);
            }
        }
    }

    private DateTimeOffset ReadTime(XmlRecord interval, string name) =>
        DateTimeOffset.TryParse(interval[name], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
        && time.Year is >= Limits.FirstYear and <= Limits.LastYear
            ? time
            : throw Error(interval.Line, $"the period's {name}, {CellText.Quote(interval[name])}, is not a time.");

    private TimeSpan ReadStep(XmlRecord point) => TimeSpan.FromMinutes(
        CellText.ParseMinutes(point["resolution"])
        ?? throw Error(point.Line, $"the resolution {CellText.Quote(point["resolution"])} is not an hour or less, like PT15M."));

    private int ReadPosition(XmlRecord point, int count) =>
        int.TryParse(point["position"], CultureInfo.InvariantCulture, out var position) && position >= 1 && position <= count
            ? position
            : throw Error(point.Line, $"the position {CellText.Quote(point["position"])} lies outside its period.");

    private sealed record Period(XmlRecord Interval, string ProductionType, string UnitName, List<XmlRecord> Points);
}
