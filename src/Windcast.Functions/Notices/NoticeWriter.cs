using System.Text.RegularExpressions;
using Windcast.Core;
using Windcast.Core.Regions;
using Windcast.Formats.Availability;
using Windcast.Functions.Api;
using Windcast.Functions.Ingest;
using Windcast.Storage.Accounts;
using Windcast.Storage.History;
using Windcast.Storage.Ingest;
using Windcast.Storage.Regions;

namespace Windcast.Functions.Notices;

/// <summary>Enters and ends notices by dropping an ordinary file under availability/.</summary>
internal sealed partial class NoticeWriter(
    NoticeStore notices, DropWriter writer, DropFolder drops, Ingestor ingestor, TimeProvider clock)
{
    private const string Folder = "availability/entered";

    /// <exception cref="UsageException">A field is missing or wrong.</exception>
    public Task<NoticeReceipt> EnterAsync(StoredRegion region, NoticeRequest request, CancellationToken cancellation)
    {
        var name = request.Farm ?? throw new UsageException("'farm' is required.");
        var series = SeriesQuery.Find(region.Definition, name.Trim())
            ?? throw new UsageException($"'farm' must be a farm, a sub-region or 'total', not '{name}'.");
        var availableMw = request.AvailableMw ?? throw new UsageException("'availableMw' is required.");

        var notice = new Notice(series, request.From ?? GetCurrentMinute(), request.To ?? Notice.OpenEnd, availableMw)
        {
            Kind = request.Kind,
            Unit = request.Unit,
            UnitMw = request.UnitMw,
        };

        if (notice.To <= notice.From)
        {
            throw new UsageException("'to' must be after 'from', which by default is now.");
        }

        // The id comes from the content, so a request that is sent twice enters one notice.
        var id = string.IsNullOrWhiteSpace(request.Notice)
            ? Keys.Digest($"{series} {notice.From.UtcTicks} {notice.To.UtcTicks} {availableMw} {notice.Kind} {notice.Unit}")[..8]
            : request.Notice.Trim();

        return DropAsync(region, [notice with { Id = id }], cancellation);
    }

    /// <summary>Keeps what the notice says of the time before its new end. One that has not begun by then is cancelled.</summary>
    /// <exception cref="ApiException">There is no such notice.</exception>
    public async Task<NoticeReceipt> EndAsync(StoredRegion region, EndNoticeRequest request, CancellationToken cancellation)
    {
        var id = request.Notice ?? throw new UsageException("'notice' is required.");
        var end = request.At ?? GetCurrentMinute();
        var rows = Notice.Current(await notices.LoadAsync(region, null, cancellation), clock.GetUtcNow())
            .Where(row => row.Id == id && (request.Farm is null || Farm.IdComparer.Equals(row.Series.Name, request.Farm)))
            .Select(row => row with { Published = null, Uploaded = null })
            .ToList();

        if (rows.Count == 0)
        {
            throw ApiException.NotFound($"'{region.Id}' has no notice '{id}' for that farm, or it has been cancelled.");
        }

        if (rows.Exists(row => row.Series != rows[0].Series))
        {
            throw new UsageException($"Several farms have a notice '{id}'. Name one in 'farm'.");
        }

        var kept = rows.Where(row => row.From < end).Select(row => row.To > end ? row with { To = end } : row).ToList();
        return await DropAsync(region, kept.Count > 0 ? kept : [rows[0] with { IsCancelled = true }], cancellation);
    }

    /// <summary>The user wrote no file, so a message should not name one, or a line in it.</summary>
    private static string WithoutPlace(string message) => Place().Replace(message, "");

    [GeneratedRegex("^([^ ]+, )?line [0-9]+: ")]
    private static partial Regex Place();

    /// <summary>Reads the file as ingest will, so that a faulty notice is refused before anything is stored.</summary>
    private static List<string> Validate(string path, Stream content, RegionDefinition definition)
    {
        try
        {
            var warnings = NoticeReader.Read(path, content, definition).Warnings;
            return [.. warnings.Select(WithoutPlace).Where(warning => warning != NoticeTable.NoEndWarning)];
        }
        catch (DataException exception)
        {
            throw new UsageException($"The notice cannot be used: {WithoutPlace(exception.Message)}");
        }
    }

    private DateTimeOffset GetCurrentMinute() =>
        DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds() / 60 * 60);

    /// <summary>The file is read at once instead of waiting for the trigger, so that the next listing has the notice.</summary>
    private async Task<NoticeReceipt> DropAsync(StoredRegion region, List<Notice> rows, CancellationToken cancellation)
    {
        var id = rows[0].Id!;
        var path = $"{Folder}/{clock.GetUtcNow():yyyyMMdd'T'HHmmssfff}-{Keys.Digest(rows[0].Series.Name, id)[..8]}.csv";
        using var content = new MemoryStream();

        NoticeCsv.Write(content, rows);
        content.Position = 0;
        var warnings = Validate(path, content, region.Definition);

        content.Position = 0;
        var receipt = await writer.PutAsync(region.Id, path, content, cancellation);
        await ingestor.IngestAsync(drops.BlobAt(region.Id, path), cancellation);

        return new NoticeReceipt(id, path, receipt.UploadedAt, warnings);
    }
}
