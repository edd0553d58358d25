using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>Finds the columns that hold a row's time, what each holds, and whether the time starts or ends an interval.</summary>
internal static partial class TimeHeadings
{
    /// <summary>Words that can stand beside "start" or "end" in the header of a time.</summary>
    private const string TimeWords =
        "(interval|period|time|timestamp|date|datum|zeit|hour|heure|hora|fecha|half|utc|gmt|local|ept|settlement|delivery|trading"
        + "|of|de|mtu)*";

    private const string Market = "(settlement|delivery|trading|trade|operating|oper|opr|market)?";

    public static void Recognise(Draft draft)
    {
        // Windcast's own header needs none of the patterns below, which are slow to start.
        if (!draft.Has(Role.Time) && draft.Free() is [var only] && draft.Headings[only].Text == "time"
            && TimeText.IsTime(draft.Sample[only]))
        {
            draft.Assign(only, new Column(Role.Time));
            return;
        }

        if (!draft.Has(Role.Time))
        {
            foreach (var index in Choose(draft))
            {
                draft.Assign(index, new Column(Role.Time));
            }
        }

        draft.Update(Role.Time, column => column.Part == TimePart.Text ? WithPart(column, draft) : column);
        draft.Stamps = FindStamps(draft) ?? draft.Stamps;
        draft.AssignFirst(
            draft.Free().Where(index => FlagName().IsMatch(draft.Headings[index].Key)), new Column(Role.DaylightFlag));

        if (draft.Columns.Any(column => column.Role == Role.Time && StampsIn(draft.Headings[column.Index]) == Stamps.Start))
        {
            var ends = draft.Free()
                .Where(index => StampsIn(draft.Headings[index]) == Stamps.End && TimeText.IsTime(draft.Sample[index]));
            draft.AssignFirst(ends, new Column(Role.End));
        }
    }

    /// <summary>Whether the time columns hold only times of day, or numbers of hours or periods.</summary>
    public static bool LacksDate(Draft draft) => draft.Columns
        .Where(column => column.Role == Role.Time)
        .All(column => column.Part >= TimePart.Hour || (column.Part == TimePart.Text && IsTimeOfDay(draft.Sample[column.Index])));

    private static bool IsTimeOfDay(string cell) =>
        cell is [>= '0' and <= '9', ':', ..] or [>= '0' and <= '9', _, ':', ..] or [>= '0' and <= '9', _, 'A' or 'B', ':', ..]
        || IntervalNumber.Parse(cell) is not null;

    private static IEnumerable<int> Choose(Draft draft)
    {
        var named = draft.Free()
            .Where(index => TimeName().IsMatch(draft.Headings[index].Key) || StampsIn(draft.Headings[index]) is not null)
            .OrderBy(index => StampsIn(draft.Headings[index]) == Stamps.End)
            .ThenBy(index => draft.Headings[index].Zone != NodaTime.DateTimeZone.Utc)
            .Union(draft.Free().Where(index => MarketTimeName().IsMatch(draft.Headings[index].Key)))
            .ToList();
        var dates = named.FindAll(index => TimeText.IsTime(draft.Sample[index]));
        var clock = ChooseTimeOfDay(draft, named);

        if (dates.FindAll(index => HasTimeOfDay(draft, index, clock)) is [var whole, ..])
        {
            return [whole];
        }

        if (dates.Count > 0)
        {
            return [dates[0], .. clock];
        }

        // The header may be in another language, or empty, as it is over the index of a data frame.
        var unnamed = draft.Free().FindAll(index => draft.Sample[index].Contains(':') && TimeText.IsTime(draft.Sample[index]));

        if (unnamed.Count == 1 && !draft.Has(Role.Lead))
        {
            return unnamed;
        }

        List<int> split =
            [.. new[] { TimePart.Year, TimePart.Month, TimePart.Day }.SelectMany(part => Named(draft, part).Take(1))];
        return split.Count == 3 ? [.. split, .. clock] : clock.Count > 0 ? clock : named.Take(1);
    }

    /// <summary>A time of day, an hour with its minute or its interval, or the number of a period.</summary>
    private static List<int> ChooseTimeOfDay(Draft draft, List<int> named)
    {
        var clocks = named.FindAll(index => IsTimeOfDay(draft.Sample[index]) && PartNamed(draft.Headings[index]) != TimePart.Day);
        var periods = Named(draft, TimePart.Period)
            .Where(index => IntervalNumber.Parse(draft.Sample[index]) is not null)
            .ToList();

        if (clocks is not [var clock, ..])
        {
            return [.. periods.Take(1)];
        }

        // Beside an hour, a plain "Period" could as well be peak and off-peak.
        var within = Named(draft, TimePart.Minute).Concat(periods.Where(index => draft.Headings[index].Key != "period"));
        return draft.Sample[clock].Contains(':') ? [clock] : [clock, .. within.Where(index => index != clock).Take(1)];
    }

    /// <summary>
    /// A date that is written with 00:00 in every row has no time of day of its own, if another column has one.
    /// </summary>
    private static bool HasTimeOfDay(Draft draft, int date, List<int> clock) =>
        draft.Sample[date].Contains(':')
        && !(clock.Count > 0
            && draft.Samples.All(row => !row[date].Contains(':') || Midnight().IsMatch(row[date]))
            && draft.Samples.Where(row => row[date] == draft.Sample[date]).DistinctBy(row => row[clock[0]]).Skip(1).Any());

    private static IEnumerable<int> Named(Draft draft, TimePart part) =>
        draft.Free().Where(index => PartNamed(draft.Headings[index]) == part);

    private static TimePart? PartNamed(Heading heading) => heading.Key switch
    {
        "year" or "yr" or "yyyy" or "jahr" or "annee" or "ano" or "anno" or "jaar" => TimePart.Year,
        "month" or "mo" or "monat" or "mois" or "mes" or "mese" or "maand" => TimePart.Month,
        "day" or "dy" or "dd" or "tag" or "jour" or "dia" or "giorno" or "dag" => TimePart.Day,
        "minute" or "minutes" or "min" or "minuto" => TimePart.Minute,
        var key when PeriodName().IsMatch(key) => TimePart.Period,
        var key when HourName().IsMatch(key) => TimePart.Hour,
        _ => null,
    };

    private static Column WithPart(Column column, Draft draft)
    {
        var heading = draft.Headings[column.Index];
        var cell = draft.Sample[column.Index];
        var part = PartNamed(heading);

        if (part <= TimePart.Day)
        {
            return cell == "" || TimeText.IsTime(cell) ? column : column with { Part = part.Value };
        }

        if (IntervalNumber.Parse(cell) is null)
        {
            return column;
        }

        var groups = PeriodName().Match(heading.Key).Groups;
        var minutes = groups["half"].Success ? 30 : groups["quarter"].Success ? 15 : 0;
        return column with { Part = part ?? TimePart.Number, PeriodMinutes = minutes };
    }

    /// <summary>From the time's own header, or from a start or an end beside it that holds the same times.</summary>
    private static Stamps? FindStamps(Draft draft)
    {
        var times = draft.Columns.Where(column => column.Role == Role.Time).Select(column => column.Index).ToList();
        var copies = draft.Free().Where(index =>
            times is [var time] && draft.Sample[index] != "" && draft.Samples.Take(3).All(row => row[index] == row[time]));

        return Enumerable.Reverse(times).Concat(copies).Select(index => StampsIn(draft.Headings[index])).FirstOrDefault(IsKnown);

        static bool IsKnown(Stamps? stamps) => stamps is not null;
    }

    private static Stamps? StampsIn(Heading heading) =>
        StartName().IsMatch(heading.Key) || StartName().IsMatch(heading.FullKey) ? Stamps.Start
        : EndName().IsMatch(heading.Key) || EndName().IsMatch(heading.FullKey) ? Stamps.End
        : null;

    [GeneratedRegex(
        "^(utc|local|valid|target)?(time|timestamp|date|datetime|dateandtime|day|hour|datum|zeit|uhrzeit|zeitstempel|fecha|hora|"
        + "heure|mtu)$")]
    private static partial Regex TimeName();

    [GeneratedRegex($"^({Market}(date|day|dt|hour|hr)|timeofday|heures|stunde|tag|jour|data|dia|dato|ora|uur|tid)$")]
    private static partial Regex MarketTimeName();

    [GeneratedRegex($"^{Market}(hour|hr|he|hb|hh|heures?|hora|ora|stunde|uur)(ending|end|beginning|begin|starting|start"
        + "|ofday)?$")]
    private static partial Regex HourName();

    [GeneratedRegex(
        "^((?<half>(settlement|trading)period|sp|halfhour(period)?)|(?<quarter>quarter(hour)?|qh|ptu|isp|viertelstunde)"
        + $"|{Market}(period|periodo|periode|interval))(number|no|id)?$")]
    private static partial Regex PeriodName();

    [GeneratedRegex($"^({TimeWords}(start|starting|begin|beginning|from|von|anfang|beginn|debut|inicio|desde){TimeWords}|hb)$")]
    private static partial Regex StartName();

    [GeneratedRegex($"^({TimeWords}(end|ending|to|until|bis|ende|fin|hasta){TimeWords}|he)$")]
    private static partial Regex EndName();

    [GeneratedRegex("^((is)?dst(flag)?|repeatedhour(flag)?|daylight(saving|savings)?(time|flag)?|summertime|sommerzeit)$")]
    private static partial Regex FlagName();

    [GeneratedRegex(@"[ T]0?0:00(:00(\.0+)?)?Z?$")]
    private static partial Regex Midnight();
}
