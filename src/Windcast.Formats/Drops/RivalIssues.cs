using Windcast.Core.Time;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Keeps the rows of a rival's table apart by their time of issue, and stores each issue as hourly means.</summary>
internal sealed class RivalIssues
{
    private const int MaxIssues = 500_000;

    private static readonly Upload AnyUpload = new(default, "", "");

    private readonly Dictionary<(ReadingSeries[] Farm, int Issued), ReadingSeries[]> issues = [];
    private readonly DataRows rows;
    private readonly Source source;
    private readonly Drop drop;
    private readonly TimeColumn times;
    private readonly string rival;

    public RivalIssues(DataRows rows, Source source, Drop drop)
    {
        var columns = rows.Layout.All(Role.RunTime);

        this.rows = rows;
        this.source = source;
        this.drop = drop;
        times = new TimeColumn(rows, columns, source.Zone(rows.Layout.FindZone([.. columns, .. rows.Layout.All(Role.Time)])));
        rival = rows.Table.File.Path.Split('/') is [_, var name, _, ..] && IsName(name)
            ? name
            : throw rows.Table.File.Error(
                "a rival's files belong in a folder that names it, like rivals/vendor/forecasts.csv. The name has up to "
                + $"{Limits.NameLength} letters, digits, spaces, dots, hyphens and underscores.");
    }

    /// <summary>Where the values of the current row go.</summary>
    /// <param name="farm">Stands for the row's farm, or for its part of one.</param>
    public ReadingSeries[] FindIssue(ReadingSeries[] farm)
    {
        var issued = ReadIssued();

        if (!issues.TryGetValue((farm, issued), out var issue))
        {
            if ((long)issues.Count * farm.Length > MaxIssues)
            {
                throw rows.Error($"the file holds over {MaxIssues:N0} forecasts of single farms. Split it.");
            }

            issues[(farm, issued)] = issue = Array.ConvertAll(
                farm, one => new ReadingSeries(one.Channel.Series, one.Column, one.Channel.Stamps) { Issued = issued });
        }

        return issue;
    }

    public void Store()
    {
        var power = issues.Values.SelectMany(issue => issue).Where(part => part.Column.IsPower);

        foreach (var series in power.GroupBy(part => part.Channel))
        {
            var column = series.First().Column;
            var capacity = source.PeakCapacityMw(series.Key.Series);
            var all = new SampleList();
            var hourly = new SampleList();

            foreach (var issue in series.GroupBy(part => part.Issued).OrderBy(issue => issue.Key))
            {
                var samples = PartSums.Sum([.. issue.Select(part => part.Finish(rows, drop, capacity))], series.Key, out _);

                foreach (var sample in samples.Span)
                {
                    all.Add(sample);
                }

                if (!samples.IsEmpty)
                {
                    AddHours(hourly, issue.Key, new Track(series.Key, AnyUpload, samples));
                }
            }

            var readings = all.Take();
            var subject = $"the column {CellText.Quote(column.Title)}, for {CellText.Quote(series.Key.Series)},";

            if (Plausibility.WrongUnit(readings, column.Unit, capacity) is { } fault)
            {
                throw rows.Table.Error(rows.Layout.Header.Line, $"{subject} {fault}");
            }

            if (Plausibility.IsThousandfoldLow(readings, column.Unit, capacity))
            {
                drop.Warnings.Add($"{subject} stays near a thousandth of capacity or below. Is it really in {column.Unit.Name}?");
            }

            var channel = new Channel(series.Key.Series, Quantity.RivalMw) { Provider = rival };
            drop.Add(rows.Table.File, channel, hourly.Take(), rows.Table.Sheet);
        }
    }

    private static bool IsName(string name) => name.Length is > 0 and <= Limits.NameLength
        && name.All(one => !char.IsAscii(one) || char.IsLetterOrDigit(one) || " .-_".Contains(one));

    /// <summary>Where the time is in doubt it is the later one, so that no forecast is known before it was issued.</summary>
    private int ReadIssued()
    {
        var time = times.Read();
        return time.Moment.Minute + (time.Seconds > 0 ? 1 : 0) + (time.Moment.IsRepeated ? Sample.MinutesPerHour : 0);
    }

    private void AddHours(SampleList hourly, int issued, Track readings)
    {
        var origin = new Hour(issued / Sample.MinutesPerHour);
        var ahead = readings.Within(new Period(origin + 1, origin + Limits.LeadHours + 1));
        var means = HourlyMeans.Compute(ahead is null ? [] : [ahead]);

        if (ahead?.Samples.Length != readings.Samples.Length)
        {
            drop.Warnings.Add(
                "lead",
                () => $"hours that had ended when they were issued, or lie over {Limits.LeadHours} hours ahead, are left out. "
                    + $"The first such issue is that of {Drop.FormatMinute(issued)}.");
        }

        foreach (var hour in means.Period.Hours())
        {
            if (hour - origin is > 0 and <= Limits.LeadHours && double.IsFinite(means[hour]))
            {
                hourly.Add(new Sample(issued, hour - origin, means[hour]));
            }
        }
    }
}
