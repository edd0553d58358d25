using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Core.Regions;
using Windcast.Formats.Cells;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>A column that holds one interval of each day.</summary>
/// <param name="Label">Its time of day, or its number.</param>
/// <param name="IsExtra">Whether it exists only on the day of the autumn clock change.</param>
internal sealed record DaySlot(int Index, string Label, bool IsExtra);

/// <summary>The columns of a table with a row for each day: "Hour 1" to "Hour 24", 1 to 48, or 0:00 to 23:45.</summary>
/// <param name="Title">The header under which the labels are read, which says what they count.</param>
/// <param name="Stamps">Null where the labels are periods, which need none.</param>
internal sealed partial record DayColumns(IReadOnlyList<DaySlot> Slots, string Title, Stamps? Stamps)
{
    /// <summary>The header under which the values are read. A <c>sources</c> entry can map it to give their unit.</summary>
    public const string ValueTitle = "Value";

    private const int MinSlots = 23;

    /// <summary>Null if the header has no such columns, or they are farms.</summary>
    public static DayColumns? Find(TextRow header, Source source)
    {
        if (header.Cells.Length <= MinSlots)
        {
            return null;
        }

        var found = FindTimes(header) ?? FindNumbers(header);
        return found is null || found.Slots.Any(slot => source.Find(Heading.Parse(header[slot.Index]).Name) is not null)
            ? null
            : found;
    }

    /// <summary>The header, with a column for the label and one for the value.</summary>
    public TextRow ExtendHeader(TextRow header) => header with { Cells = [.. header.Cells, Title, ValueTitle] };

    /// <summary>A row of data as its first slot is read.</summary>
    public TextRow ExtendRow(TextRow row, int width) =>
        row with { Cells = [.. Enumerable.Range(0, width).Select(index => row[index]), Slots[0].Label, row[Slots[0].Index]] };

    /// <summary>Gives the two added columns their roles.</summary>
    /// <returns>
    /// False if the table is not one of days after all: its rows have times of day, or other columns hold its power.
    /// </returns>
    public bool Apply(Draft draft, IReadOnlyList<TextRow> titles)
    {
        var (label, value) = (draft.Headings.Length - 2, draft.Headings.Length - 1);

        foreach (var slot in Slots)
        {
            draft.Assign(slot.Index, new Column(Role.Ignored));
        }

        draft.AssignFirst(draft.Free().Where(index => index < label && IsDate(draft, index)), new Column(Role.Time));

        if (!draft.Columns.Any(column => column.Role == Role.Time && IsDate(draft, column.Index))
            || draft.Columns.Any(column => column.IsPower && column.Index != value))
        {
            return false;
        }

        draft.Assign(label, new Column(Role.Time));
        draft.Stamps = Stamps;

        if (!draft.HasPower)
        {
            var texts = titles.SelectMany(row => row.Cells).Concat(draft.Headings.Select(heading => heading.Text));
            var units = texts.SelectMany(text => UnitWord().Matches(text))
                .Select(match => Units.Find(match.Value)!)
                .Distinct()
                .ToList();
            draft.Assign(value, Column.ForPower(units is [var unit] ? unit : Units.Megawatt));

            if (units.Count != 1)
            {
                draft.Remarks.Add(
                    $"the values are taken to be in MW. If they are not, map \"{ValueTitle}\" to their unit, such as "
                    + "energy_mwh, in a sources entry in region.json.");
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the column holds dates with no time of day. A bare number of five digits may well be a day's total.
    /// </summary>
    private static bool IsDate(Draft draft, int index) =>
        TimeText.IsTime(draft.Sample[index])
        && (index == 0 || !NumberText.TryParse(draft.Sample[index], DecimalMark.Point, out _) || draft.Sample[index].Length == 8)
        && draft.Samples.All(
            row => !TimeText.TryParse(row[index], _ => DateOrder.DayFirst, out var time) || time.Minute % 1440 == 0);

    private static List<(int Index, Match Match)> Matches(TextRow header, Regex label) =>
        [.. header.Cells.Select((cell, index) => (Index: index, Match: label.Match(cell))).Where(found => found.Match.Success)];

    private static DayColumns? FindTimes(TextRow header)
    {
        var slots = Matches(header, TimeLabel()).ConvertAll(found =>
        {
            var groups = found.Match.Groups;
            var pass = groups["dst"].Success ? "B" : groups["pass"].Value;
            var end = groups["end"].Success ? $" - {groups["end"]}" : "";
            return new DaySlot(found.Index, $"{groups["hour"]}{pass}:{groups["minute"]}{end}", pass == "B");
        });

        if (slots.Count < MinSlots)
        {
            return null;
        }

        if (IsDescending(slots))
        {
            slots.Reverse();
        }

        // A day runs either from 0:00 to 23:45, or from 0:15 to a closing 0:00.
        var isStart = slots[0].Label.Split(' ')[0] is "0:00" or "00:00";
        var last = slots.FindLastIndex(slot => !slot.IsExtra);

        if (last >= 0 && !isStart && slots[last].Label is "0:00" or "00:00")
        {
            slots[last] = slots[last] with { Label = "24:00" };
        }

        return new DayColumns(slots, "Time of day", isStart ? Core.Regions.Stamps.Start : Core.Regions.Stamps.End);
    }

    private static bool IsDescending(List<DaySlot> slots)
    {
        var hours = slots.ConvertAll(slot => IntervalNumber.Parse(slot.Label.Split(':')[0])?.Value ?? 0);
        return hours.Skip(1).Zip(hours, (next, hour) => Math.Sign(next - hour)).Sum() < 0;
    }

    private static DayColumns? FindNumbers(TextRow header)
    {
        var labels = Matches(header, NumberLabel());
        var numbers = labels.ConvertAll(found => int.Parse(found.Match.Groups["number"].Value, CultureInfo.InvariantCulture));
        var distinct = numbers.Distinct().ToList();
        var perDay = distinct.Count switch
        {
            24 or 25 => 24,
            48 or 50 => 48,
            96 or 100 => 96,
            288 or 300 => 288,
            _ => 0,
        };

        if (perDay == 0 || distinct[0] > 1 || !distinct.SequenceEqual(Enumerable.Range(distinct[0], distinct.Count)))
        {
            return null;
        }

        var slots = labels.Select((found, at) =>
        {
            var label = found.Match.Groups["number"].Value + found.Match.Groups["pass"].Value;
            var isSecond = IntervalNumber.Parse(label)?.Pass == RepeatPass.Second;
            return new DaySlot(found.Index, label, isSecond || numbers[at] - distinct[0] >= perDay);
        });

        return perDay == 24
            ? new DayColumns([.. slots], "Hour", distinct[0] == 0 ? Core.Regions.Stamps.Start : Core.Regions.Stamps.End)
            : new DayColumns([.. slots], "Period", null);
    }

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2})(?<pass>[AB])?:(?<minute>[0-9]{2})(:00)?( ?[-–] ?(?<end>[0-9]{1,2}[AB]?:[0-9]{2}))?"
        + @"(?<dst> ?\(?DST\)?)?$")]
    private static partial Regex TimeLabel();

    [GeneratedRegex(
        @"^(h|he|hr|hour|hour[ _]?ending|hora|heure|stunde|uur|sp|p|period|periodo|qh|interval)?[ _.]?(?<number>[0-9]{1,3})"
        + @"(?<pass>[ABX*])?( ?[(\[][kmg]wh?[)\]])?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex NumberLabel();

    [GeneratedRegex(@"\b[kMG]Wh?\b")]
    private static partial Regex UnitWord();
}
