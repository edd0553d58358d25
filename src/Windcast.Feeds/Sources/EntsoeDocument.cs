using System.Globalization;
using System.Net;
using System.Xml;
using System.Xml.Linq;
using Windcast.Feeds.Http;

namespace Windcast.Feeds.Sources;

/// <summary>Reads the replies of ENTSO-E's API. Each method takes one production type, such as B19.</summary>
internal static class EntsoeDocument
{
    /// <summary>The API has been seen to cut replies at this many points, without saying so.</summary>
    private const int CutOffPoints = 1000;

    private static readonly TimeSpan MaxPeriod = TimeSpan.FromDays(370);

    /// <summary>The generation, as the document's own intervals. None if the service has no data.</summary>
    public static List<PowerRow> ReadPower(FeedReply reply, string type)
    {
        var root = Open(reply);
        var periods = FindPeriods(root, type).ToList();
        var mayBeCutOff = root?.Descendants(root.Name.Namespace + "Point").Count() == CutOffPoints;

        return [.. periods.SelectMany(period => Expand(period, type, fillsToEnd: !mayBeCutOff))];
    }

    /// <summary>The installed capacity in MW; 0 if the document has none.</summary>
    public static double ReadCapacity(FeedReply reply, string type) =>
        FindPeriods(Open(reply), type).SelectMany(period => Children(period, "Point")).Select(ReadQuantity).LastOrDefault();

    /// <summary>Null for "no data", which comes with status 200 in the same kind of document as every error.</summary>
    private static XElement? Open(FeedReply reply)
    {
        if (reply.Status != HttpStatusCode.OK && reply.Body.AsSpan().IndexOf("Acknowledgement_MarketDocument"u8) < 0)
        {
            throw reply.ToError();
        }

        using var reader = XmlReader.Create(new MemoryStream(reply.Body));
        var root = XElement.Load(reader);

        if (root.Name.LocalName == "GL_MarketDocument")
        {
            return root;
        }

        var reason = root.Descendants(root.Name.Namespace + "text").FirstOrDefault()?.Value.Trim();

        return reason switch
        {
            not null when reason.StartsWith("No matching data found", StringComparison.Ordinal) => null,
            not null when reason.StartsWith("Authentication failed", StringComparison.Ordinal) =>
                throw new FeedException("refused the token in Windcast__EntsoeToken.") { IsFatal = true },
            _ => throw reply.ToError(reason),
        };
    }

    /// <summary>A series with an outBiddingZone is consumption.</summary>
    private static IEnumerable<XElement> FindPeriods(XElement? root, string type) =>
        from series in root is null ? [] : Children(root, "TimeSeries")
        where Child(Child(series, "MktPSRType"), "psrType").Value == type && !Children(series, "outBiddingZone_Domain.mRID").Any()
        from period in Children(series, "Period")
        select Child(series, "quantity_Measure_Unit.name").Value == "MAW"
            ? period
            : throw new FormatException("it is not in MW.");

    /// <summary>The curve type A03 leaves out each point that equals the one before it, up to the end of the period.</summary>
    private static IEnumerable<PowerRow> Expand(XElement period, string type, bool fillsToEnd)
    {
        DateTimeOffset ReadTime(string name) => DateTimeOffset.Parse(
            Child(Child(period, "timeInterval"), name).Value, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

        var (start, end) = (ReadTime("start"), ReadTime("end"));
        var step = XmlConvert.ToTimeSpan(Child(period, "resolution").Value);
        var omitsRepeats = Children(period.Parent!, "curveType").FirstOrDefault()?.Value == "A03";
        var points = Children(period, "Point")
            .Select(point => (Position: (int)Child(point, "position"), Mw: ReadQuantity(point)))
            .OrderBy(point => point.Position)
            .ToList();

        if (step.TotalMinutes is not (15 or 30 or 60) || end - start > MaxPeriod
            || points.Exists(point => point.Position < 1 || start + (step * point.Position) > end))
        {
            throw new FormatException("it has points outside their period, or a resolution other than 15, 30 or 60 minutes.");
        }

        foreach (var (index, (position, mw)) in points.Index())
        {
            var last = !omitsRepeats ? position
                : index + 1 < points.Count ? points[index + 1].Position - 1
                : fillsToEnd ? (int)((end - start) / step)
                : position;

            for (var place = position; place <= last; place++)
            {
                yield return new PowerRow(type, start + (step * (place - 1)), start + (step * place), mw);
            }
        }
    }

    private static double ReadQuantity(XElement point) => (double)Child(point, "quantity") is var mw && double.IsFinite(mw)
        ? mw
        : throw new FormatException("a quantity is not a number.");

    private static IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements(parent.Name.Namespace + name);

    private static XElement Child(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault() ?? throw new FormatException($"a {parent.Name.LocalName} has no {name}.");
}
