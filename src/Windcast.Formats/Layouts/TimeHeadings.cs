using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;

namespace Windcast.Formats.Layouts;

/// <summary>Finds the time among a header's columns: whole, as a date beside a time of day, or as a start and an end.</summary>
internal static partial class TimeHeadings
{
    public static void Recognise(Draft draft)
    {
        if (draft.Has(Role.Time))
        {
            draft.Stamps = draft.Columns
                .Where(column => column.Role == Role.Time)
                .Select(column => StampsOf(draft.Headings[column.Index]))
                .Max();
        }
        else
        {
            foreach (var index in Choose(draft))
            {
                draft.Assign(index, new Column(Role.Time));
                draft.Stamps ??= StampsOf(draft.Headings[index]);
            }
        }

        if (draft.Stamps == Stamps.Start)
        {
            var ends = draft
                .Free()
                .Where(index => StampsOf(draft.Headings[index]) == Stamps.End && TimeText.IsTime(draft.Sample[index]));
            draft.AssignFirst(ends, new Column(Role.End));
        }
    }

    private static IEnumerable<int> Choose(Draft draft)
    {
        var named = draft.Free()
            .Where(index => TimeName().IsMatch(draft.Headings[index].Key) || StampsOf(draft.Headings[index]) is not null)
            .OrderBy(
                index =>
                    (StampsOf(draft.Headings[index]) == Stamps.End, draft.Headings[index].Zone != NodaTime.DateTimeZone.Utc))
            .ToList();
        var dates = named.FindAll(index => TimeText.IsTime(draft.Sample[index]));
        var clocks = named.FindAll(index => ClockOnly().IsMatch(draft.Sample[index]));

        if (dates.FindAll(index => draft.Sample[index].Contains(':')) is [var whole, ..])
        {
            return [whole];
        }

        if (dates.Count > 0)
        {
            return [dates[0], .. clocks.Take(1)];
        }

        // A header in another language, or none, as over the index of a data frame.
        var timeLike = draft
            .Free()
            .Where(index => draft.Sample[index].Contains(':') && TimeText.IsTime(draft.Sample[index]))
            .ToList();
        return timeLike.Count == 1 && !draft.Has(Role.Lead) ? timeLike : named.Take(1);
    }

    private static Stamps? StampsOf(Heading heading) =>
        StartName().IsMatch(heading.Key) ? Stamps.Start : EndName().IsMatch(heading.Key) ? Stamps.End : null;

    [GeneratedRegex(
        "^(utc|local|valid|target)?(time|timestamp|date|datetime|dateandtime|day|hour|datum|zeit|uhrzeit|zeitstempel|fecha|hora|"
        + "heure|mtu)$")]
    private static partial Regex TimeName();

    [GeneratedRegex(
        "^(interval|period|time|date|datetime|datum|hour)?(start|starting|begin|beginning|from|von|anfang)(time|date|"
        + "datetime)?$")]
    private static partial Regex StartName();

    [GeneratedRegex("^(interval|period|time|date|datetime|datum|hour)?(end|ending|to|bis|ende)(time|date|datetime)?$")]
    private static partial Regex EndName();

    [GeneratedRegex("^[0-9]{1,2}($|:)")]
    private static partial Regex ClockOnly();
}
