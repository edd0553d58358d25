using System.Text.RegularExpressions;
using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Recognises the columns of a power table: long, with a column of farms, or wide, with a column for each.</summary>
internal static partial class PowerHeadings
{
    public static readonly string[] FarmKeys = ["farm", "farmid", "windfarm", "site", "siteid", "plant", "park"];

    private static readonly string[] TurbineKeys =
        ["turbine", "turbineid", "turbinename", "turbid", "windturbine", "windturbineid", "windturbinename", "wtg", "wtgid"];

    /// <returns>Whether a table with these columns can be read.</returns>
    public static bool Recognise(Draft draft, Source source)
    {
        RecognisePower(draft);

        var isLong = draft.Columns.Any(column => column.IsPower && column.Series is null);

        if (isLong && draft.Publisher is null)
        {
            draft.AssignByKey(Role.Farm, source.Series is null ? FarmKeys : []);
            RecogniseTurbines(draft, source);
        }

        TimeHeadings.Recognise(draft);

        if (!isLong && !(draft.Publisher is not null && draft.HasPower))
        {
            RecogniseFarms(draft, source);
        }
        else if (isLong && !draft.Columns.Any(column => column.Role == Role.Value && !column.IsPower))
        {
            foreach (var index in draft.Free().Where(index => IsWindSpeed(draft.Headings[index])).Take(1))
            {
                draft.AssignWind(index, Column.ForWind(Quantity.MeasuredSpeed));
            }
        }

        return draft.Has(Role.Time) && draft.HasPower;
    }

    private static bool IsWindSpeed(Heading heading) => heading.Key is "windspeed" or "windgeschwindigkeit";

    /// <summary>Turbines are summed, unless farms.csv lists them as farms.</summary>
    private static void RecogniseTurbines(Draft draft, Source source)
    {
        foreach (var index in draft.Free().Where(index => TurbineKeys.Contains(draft.Headings[index].Key)).Take(1))
        {
            var areFarms = !draft.Has(Role.Farm) && source.Series is null && draft.NamesFarms(index, source);
            draft.AssignFirst([index], new Column(areFarms ? Role.Farm : Role.Summed));
        }
    }

    /// <summary>The farm and the unit that a header names; null if the column is not a farm's power.</summary>
    private static (string Series, Unit Unit)? FindFarmPower(Heading heading, Source source)
    {
        if (source.Find(heading.Text) is { } whole)
        {
            return (whole, Units.Megawatt);
        }

        if (source.Find(heading.Name) is { } named)
        {
            return heading.Unit is { IsPower: true } unit ? (named, unit) : null;
        }

        // In a header of several rows, one row names the farm and the others must say that this is its output.
        var parts = heading.Text.Split(StackedHeader.Separator);
        var others = parts.Where(part => source.Find(part) is null).Select(Heading.Parse).ToList();
        var stated = others.Select(part => part.Unit ?? Units.Find(part.Text)).FirstOrDefault(unit => unit is not null);
        var isOutput = stated?.IsPower
            ?? others.Exists(part => part.Key == "actualaggregated" || HeaderWords.MeansPower(part.Text));
        var isOther = others.Exists(part => HeaderWords.MeansOtherQuantity(part.Text) || HeaderWords.MeansOtherFuel(part.Text));

        return others.Count == parts.Length - 1 && isOutput && !isOther
            ? (parts.Select(source.Find).OfType<string>().Single(), stated ?? Units.Megawatt)
            : null;
    }

    /// <summary>A column of power is preferred to one of energy, which may be a meter's running count.</summary>
    private static void RecognisePower(Draft draft)
    {
        if (draft.HasPower)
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
            draft.Assign(best[0].Index, Column.ForPower(best[0].Unit!));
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
        var isMapped = draft.HasPower;
        var seen = draft.Columns.Where(column => column.IsPower).Select(column => column.Series).ToHashSet();
        var unknown = new List<string>();

        foreach (var index in draft.Free())
        {
            var heading = draft.Headings[index];

            if (FindFarmPower(heading, source) is not var (series, unit))
            {
                unknown.Add(heading.Text);
            }
            else if (seen.Add(series))
            {
                draft.Assign(index, Column.ForPower(unit) with { Series = series });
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
