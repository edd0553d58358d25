using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Core.Time;
using Windcast.Formats;

namespace Windcast.Feeds.Sources;

/// <summary>The mean power of a farm, or of the total, over an interval.</summary>
internal readonly record struct PowerRow(string Series, DateTimeOffset Start, DateTimeOffset End, double Mw);

/// <summary>Somebody else's forecast of the total for the hour from <paramref name="Start"/>.</summary>
internal readonly record struct RivalRow(DateTimeOffset Issued, DateTimeOffset Start, double Mw);

/// <param name="Values">One for each of the file's wind columns. NaN where the run has none.</param>
internal readonly record struct WindRow(string Farm, int LeadHours, double[] Values);

/// <summary>
/// Writes the files that feeds store. Every time is in UTC and every interval has both ends, so that the region's
/// <c>timeZone</c> and <c>stamps</c> cannot change their meaning.
/// </summary>
internal static class FeedFiles
{
    /// <summary>A published total can exceed a capacity that is a year old, but not by this factor.</summary>
    private const double MaxTotalShare = 1.3;

    /// <param name="columns">Such as <c>speed100</c> or <c>u100</c>.</param>
    public static byte[] WriteRun(
        string provider, Hour run, IEnumerable<string> columns, IEnumerable<WindRow> rows) => Write(csv =>
    {
        var time = run.ToString();
        csv.Row(["farm", "run_time", "lead_hours", .. columns, "provider"]);

        foreach (var row in rows)
        {
            csv.Text(row.Farm).Text(time).Number(row.LeadHours);
            Array.ForEach(row.Values, value => csv.Number(Math.Round(value, 2)));
            csv.Text(provider).EndRow();
        }
    });

    public static byte[] WritePower(IEnumerable<PowerRow> rows) => Write(csv =>
    {
        csv.Row("start", "end", "farm", "power_mw");

        foreach (var row in rows.OrderBy(row => row.Series, StringComparer.Ordinal).ThenBy(row => row.Start))
        {
            csv.Text(Format(row.Start)).Text(Format(row.End)).Text(row.Series).Number(Math.Round(row.Mw, 3)).EndRow();
        }
    });

    /// <exception cref="FeedException">The total is far above the region's capacity.</exception>
    public static byte[] WriteTotal(IReadOnlyList<PowerRow> rows, RegionDefinition definition)
    {
        RequireCapacity(rows.Max(row => row.Mw), definition);
        return WritePower(rows);
    }

    /// <inheritdoc cref="WriteTotal"/>
    public static byte[] WriteRival(IReadOnlyList<RivalRow> rows, RegionDefinition definition) => Write(csv =>
    {
        RequireCapacity(rows.Max(row => row.Mw), definition);
        csv.Row("issued", "start", "end", "farm", "power_mw");

        foreach (var row in rows.OrderBy(row => row.Issued).ThenBy(row => row.Start))
        {
            csv.Text(Format(row.Issued)).Text(Format(row.Start)).Text(Format(row.Start.AddHours(1)));
            csv.Text(SeriesId.Total.Name).Number(Math.Round(row.Mw, 3)).EndRow();
        }
    });

    public static string Format(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    /// <summary>The most that the region's total can be, in MW.</summary>
    public static double GetCapacityMw(RegionDefinition definition) =>
        definition.UnmeteredMw + definition.Farms.Sum(farm => farm.PeakCapacityMw);

    private static void RequireCapacity(double peakMw, RegionDefinition definition)
    {
        if (GetCapacityMw(definition) is var capacityMw && peakMw > MaxTotalShare * capacityMw)
        {
            throw new FeedException(
                $"The area's wind reaches {peakMw:N0} MW, and the region has a capacity of {capacityMw:N0} MW. "
                + "Set capacityMw in region.json to that of the whole area.");
        }
    }

    private static byte[] Write(Action<CsvText> write)
    {
        using var stream = new MemoryStream();

        using (var csv = new CsvText(stream))
        {
            write(csv);
        }

        return stream.ToArray();
    }
}
