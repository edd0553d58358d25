using NodaTime;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>
/// Reads a table of measurements, or of a rival's forecasts. The parts of a farm, such as its turbines, are summed, in columns
/// or in rows.
/// </summary>
internal sealed class PowerTable
{
    private readonly DataRows rows;
    private readonly Source source;
    private readonly Drop drop;
    private readonly Stamps stamps;
    private readonly TimeColumn times;
    private readonly NumberColumn[] numbers;
    private readonly Column? summed;
    private readonly Column? duration;
    private readonly Column? area;
    private readonly List<ReadingSeries> series = [];
    private readonly Dictionary<(ReadingSeries[] Farm, string Part), ReadingSeries[]> partsOfFarms = [];
    private readonly RivalIssues? issues;
    private string? onlyArea;

    private PowerTable(DataRows rows, Source source, Drop drop)
    {
        var layout = rows.Layout;
        var zone = source.Zone(layout.FindZone(layout.All(Role.Time)));

        this.rows = rows;
        this.source = source;
        this.drop = drop;
        times = new TimeColumn(rows, layout.All(Role.Time), zone);
        stamps = source.Stamps(layout.Stamps ?? (times.HasHourEnding ? Stamps.End : null));
        numbers = [.. layout.All(Role.Value).Select(column => new NumberColumn(rows, column))];
        summed = layout.First(Role.Summed);
        duration = layout.First(Role.Duration);
        area = layout.First(Role.Area);
        issues = RegionPaths.GetKind(rows.Table.File.Path) == FileKind.Rival ? new RivalIssues(rows, source, drop) : null;

        if (times.CountsPeriods && zone == DateTimeZone.Utc && source.Entry?.TimeZone is null)
        {
            const string Text = "the periods are counted from midnight in UTC. If the market's day is local, set timeZone.";
            rows.Warn("periods", Text, layout.Header.Line);
        }
    }

    public static void Read(DataRows rows, Source source, Drop drop) => new PowerTable(rows, source, drop).Read();

    private void Read()
    {
        var farms = new FarmColumn<ReadingSeries[]>(rows, source, CreateSeries);

        while (rows.MoveNext())
        {
            if (farms.Read() is { } farm)
            {
                var part = summed is null ? farm : FindPart(farm, rows[summed].ToString().ToUpperInvariant());
                ReadRow(issues?.FindIssue(part) ?? part);
            }
        }

        farms.Finish();

        if (issues is not null)
        {
            issues.Store();
            return;
        }

        foreach (var parts in series.GroupBy(part => part.Channel))
        {
            Store(parts.Key, [.. parts]);
        }
    }

    private ReadingSeries[] CreateSeries(string farm)
    {
        var created = Array.ConvertAll(numbers, number => new ReadingSeries(number.Column.Series ?? farm, number.Column, stamps));
        series.AddRange(created);
        return created;
    }

    private ReadingSeries[] FindPart(ReadingSeries[] farm, string name)
    {
        if (!partsOfFarms.TryGetValue((farm, name), out var part))
        {
            if (series.Count > Limits.Columns * 2)
            {
                throw rows.Error(summed!, "is one of too many different parts to sum.");
            }

            part = Array.ConvertAll(farm, whole => new ReadingSeries(whole.Channel.Series, whole.Column, stamps));
            partsOfFarms[(farm, name)] = part;
            series.AddRange(part);
        }

        return part;
    }

    private void ReadRow(ReadingSeries[] farm)
    {
        var time = times.Read();

        // A column for the repeated hour is empty or 0 on other days.
        if (time.IsNone || (time.Moment is { Pass: RepeatPass.Second, MayRepeat: false } && rows.Layout.Slots.Count > 0))
        {
            return;
        }

        time = duration is null ? time : time with { Length = Duration(duration) };

        // An end stamp may name the start of the skipped spring hour. No other time in that hour exists.
        var exists = time.Moment.IntoGap is null || (time.Moment.IntoGap == 0 && stamps == Stamps.End && time.Length == 0);

        RequireOneArea();
        drop.CountValues(numbers.Length);

        for (var index = 0; index < numbers.Length; index++)
        {
            var value = numbers[index].Read();

            if (exists)
            {
                var isNotExpected = double.IsNaN(value) && numbers[index].Column.IsPower && rows[numbers[index].Column] is "n/e";
                farm[index].Add(time, isNotExpected ? ReadingSeries.NotExpected : value, rows.Line);
            }
            else if (!double.IsNaN(value))
            {
                rows.Warn(
                    "skipped hour",
                    $"the clock in {times.ZoneName} skips {CellText.Quote(times.Text)}, so it is left out. Is timeZone right?");
            }
        }
    }

    private int Duration(Column column) =>
        CellText.ParseMinutes(rows[column]) ?? throw rows.Error(column, "is not a length of up to an hour, like PT15M.");

    private void RequireOneArea()
    {
        if (area is not null && !rows[area].SequenceEqual(onlyArea ??= rows[area].ToString()))
        {
            throw rows.Error(
                $"the file holds both {CellText.Quote(onlyArea)} and {CellText.Quote(rows[area])}. "
                + "Choose one area in a sources entry "
                + $"in region.json: \"columns\": {{\"{area.Title}\": \"only {onlyArea}\"}}.");
        }
    }

    private void Store(Channel channel, List<ReadingSeries> parts)
    {
        var column = parts[0].Column;
        var capacity = source.PeakCapacityMw(channel.Series);
        var whose = column.Series is null ? $", for {CellText.Quote(channel.Series)}," : "";
        var subject = $"the column {CellText.Quote(column.Title)}{whose}";

        if (!column.IsPower && parts.DistinctBy(part => part.Column).Count() > 1)
        {
            throw rows.Table.Error(
                rows.Layout.Header.Line, $"two columns hold the wind speed of {CellText.Quote(channel.Series)}.");
        }

        var finished = parts.ConvertAll(part => part.Finish(rows, drop, capacity));
        var incomplete = 0;
        var samples = column.IsPower ? PartSums.Sum(finished, channel, out incomplete) : PartSums.Average(finished);

        if (incomplete > 0)
        {
            drop.Warnings.Add(
                "incomplete",
                () => $"{CellText.Quote(channel.Series)} is a sum, and one of its parts has no value at {incomplete:N0} of its "
                    + "times. Those times count as missing.");
        }

        if (column.IsPower && Plausibility.WrongUnit(samples.Span, column.Unit, capacity) is { } fault)
        {
            throw rows.Table.Error(rows.Layout.Header.Line, $"{subject} {fault}");
        }

        if (column.IsPower && Plausibility.IsThousandfoldLow(samples.Span, column.Unit, capacity))
        {
            drop.Warnings.Add($"{subject} stays near a thousandth of capacity or below. Is it really in {column.Unit.Name}?");
        }

        drop.Add(rows.Table.File, channel, samples, rows.Table.Sheet);
    }
}
