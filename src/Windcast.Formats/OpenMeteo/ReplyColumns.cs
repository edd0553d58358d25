using Windcast.Formats.Cells;
using Windcast.Formats.History;
using Windcast.Formats.Inputs;
using Windcast.Formats.Layouts;
using Windcast.Formats.Rows;
using Windcast.Formats.Tables;

namespace Windcast.Formats.OpenMeteo;

/// <summary>Chooses which variables of a reply are read: those that have values. Several models are several providers.</summary>
internal static class ReplyColumns
{
    /// <returns>For rows of a farm's id followed by a site's cells.</returns>
    public static Layout Choose(InputFile file, IReadOnlyList<ReplyLocation> sites, Source source, FileWarnings warnings)
    {
        var header = new TextRow(0, ["farm", .. MergeHeaders(file, sites)]);
        var draft = new Draft(header, header);

        draft.Assign(0, new Column(Role.Farm));
        draft.Assign(1, new Column(Role.Time));

        if (NwpHeadings.FindPreviousRunsFault(draft.Headings) is { } fault)
        {
            throw file.Error(fault);
        }

        List<Candidate> all =
        [
            .. from index in draft.Free()
               let variable = ReplyVariable.Parse(header[index])
               where variable is not null
               select new Candidate(index, variable, FindMapping(variable, source)),
        ];
        var chosen = ChooseModels(all.FindAll(candidate => candidate.Mapping?.Role != Role.Ignored), warnings);
        var empty = chosen.FindAll(candidate => IsEmpty(candidate, sites));

        if (empty.Count > 0)
        {
            var names = CellText.List(empty.Select(candidate => candidate.Variable.Heading.Name));
            var found = $"Open-Meteo gave no values for {names}. The model may lack that height";
            var hasSpeed = chosen.Except(empty).Any(candidate => candidate.Variable.Column.Quantity != Quantity.Direction);

            warnings.Add(hasSpeed ? $"{found}. The rest is read." : throw file.Error($"{found}: ask for one that it has."));
        }

        foreach (var (index, variable, mapping) in chosen.Except(empty))
        {
            draft.AssignWind(index, ReplyVariable.InDefaultUnit(mapping ?? variable.Column));
        }

        return draft.Fault is null ? new Layout(header, 1, header.Cells.Length, draft.Columns) : throw file.Error(draft.Fault);
    }

    /// <summary>Sites can be served by different models, so a height may be undefined at only some of them.</summary>
    private static string[] MergeHeaders(InputFile file, IReadOnlyList<ReplyLocation> sites)
    {
        string? Merge(int index)
        {
            var cells = sites.Select(site => site.Header[index]).Distinct().ToList();
            var defined = cells.FindAll(cell => ReplyVariable.Parse(cell) is not { IsUndefined: true });
            var isOneVariable = cells.DistinctBy(cell => Heading.Parse(cell).Name).Count() == 1;

            return isOneVariable && defined.Count <= 1 ? defined.FirstOrDefault(cells[0]) : null;
        }

        var width = sites[0].Header.Length;
        var isEven = sites.All(site => site.Header.Length == width);

        return [.. Enumerable.Range(0, width).Select(index =>
            (isEven ? Merge(index) : null) ?? throw file.Error("its sites must all have the same variables and units."))];
    }

    private static Column? FindMapping(ReplyVariable variable, Source source) => source.Columns
        .Where(mapping => Heading.Parse(mapping.Key.Text).Key == variable.Heading.Key)
        .Select(mapping => mapping.Column)
        .FirstOrDefault(column => column.IsForecast || column.Role == Role.Ignored);

    /// <summary>A <c>sources</c> entry chooses a model by mapping any of its variables. A lone model stays unnamed.</summary>
    private static List<Candidate> ChooseModels(List<Candidate> candidates, FileWarnings warnings)
    {
        if (candidates.RemoveAll(candidate => candidate is { Variable.IsEnsembleMember: true, Mapping: null }) > 0)
        {
            warnings.Add("of its ensemble, only the control run is read.");
        }

        var mapped = candidates.FindAll(candidate => candidate.Mapping is not null);
        var models = (mapped.Count > 0 ? mapped : candidates).Select(candidate => candidate.Variable.Suffix).Distinct().ToList();

        if (mapped.Count == 0 && models.Count > 1)
        {
            return [.. candidates.Select(NameProvider).DistinctBy(one => (one.Variable.Suffix, one.Variable.Column.Setting))];
        }

        if (candidates.Select(candidate => candidate.Variable.Suffix).Except(models).ToList() is { Count: > 0 } unmapped)
        {
            warnings.Add(
                $"its sources entry maps one model's columns, so these models are left out: {CellText.List(unmapped)}. "
                + "Without the mapping, each model is read as a provider of its own.");
        }

        var others = candidates.Where(candidate => models is [var only] && candidate.Variable.Suffix == only);
        return [.. mapped.Concat(others).DistinctBy(candidate => (candidate.Mapping ?? candidate.Variable.Column).Setting)];
    }

    private static Candidate NameProvider(Candidate candidate) => candidate.Variable is { Suffix: not "" } variable
        ? candidate with { Variable = variable with { Column = variable.Column with { Provider = variable.Suffix } } }
        : candidate;

    private static bool IsEmpty(Candidate candidate, IReadOnlyList<ReplyLocation> sites) => candidate.Variable.IsUndefined
        || (sites.Any(site => site.Rows.Count > 0)
            && sites.All(site => site.Rows.All(row => NumberText.IsGap(row[candidate.Index - 1]))));

    /// <param name="Mapping">What a <c>sources</c> entry says of the variable.</param>
    private sealed record Candidate(int Index, ReplyVariable Variable, Column? Mapping);
}
