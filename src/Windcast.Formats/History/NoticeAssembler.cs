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

    /// <summary>
    /// The notices of a service. Every row gets an id, and one without a time of publication is known from its upload.
    /// </summary>
    public static IReadOnlyList<Notice> FromUploads(RegionDefinition definition, IEnumerable<NoticeUpload> uploads)
    {
        var notices = new List<Notice>();

        foreach (var revisions in FindChanges(definition, uploads).GroupBy(revision => (revision.Key.Series, revision.Key.Id)))
        {
            var published = revisions.Where(revision => revision.Key.Published is not null);
            var unpublished = revisions.Where(revision => revision.Key.Published is null);

            // A file that is sent again can correct a revision without changing its time of publication.
            notices.AddRange(published.GroupBy(revision => revision.Key).SelectMany(versions => versions.Last().Rows));

            foreach (var (index, (upload, _, rows)) in unpublished.Index())
            {
                // A notice that was over before it first arrived is history, and counts as it would in a folder.
                var isBackfilled = index == 0 && rows.TrueForAll(row => row.To <= upload.At) && !published.Any();
                notices.AddRange(isBackfilled ? rows : rows.Select(row => row with { Uploaded = upload.At }));
            }
        }

        return [.. notices.Distinct()];
    }

    /// <summary>Whether the upload holds anything that its file had not already said.</summary>
    public static bool HasChanges(RegionDefinition definition, IEnumerable<NoticeUpload> uploads, Upload upload) =>
        FindChanges(definition, uploads).Exists(revision => revision.Upload == upload);

    /// <summary>The revisions in the uploads, oldest upload first, without those that a file merely repeats.</summary>
    private static List<Revision> FindChanges(RegionDefinition definition, IEnumerable<NoticeUpload> uploads)
    {
        var changes = new List<Revision>();
        var lastHashes = new Dictionary<string, string>();
        var lastRows = new Dictionary<RevisionKey, List<Notice>>();

        foreach (var file in uploads.OrderBy(file => file.Upload))
        {
            var (_, path, hash) = file.Upload;

            if (lastHashes.GetValueOrDefault(path) == hash)
            {
                continue;
            }

            lastHashes[path] = hash;

            var revisions = Resolve(definition, file)
                .Select(row => row.Id is null ? row with { Id = GenerateId(path, row) } : row)
                .GroupBy(row => new RevisionKey(path, row.Series, row.Id!, row.Published));

            foreach (var rows in revisions)
            {
                if (!lastRows.TryGetValue(rows.Key, out var last) || !last.ToHashSet().SetEquals(rows))
                {
                    lastRows[rows.Key] = [.. rows];
                    changes.Add(new Revision(file.Upload, rows.Key, lastRows[rows.Key]));
                }
            }
        }

        return changes;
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

    private sealed record RevisionKey(string Path, SeriesId Series, string Id, DateTimeOffset? Published);

    /// <summary>The rows that one upload gives for one notice and one time of publication.</summary>
    private sealed record Revision(Upload Upload, RevisionKey Key, List<Notice> Rows);
}
