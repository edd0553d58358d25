using Windcast.Core.Regions;
using Windcast.Formats.History;

namespace Windcast.Storage.History;

/// <summary>One content of one path, and each time at which it was uploaded.</summary>
/// <param name="Rows">Indexes into <see cref="NoticeSegment.Rows"/>.</param>
internal sealed record NoticeFileVersion(string Path, string Hash, DateTimeOffset[] UploadedAt, int[] Rows);

/// <summary>Uploads of notices as they are stored. A feed sends the same rows again and again, so each is kept once.</summary>
internal sealed record NoticeSegment(Notice[] Rows, NoticeFileVersion[] Files)
{
    public static NoticeSegment FromUploads(IEnumerable<NoticeUpload> uploads)
    {
        var versions = uploads.OrderBy(one => one.Upload).GroupBy(one => (one.Upload.Path, one.Upload.Hash)).ToList();
        var rows = versions.SelectMany(version => version.First().Rows).Distinct().ToArray();
        var indexes = rows.Index().ToDictionary(row => row.Item, row => row.Index);

        var files = versions.Select(version => new NoticeFileVersion(
            version.Key.Path,
            version.Key.Hash,
            [.. version.Select(one => one.Upload.At).Distinct()],
            [.. version.First().Rows.Select(row => indexes[row])]));

        return new NoticeSegment(rows, [.. files]);
    }

    public IEnumerable<NoticeUpload> ToUploads() =>
        from file in Files
        let rows = Array.ConvertAll(file.Rows, index => Rows[index])
        from at in file.UploadedAt
        select new NoticeUpload(new Upload(at, file.Path, file.Hash), rows);
}
