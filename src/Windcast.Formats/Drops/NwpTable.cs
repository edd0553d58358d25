using Windcast.Core.Weather;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Drops;

/// <summary>Reads a table of weather runs. A row needs any two of the run time, the lead and the valid time.</summary>
internal sealed class NwpTable
{
    private const int MinutesPerHour = Sample.MinutesPerHour;

    private readonly DataRows rows;
    private readonly Drop drop;
    private readonly TimeColumn? runTimes;
    private readonly TimeColumn? validTimes;
    private readonly NumberColumn? leads;
    private readonly Lazy<int> runInName;
    private readonly NumberColumn[] numbers;
    private readonly double[] values;

    /// <summary>
    /// For each column of speed or direction, the indexes of u and v at the same height, or −1. Where a row has both, they are
    /// used instead, because a direction can follow either of two conventions.
    /// </summary>
    private readonly (int U, int V)[] components;

    private readonly Dictionary<Channel, SampleList> lists = [];
    private (FarmLists Farm, string Provider, SampleList[] Lists) last;
    private SampleList[]? newest;

    private NwpTable(DataRows rows, Source source, Drop drop)
    {
        var layout = rows.Layout;
        var columns = layout.All(Role.Value);

        TimeColumn? FindTimes(Role role) =>
            layout.All(role) is [_, ..] found ? new TimeColumn(rows, found, source.Zone(layout.FindZone(found))) : null;

        int Find(Quantity quantity, Column derived) => derived.Quantity >= Quantity.U
            ? -1
            : Array.FindIndex(
                columns,
                column => (column.Quantity, column.Height, column.Series, column.Provider)
                    == (quantity, derived.Height, derived.Series, derived.Provider));

        this.rows = rows;
        this.drop = drop;
        runTimes = FindTimes(Role.RunTime);
        validTimes = FindTimes(Role.Time);
        leads = layout.First(Role.Lead) is { } lead ? new NumberColumn(rows, lead) : null;
        runInName = new Lazy<int>(() => RunTimeInName.Parse(rows.Table.File).Index * MinutesPerHour);
        numbers = Array.ConvertAll(columns, column => new NumberColumn(rows, column));
        values = new double[columns.Length];
        components = Array.ConvertAll(columns, column => (Find(Quantity.U, column), Find(Quantity.V, column)));
    }

    public static void Read(DataRows rows, Source source, Drop drop) => new NwpTable(rows, source, drop).Read(source);

    private void Read(Source source)
    {
        var providers = new ProviderColumn(rows, source);
        var farms = new FarmColumn<FarmLists>(rows, source, farm => new FarmLists(farm, []));
        var (known, placed) = (0, 0);

        while (rows.MoveNext())
        {
            if (farms.Read() is { } farm)
            {
                known++;
                placed += TryRead(GetLists(farm, providers.Read())) ? 1 : 0;
            }
        }

        farms.Finish();

        if (known > 0 && placed == 0)
        {
            throw rows.Table.File.Error(
                $"no row is for a whole hour of UTC from 0 to {Limits.LeadHours} hours after its run time.");
        }

        foreach (var (channel, list) in lists)
        {
            drop.Add(rows.Table.File, channel, drop.Distinct(rows.Table.File, channel.Series, list.Take()), rows.Table.Sheet);
        }
    }

    private SampleList[] GetLists(FarmLists farm, string provider)
    {
        if (!ReferenceEquals(farm, last.Farm) || provider != last.Provider)
        {
            last = (farm, provider, farm.ByProvider.GetValueOrDefault(provider) ?? CreateLists(farm, provider));
        }

        return last.Lists;
    }

    /// <summary>Where a file gives one farm after another, each is likely to have as many values as the one before.</summary>
    private SampleList[] CreateLists(FarmLists farm, string provider)
    {
        SampleList GetList(Column column, int expected)
        {
            var channel = new Channel(column.Series ?? farm.Id, column.Quantity, column.Height).From(column.Provider ?? provider);
            return lists.TryGetValue(channel, out var list) ? list : lists[channel] = new SampleList(expected);
        }

        newest = [.. numbers.Select((number, index) => GetList(number.Column, newest?[index].Count ?? 0))];
        return farm.ByProvider[provider] = newest;
    }

    private bool TryRead(SampleList[] farm)
    {
        if (Place() is not var (run, lead))
        {
            return false;
        }

        drop.CountValues(numbers.Length);

        for (var index = 0; index < numbers.Length; index++)
        {
            values[index] = ReadWind(numbers[index]);
        }

        for (var index = 0; index < numbers.Length; index++)
        {
            var hasComponents = components[index] is ( >= 0 and var u, >= 0 and var v) && !double.IsNaN(values[u] + values[v]);

            if (!double.IsNaN(values[index]) && !hasComponents)
            {
                farm[index].Add(new Sample(run, lead, values[index]));
            }
        }

        return true;
    }

    /// <summary>Null for a row before its run, between hours, or too far ahead.</summary>
    private (int Run, int Lead)? Place()
    {
        var lead = leads is null ? (double?)null : Lead(leads);
        var valid = lead is null || runTimes is null ? Minute(validTimes) : null;

        if (lead is null && valid is null)
        {
            return null;
        }

        var run = runTimes is not null ? Minute(runTimes)
            : lead is null || validTimes is null ? runInName.Value
            : valid - (int)(lead * MinutesPerHour);

        if (run is { } minutes && minutes % MinutesPerHour != 0)
        {
            throw rows.Error("the run time is not a whole hour of UTC.");
        }

        lead ??= (valid - run) / (double)MinutesPerHour;

        if (lead > Limits.LeadHours)
        {
            rows.Warn("lead", $"a lead of over {Limits.LeadHours} hours is left out. Is this one run of a forecast?");
        }

        return run is { } minute && lead is >= 0 and <= Limits.LeadHours && double.IsInteger(lead.Value)
            ? (minute, (int)lead)
            : null;
    }

    private double Lead(NumberColumn column) =>
        (LeadText.ParseHours(rows[column.Column]) ?? column.Read()) is >= 0 and < 100_000 and var lead
            ? lead
            : throw rows.Error(column.Column, "is not a number of hours, from 0 up.");

    private int? Minute(TimeColumn? column)
    {
        if (column?.Read().Moment is not { } moment)
        {
            return null;
        }

        if (moment.IsRepeated || moment.IntoGap is not null)
        {
            rows.Warn(
                "clock",
                $"the clock in {column.ZoneName} skips or repeats {CellText.Quote(column.Text)}, so it is left out. "
                + "Write it in UTC.");
            return null;
        }

        return moment.Minute;
    }

    private static string SuggestUnit(NumberColumn number, double value) =>
        number.Column.Unit.Scale == 1 && Math.Abs(value) is > Wind.MaxSpeed and < 3.6 * Wind.MaxSpeed
            ? " If it is in km/h, say so in its header or in a sources entry in region.json."
            : "";

    private double ReadWind(NumberColumn number)
    {
        var written = number.Read();
        var value = written * number.Column.Unit.Scale;
        var highest = number.Column.Quantity == Quantity.Direction ? 360 : Wind.MaxSpeed;

        return value >= 0 && value <= highest && !Plausibility.IsMarker(written)
            ? value
            : CheckUnusualWind(number, written, value);
    }

    private double CheckUnusualWind(NumberColumn number, double written, double value)
    {
        if (Plausibility.IsMarker(written))
        {
            rows.Warn("marker", $"{rows.Describe(number.Column)} is taken to mark a gap.");
            return double.NaN;
        }

        return (number.Column.Quantity, value) switch
        {
            (Quantity.Direction, < -360 or > 360) => throw rows.Error(number.Column, "is not a direction in degrees."),
            (Quantity.Direction, _) => value < 0 ? value + 360 : value,
            (Quantity.Speed, < 0) or (_, < -Wind.MaxSpeed or > Wind.MaxSpeed) =>
                throw rows.Error(
                    number.Column, $"is not a possible wind in {number.Column.Unit.Name}.{SuggestUnit(number, value)}"),
            _ => value,
        };
    }

    /// <param name="ByProvider">For each provider, a list for each column of wind.</param>
    private sealed record FarmLists(string Id, Dictionary<string, SampleList[]> ByProvider);
}
