using NodaTime;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Layouts;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Advice;

/// <summary>Works out the <c>sources</c> entry for one table, and stops with a question at the first doubt.</summary>
/// <param name="read">Reads the whole upload with an entry.</param>
internal sealed class TableAdvisor(Table table, HeaderCandidate head, Source source, Func<SourceSettings, TrialReading> read)
{
    /// <summary>
    /// Shares of capacity between which a series' peak lies if its unit is right. A stated unit needs less proof.
    /// </summary>
    private const double MinPeakWithoutUnit = 0.05;
    private const double MinPeakWithUnit = 0.002;
    private const double MaxPeak = 1.1;

    private const string HowToMap = "Map it under \"columns\" in a sources entry in region.json";

    private readonly OrderedDictionary<string, string> columns = new(source.Entry?.Columns ?? new Dictionary<string, string>());

    /// <param name="known">The table's layout, if it has one and was refused for another reason.</param>
    /// <returns>Null if there is nothing to add to the refusal.</returns>
    public SourceAdvice? Advise(Layout? known)
    {
        var profiles = ColumnProfile.Read(table, head.Header, head.FirstLine);
        var draft = new Draft(head.Header, head.Sample) { Samples = head.Samples };
        TimeHeadings.Recognise(draft);

        var taken = (known?.Columns ?? draft.Columns).Where(column => column.Role != Role.Value).Select(column => column.Index);
        var evidence = new PowerEvidence([.. profiles.ExceptBy(taken, column => column.Index)], source);

        if (known is not null)
        {
            return MapRows(evidence) && read(CreateEntry(source.Series)) is { Refusal: null } trial
                ? Offer(trial, "A column of text tells the rows apart.", known.FindZone(known.All(Role.Time)))
                : null;
        }

        if (evidence.Power.Count == 0 || source.Columns.Any(mapping => mapping.Column.IsPower))
        {
            var which = evidence.FuelColumn is { } fuel
                ? $"Which column holds the power, and which rows under {CellText.Quote(fuel.Heading.Text)} are wind?"
                : "Which column holds the wind power?";
            return Ask($"{which} {HowToMap}, to power_mw, power_kw, energy_mwh or energy_kwh.", evidence.Candidates);
        }

        if (!MapTime(draft, profiles))
        {
            return Ask($"Which column holds the time? {HowToMap}, to time, and map the power too.", evidence.Power);
        }

        if (FindDoubtInTitles(draft) is { } doubt)
        {
            return Ask(doubt, evidence.Power);
        }

        MapRows(evidence);
        return ChooseUnit(evidence, draft);
    }

    private static SourceAdvice Ask(string question, IEnumerable<ColumnProfile> candidates) =>
        new(null, question, [.. candidates.Take(12).Select(column => column.ToString())], []);

    /// <summary>The column's header, or its position if the header would not name it alone.</summary>
    private string KeyFor(int index)
    {
        var text = head.Header[index];
        var isUsable = text is { Length: > 0 and < 200 }
            && !text.All(char.IsAsciiDigit)
            && head.Header.Cells.Count(cell => cell.Equals(text, StringComparison.OrdinalIgnoreCase)) == 1;

        return isUsable ? text : $"{index + 1}";
    }

    /// <summary>
    /// A question if the titles or the file's name say that the values are forecasts, or that the times are local.
    /// </summary>
    private string? FindDoubtInTitles(Draft draft)
    {
        var titles = head.Titles.SelectMany(row => row.Cells).Append(Path.GetFileName(table.File.FullPath)).ToList();
        var times = draft.Columns.Where(column => column.Role == Role.Time).Select(column => column.Index).ToList();
        var hasOwnZone = source.Entry?.TimeZone is not null
            || source.Zone(ofHeader: null) != DateTimeZone.Utc
            || times.Exists(index => draft.Headings[index].Zone is not null || HasOffset(head.Sample[index]));

        if (titles.Find(HeaderWords.MeansForecast) is { } forecast)
        {
            return $"{CellText.Quote(forecast)} speaks of a forecast. Which column, if any, holds measured power? {HowToMap}.";
        }

        var local = titles.Concat(times.Select(index => head.Header[index])).FirstOrDefault(HeaderWords.MeansLocalTime);

        return !hasOwnZone && local is not null
            ? $"The file speaks of a local time, in {CellText.Quote(local)}. Which zone is it? Set timeZone in region.json."
            : null;

        static bool HasOffset(string cell) =>
            TimeText.TryParse(cell, _ => DateOrder.DayFirst, out var time) && !time.Zone.IsEmpty;
    }

    /// <summary>Times that the headers already show are left out of the entry.</summary>
    private bool MapTime(Draft draft, List<ColumnProfile> profiles)
    {
        if (draft.Has(Role.Time) || source.Columns.Any(mapping => mapping.Column.Role == Role.Time))
        {
            return true;
        }

        var times = profiles.FindAll(
            column => head.Sample[column.Index].Length >= 8 && TimeText.IsTime(head.Sample[column.Index]));
        return times is [var only] && columns.TryAdd(KeyFor(only.Index), "time");
    }

    /// <returns>Whether a column was found that names farms or fuels.</returns>
    private bool MapRows(PowerEvidence evidence)
    {
        var hasFarms = evidence.FarmColumn is { } farms && columns.TryAdd(KeyFor(farms.Index), "farm");
        var hasFuels = evidence is { FuelColumn: { } fuels, WindTexts: [_, ..] wind, Power.Count: > 0 }
            && columns.TryAdd(KeyFor(fuels.Index), $"{(wind.Count == 1 ? "only" : "sum")} {string.Join('|', wind)}");

        return hasFarms || hasFuels;
    }

    /// <summary>The zone and the stamps are those of the file's present entry, if it has one. They are never guessed.</summary>
    private SourceSettings CreateEntry(string? farm) => (source.Entry ?? new SourceSettings("")) with
    {
        Files = table.File.Path.Replace("..", "*."),
        Farm = farm,
        Columns = new Dictionary<string, string>(columns),
    };

    /// <summary>Tries each unit that the header allows, and takes the one with which the values fit the capacity.</summary>
    private SourceAdvice ChooseUnit(PowerEvidence evidence, Draft draft)
    {
        var first = evidence.Power[0];
        var isWhoseKnown = evidence.FarmColumn is not null || source.ImpliedSeries(table.Sheet, isPower: true) is not null;
        var farm = isWhoseKnown ? source.Series : SeriesId.Total.Name;
        Unit[] units = first.Unit is { } stated ? [stated] : [Units.Megawatt, Units.Find("kW")!];
        var trials = Array.ConvertAll(units, unit => Try(evidence.Power, unit, farm));
        var minPeak = first.Unit is null ? MinPeakWithoutUnit : MinPeakWithUnit;
        var found = Array.Find(
            trials, trial => trial.PeakShare(source.PeakCapacityMw) is var peak && peak >= minPeak && peak <= MaxPeak);

        // Values that stay below 1 may be shares of capacity.
        if (found is not { Refusal: null } || first is { Unit: null, Max: <= MaxPeak })
        {
            var refusal = found is null && trials.Any(trial => trial.Refusal is null) ? null : (found ?? trials[0]).Refusal;
            var problem = refusal is null
                ? $"but its values and the capacity do not show its unit. {HowToMap}, to power_mw or power_kw, for example."
                : $"but read that way, {refusal.Replace($"{table.File.FullPath}, ", "")}";
            return Ask($"The power seems to be in {CellText.Quote(first.Heading.Text)}, {problem}", evidence.Power);
        }

        var peakShare = found.PeakShare(source.PeakCapacityMw);

        if (first.Unit is null && MayBeEnergy(first, found, peakShare))
        {
            return Ask($"Is this power, or the energy of each interval, and in which unit? {HowToMap}.", evidence.Power);
        }

        // Only the whole region can produce more than its largest farm.
        if (!isWhoseKnown && peakShare * source.PeakCapacityMw(farm!) <= MaxPeak * source.Farms.Max(one => one.PeakCapacityMw))
        {
            return Ask($"Whose power is this? {HowToMap}, and set \"farm\" to a farm's id or to \"total\".", evidence.Power);
        }

        var unitName = units[Array.IndexOf(trials, found)].Name;
        var reason = "Going by the headers, the wind power is in "
            + $"{CellText.List(evidence.Power.Select(column => column.Heading.Text))}. "
            + $"In {unitName}, it peaks at {100 * peakShare:0}% of capacity.";
        var zone = draft.Columns.Select(column => draft.Headings[column.Index].Zone).FirstOrDefault(named => named is not null);

        return Offer(found, reason, zone);
    }

    /// <summary>For hourly readings it makes no difference. For shorter ones, energy can be ruled out by the capacity.</summary>
    private static bool MayBeEnergy(ColumnProfile column, TrialReading trial, double peakShare) =>
        !HeaderWords.MeansPower(column.Heading.Text)
        && trial.ShortestStep() is < Sample.MinutesPerHour and var minutes
        && peakShare * Sample.MinutesPerHour / minutes <= MaxPeak;

    private TrialReading Try(IReadOnlyList<ColumnProfile> power, Unit unit, string? farm)
    {
        foreach (var column in power)
        {
            columns[KeyFor(column.Index)] = Column.ForPower(column.Unit ?? unit).Setting;
        }

        return read(CreateEntry(farm));
    }

    private SourceAdvice Offer(TrialReading trial, string reason, DateTimeZone? headerZone)
    {
        var stamps = trial.Tracks[0].Channel.Stamps == Stamps.Start ? "start" : "end";
        var times = $"Times with no offset are read in {source.Zone(headerZone).Id}, as the {stamps} of each interval. If that "
            + "is wrong, set timeZone or stamps.";

        return new SourceAdvice(trial.Entry, $"{reason} {times}", [], trial.Preview());
    }
}
