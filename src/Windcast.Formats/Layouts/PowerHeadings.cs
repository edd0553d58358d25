using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Recognises the columns of a power table: long, with a column of farms, or wide, with a column for each.</summary>
internal static partial class PowerHeadings
{
    public static readonly string[] FarmKeys = ["farm", "farmid", "windfarm", "site", "siteid", "plant", "park"];

    /// <returns>Whether a table with these columns can be read.</returns>
    public static bool Recognise(Draft draft, Source source)
    {
        if (EntsoeHeadings.Recognise(draft, source))
        {
            return draft.Has(Role.Time);
        }

        RecognisePower(draft);

        if (draft.Columns.Any(column => column.IsPower && column.Series is null) && source.Series is null)
        {
            draft.AssignByKey(Role.Farm, FarmKeys);
        }

        TimeHeadings.Recognise(draft);

        if (!draft.Columns.Any(column => column.IsPower && column.Series is null))
        {
            RecogniseFarms(draft, source);
        }
        else if (!draft.Columns.Any(column => column.Role == Role.Value && !column.IsPower))
        {
            foreach (var index in
                draft.Free().Where(index => draft.Headings[index].Key is "windspeed" or "windgeschwindigkeit").Take(1))
            {
                draft.AssignWind(index, Column.OfWind(Quantity.MeasuredSpeed));
            }
        }

        return draft.Has(Role.Time) && draft.Columns.Any(column => column.IsPower);
    }

    /// <summary>Power outranks energy, which may be a meter's running count.</summary>
    private static void RecognisePower(Draft draft)
    {
        if (draft.Columns.Any(column => column.IsPower))
        {
            return;
        }

        var best = draft.Free()
            .Where(
                index =>
                    PowerName().IsMatch(draft.Headings[index].Key)
                        || draft.Headings[index].Key is "mw" or "kw" or "mwh" or "kwh")
            .Select(index => (Index: index, Unit: draft.Headings[index].Unit ?? Units.Find(draft.Headings[index].Key)))
            .Where(found => found.Unit?.Quantity <= Quantity.PowerMw)
            .GroupBy(found => found.Unit!.Quantity)
            .MaxBy(kind => kind.Key)?
            .ToList() ?? [];

        if (best.Count > 0)
        {
            draft.Assign(best[0].Index, Column.OfPower(best[0].Unit!));
        }

        if (best.Count > 1)
        {
            var names = CellText.List(best.Select(found => draft.Headings[found.Index].Text));
            draft.Fault =
                $"the columns {names} could each be the power. Name one under columns in a sources entry in region.json.";
        }
    }

    private static void RecogniseFarms(Draft draft, Source source)
    {
        var isMapped = draft.Columns.Any(column => column.IsPower);
        var seen = draft.Columns.Where(column => column.IsPower).Select(column => column.Series).ToHashSet();
        var unknown = new List<string>();

        foreach (var index in draft.Free())
        {
            var heading = draft.Headings[index];
            var (series, unit) = source.Find(heading.Text) is { } whole
                ? (whole, Units.Megawatt)
                : (source.Find(heading.Name), heading.Unit);

            if (series is null || unit is null || unit.Quantity > Quantity.PowerMw)
            {
                unknown.Add(heading.Text);
            }
            else if (seen.Add(series))
            {
                draft.Assign(index, Column.OfPower(unit) with { Series = series });
            }
            else if (!isMapped)
            {
                draft.Fault = $"two columns hold the power of {CellText.Quote(series)}.";
            }
        }

        if (!isMapped && unknown.Exists(text => text != ""))
        {
            draft.Remarks.Add(
                $"columns that name no farm in farms.csv are left out: {CellText.List(unknown.Where(text => text != ""))}.");
        }
    }

    [GeneratedRegex(
        "^(active|actual|net|wind)?(power|energy|generation|production|output|leistung|energie|erzeugung|potencia|puissance)$")]
    private static partial Regex PowerName();
}
