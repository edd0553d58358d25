using System.Globalization;
using System.Text.RegularExpressions;
using Windcast.Formats.History;
using Windcast.Formats.Tables;

namespace Windcast.Formats.Layouts;

/// <summary>Recognises the columns of a table of weather runs.</summary>
internal static partial class NwpHeadings
{
    public const string GridRelativeWarning = "its x and y wind follow the axes of the model's grid. Speeds are right, but "
        + "directions are measured from the grid's north, which can differ from true north.";

    /// <summary>In metres: where wind is forecast when nothing else is said.</summary>
    private const int StandardHeight = 10;

    /// <returns>Whether a table with these columns can be read.</returns>
    public static bool Recognise(Draft draft, Source source)
    {
        draft.AssignByKey(Role.Farm, source.Series is null ? PowerHeadings.FarmKeys : []);
        draft.AssignByKey(Role.Provider, "provider");
        draft.AssignByKey(
            Role.Lead, "leadhours", "lead", "leadtime", "leadtimehours", "hors", "horizon", "step", "forecasthour");
        draft.AssignByKey(Role.RunTime, "runtime", "run", "issuetime", "inittime", "referencetime", "basetime", "origin");

        if (draft.Has(Role.Lead))
        {
            RecogniseTimeBesideLead(draft);
        }
        else
        {
            TimeHeadings.Recognise(draft);
        }

        RecogniseWind(draft);

        if (FindPreviousRunsFault(draft.Headings) is { } fault)
        {
            draft.Fault = fault;
            return true;
        }

        return (draft.Has(Role.Time) || draft.Has(Role.Lead))
            && draft.Columns.Any(column => column.IsForecast && column.Quantity != Quantity.Direction);
    }

    /// <summary>Why a table from Open-Meteo's Previous Runs API is refused; null for any other table.</summary>
    public static string? FindPreviousRunsFault(IEnumerable<Heading> headings) =>
        headings.FirstOrDefault(heading => PreviousDay().IsMatch(heading.Key)) is { } previous
            ? $"{CellText.Quote(previous.Name)} is from Open-Meteo's Previous Runs API. Each such column is spliced from many "
                + "runs, and does not say which. Use the Single Runs API, with a file for each run."
            : null;

    /// <summary>The column that a header names, with a height of 0 if it gives none; null if it is not wind.</summary>
    public static Column? FindWind(Heading heading)
    {
        if (WindName().Match(heading.Key) is not { Success: true } match)
        {
            return null;
        }

        var quantity = Enum.GetValues<Quantity>().First(quantity => match.Groups[quantity.ToString()].Success);
        return Column.ForWind(quantity, int.Parse("0" + match.Groups["height"].Value, CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A date with a lead is the run's, as in GEFCom's files. A bare "time" could be either the run's or the valid one.
    /// </summary>
    private static void RecogniseTimeBesideLead(Draft draft)
    {
        if (draft.Has(Role.RunTime) || draft.Has(Role.Time))
        {
            return;
        }

        draft.AssignByKey(Role.Time, "validtime", "targettime");
        draft.AssignByKey(Role.RunTime, draft.Has(Role.Time) ? ["time"] : ["date"]);

        if (!draft.Has(Role.RunTime)
            && !draft.Has(Role.Time)
            && draft.Headings.Any(heading => heading.Key is "time" or "timestamp" or "datetime"))
        {
            draft.Fault = "beside a lead, a time could be the run's or the valid one. Name its column run_time or valid_time, "
                + "or map it to run_time or time in a sources entry in region.json.";
        }
    }

    private static void RecogniseWind(Draft draft)
    {
        var mapped = draft.Columns
            .Where(column => column.IsForecast)
            .Select(column => (column.Quantity, column.Height))
            .ToHashSet();
        var seen = new HashSet<(Quantity, int)>();
        var heightless = new List<string>();

        foreach (var index in draft.Free())
        {
            var column = FindWind(draft.Headings[index]);

            if (column is { Height: 0 } && mapped.Count == 0)
            {
                heightless.Add(draft.Headings[index].Text);
                column = column with { Height = StandardHeight };
            }

            if (column is { Height: > 0 } && !mapped.Contains((column.Quantity, column.Height)))
            {
                draft.AssignWind(index, column);
                draft.Fault ??= seen.Add((column.Quantity, column.Height)) ? null : $"two columns hold {column.Setting}.";
            }
        }

        if (heightless.Count > 0)
        {
            draft.Remarks.Add(
                $"{CellText.List(heightless)} name no height, so {StandardHeight} m is taken. "
                + "A sources entry can map them to another.");
        }

        if (draft.Columns.Any(column => column.IsForecast && draft.Headings[column.Index].Key.StartsWith('x')))
        {
            draft.Remarks.Add(GridRelativeWarning);
        }
    }

    [GeneratedRegex(
        "^(?<height>[1-9][0-9]{0,2})?m?(wind)?"
        + "((?<U>u|ugrd|[ux]wind|ucomponent(ofwind)?)|(?<V>v|vgrd|[vy]wind|vcomponent(ofwind)?)"
        + "|(?<Speed>speed|ws|wspd)|(?<Direction>direction|dir|wd|wdir))((?<height>[1-9][0-9]{0,2})m?)?$")]
    private static partial Regex WindName();

    [GeneratedRegex("^wind.*previousday[0-9]")]
    private static partial Regex PreviousDay();
}
