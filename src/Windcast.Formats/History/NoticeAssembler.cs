using System.Security.Cryptography;
using System.Text;
using Windcast.Core.Regions;

namespace Windcast.Formats.History;

/// <summary>Joins uploads of notices into a region's notices. The order and repetition of the uploads do not matter.</summary>
internal static class NoticeAssembler
{
    public static IReadOnlyList<Notice> FromFolder(RegionDefinition definition, IEnumerable<NoticeUpload> files)
    {
        var rows = files
            .OrderBy(file => file.Upload)
            .SelectMany(file => Resolve(definition, file).Select(row => (file.Upload.Path, Row: row)))
            .ToList();
        var usedIds = rows.Select(pair => pair.Row.Id).OfType<string>().ToHashSet();

        // A folder copied from a service can hold rows that end a notice by its generated id.
        Notice WithUsedId(string path, Notice row) =>
            row.Id is null && GenerateId(path, row) is var id && usedIds.Contains(id) ? row with { Id = id } : row;

        return [.. rows.Select(pair => WithUsedId(pair.Path, pair.Row)).Distinct()];
    }

    /// <summary>Spells each series as farms.csv does, and leaves out those that it does not list.</summary>
    private static IEnumerable<Notice> Resolve(RegionDefinition definition, NoticeUpload upload) =>
        from row in upload.Rows
        let series = FindSeries(definition, row.Series)
        where series is not null
        select row with { Series = series.Value };

    private static SeriesId? FindSeries(RegionDefinition definition, SeriesId series) => series.Kind switch
    {
        SeriesKind.Total => series,
        SeriesKind.Farm => definition.FindFarm(series.Name)?.Series,
        _ => definition.Subregions.Cast<SeriesId?>().FirstOrDefault(known => Farm.IdComparer.Equals(known?.Name, series.Name)),
    };

    /// <summary>The id of a row that has none. It stays the same when the file is sent again with another end or power.</summary>
    private static string GenerateId(string path, Notice row)
    {
        var identity = string.Join(
            '\n', path, row.Series.Name.ToUpperInvariant(), row.Unit, row.Kind, row.From.UtcTicks, row.Published?.UtcTicks);

        return $"row-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 6)}";
    }
}
