using Windcast.Formats.Layouts;

namespace Windcast.Formats.Availability;

/// <summary>Applies the <c>columns</c> of a sources entry to a table of notices.</summary>
internal static class NoticeMapping
{
    /// <summary>The title of a column that is known and not read.</summary>
    private const string UnreadTitle = "comment";

    /// <summary>The same row, with each mapped column under the title that a table of notices would give it.</summary>
    public static HeaderCandidate Rename(HeaderCandidate candidate, Source source)
    {
        string[] titles = [.. candidate.Header.Cells];

        foreach (var column in FindMappedColumns(candidate, source))
        {
            titles[column.Index] = column.NoticeTitle ?? column.Role switch
            {
                Role.Farm => "farm",
                Role.Ignored or Role.Filter => UnreadTitle,
                _ => titles[column.Index],
            };
        }

        return candidate with { Header = candidate.Header with { Cells = titles } };
    }

    /// <summary>The layout under the file's own header, with the entry's filters.</summary>
    public static Layout ToLayout(NoticeHeader header, IReadOnlyList<HeaderCandidate> candidates, Source source)
    {
        var original = candidates.First(candidate => candidate.Header.Line == header.Candidate.Header.Line);
        var filters = FindMappedColumns(original, source).Where(column => column.Role == Role.Filter);

        return header.Layout with { Header = original.Header, Columns = [.. header.Layout.Columns, .. filters] };
    }

    private static IEnumerable<Column> FindMappedColumns(HeaderCandidate candidate, Source source)
    {
        var headings = Array.ConvertAll(candidate.Header.Cells, Heading.Parse);

        return
            from mapping in source.Columns
            from index in mapping.Key.Find(headings)
            select mapping.Column with { Index = index, Title = candidate.Header[index] };
    }
}
