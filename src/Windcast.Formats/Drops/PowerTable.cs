using System.Globalization;
using Windcast.Core.Regions;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Reads a table of measurements. Several power columns for one farm, such as its turbines, are summed.</summary>
internal sealed class PowerTable
{
    private readonly DataRows rows;
    private readonly Source source;
    private readonly Drop drop;
    private readonly Stamps stamps;
    private readonly TimeColumn times;
    private readonly NumberColumn[] numbers;
    private readonly Column? technology;
    private readonly Column? duration;
    private readonly Column? area;
    private readonly List<ReadingSeries> series = [];
    private string? onlyArea;

    private PowerTable(DataRows rows, Source source, Drop drop)
    {
        var layout = rows.Layout;

        this.rows = rows;
        this.source = source;
        this.drop = drop;
        stamps = source.Stamps(layout.Stamps);
        times = new TimeColumn(rows, layout.All(Role.Time), source.Zone(layout.ZoneOf(layout.All(Role.Time))));
        numbers = [.. layout.All(Role.Value).Select(column => new NumberColumn(rows, column))];
        technology = layout.First(Role.Technology);
        duration = layout.First(Role.Duration);
        area = layout.First(Role.Area);
    }

    public static void Read(DataRows rows, Source source, Drop drop) => new PowerTable(rows, source, drop).Read();

    /// <summary>A time needs a value from every part that has any.</summary>
    private static Memory<Sample> Sum(List<Memory<Sample>> parts)
    {
        static bool HasValue(Memory<Sample> part) => part.ToArray().Any(sample => double.IsFinite(sample.Value));

        var present = parts.Count > 1 ? parts.FindAll(HasValue) : parts;
        var sums = present.FirstOrDefault();

        foreach (var part in present.Skip(1))
        {
            var values = part.ToArray().ToDictionary(sample => sample.Key, sample => sample.Value);

            foreach (ref var sum in sums.Span)
            {
                var value = values.GetValueOrDefault(sum.Key, double.NaN);
                sum = sum with
                {
                    Value = sum.Value == ReadingSeries.NotExpected
                        ? value
                        : sum.Value + (value == ReadingSeries.NotExpected ? 0 : value),
                };
            }
        }

        foreach (ref var sum in sums.Span)
        {
            sum = sum.Value == ReadingSeries.NotExpected ? sum with { Value = double.NaN } : sum;
        }

        return SampleList.WithoutGaps(sums);
    }

    private void Read()
    {
        var farms = new FarmColumn<ReadingSeries[]>(rows, source, SeriesOf);
        var offshore = technology is null ? null : SeriesOf("");

        while (rows.MoveNext())
        {
            if ((technology is null || EntsoeHeadings.IsWind(rows[technology])) && farms.Read() is { } farm)
            {
                ReadRow(offshore is not null && EntsoeHeadings.IsOffshore(rows[technology!]) ? offshore : farm);
            }
        }

        farms.Finish();

        foreach (var parts in series.GroupBy(part => part.Channel))
        {
            Store(parts.Key, [.. parts]);
        }
    }

    private ReadingSeries[] SeriesOf(string farm)
    {
        var created =
            Array.ConvertAll(numbers, number => new ReadingSeries(number.Column.Series ?? farm, number.Column, stamps));
        series.AddRange(created);
        return created;
    }

    private void ReadRow(ReadingSeries[] farm)
    {
        var time = times.Read();
        time = duration is null ? time : time with { Length = Duration(duration) };

        // The end of the hour before the spring change may be written either way; any other time in the gap never was.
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

    private int Duration(Column column) => rows[column] switch
    {
        "PT1H" => Sample.MinutesPerHour,
        ['P', 'T', .. var digits, 'M'] when int.TryParse(digits, CultureInfo.InvariantCulture, out var minutes)
            && minutes is >= 1 and <= Sample.MinutesPerHour => minutes,
        _ => throw rows.Error(column, "is not a length of up to an hour, like PT15M."),
    };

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

        if (!column.IsPower && parts.Count > 1)
        {
            throw rows.Table.Error(
                rows.Layout.Header.Line, $"two columns hold the wind speed of {CellText.Quote(channel.Series)}.");
        }

        var samples = Sum(parts.ConvertAll(part => part.Finish(rows, drop, capacity)));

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
